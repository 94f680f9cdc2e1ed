//! What could not be carried, or not as it was.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use ramie_domain::error::shortened;
use ramie_domain::wording::printable;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::limits;

/// Noting a loss twice counts it once, so that work may be repeated.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Losses {
    by_words: BTreeMap<String, Loss>,
    /// Whether something is missing that the target could have held, so that another try may bring it.
    pub(crate) has_gaps: bool,
}

#[derive(Default, Serialize, Deserialize)]
struct Loss {
    entities: BTreeSet<Uuid>,
    has_more: bool,
    /// The first entity that it happened to, and why.
    example: Option<String>,
}

impl Losses {
    pub(crate) fn note(&mut self, subject: impl Display, what: impl Display) {
        self.by_words.entry(format!("{subject}: {what}")).or_default();
    }

    pub(crate) fn note_unread(&mut self, subject: impl Display, why: impl Display) {
        self.has_gaps = true;
        self.note(subject, format_args!("the source would not give it: {why}"));
    }

    pub(crate) fn note_gap(&mut self, subject: impl Display, what: &str, entity: Uuid, why: impl Display) {
        self.has_gaps = true;
        self.note_entity(subject, what, entity, why);
    }

    pub(crate) fn note_entity(&mut self, subject: impl Display, what: &str, entity: Uuid, why: impl Display) {
        let loss = self.by_words.entry(format!("{subject}: {what}")).or_default();
        loss.example.get_or_insert_with(|| format!("{entity}: {}", shortened(&why.to_string())));
        if loss.entities.len() < limits::EXAMPLES {
            loss.entities.insert(entity);
        }
        loss.has_more |= !loss.entities.contains(&entity);
    }

    /// The source's names and messages must not steer a terminal.
    pub(crate) fn lines(&self) -> Vec<String> {
        let line = |(words, loss): (&String, &Loss)| match (&loss.example, loss.entities.len()) {
            (None, _) => words.clone(),
            (Some(example), 1) => format!("{words} (entity {example})"),
            (Some(example), count) => {
                format!("{words} ({}{count} entities, such as {example})", if loss.has_more { "over " } else { "" })
            }
        };
        self.by_words.iter().map(line).map(|line| printable(&line)).collect()
    }
}
