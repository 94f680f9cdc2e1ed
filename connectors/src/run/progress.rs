//! What a run has done so far. It is saved with each batch, so that any node can show it.

use indexmap::IndexMap;
use ramie_domain::wording::excerpt;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::limits;

/// What became of one type's items.
#[derive(Debug, Clone, Copy, Default, Deserialize, Serialize, ToSchema)]
#[schema(as = RunCounts)]
pub struct Counts {
    pub fetched: u64,
    pub created: u64,
    pub updated: u64,
    pub unchanged: u64,
    /// Deleted, or marked as deleted in the source.
    pub removed: u64,
    /// Kept, though the source lacks them or has asked for their removal. A warning says why.
    #[serde(default)]
    #[schema(required)]
    pub held: u64,
    /// Items without an id.
    pub skipped: u64,
}

/// Its serde form is stored.
#[derive(Debug, Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Progress {
    pub(crate) types: IndexMap<String, Counts>,
    warnings: Vec<String>,
    further_warnings: usize,
    /// Something was missed that the next run should ask for again.
    pub(crate) is_incomplete: bool,
    /// The next run should ask for all items.
    pub(crate) needs_full_run: bool,
    /// What the source said when it last had the run wait.
    pub(crate) wait_reason: String,
}

impl Progress {
    pub(crate) fn counts(&mut self, type_id: &str) -> &mut Counts {
        self.types.entry(type_id.to_owned()).or_default()
    }

    pub(crate) fn warn(&mut self, warning: String) {
        if self.warnings.len() < limits::WARNINGS {
            self.warnings.push(excerpt(&warning, limits::MESSAGE_CHARS).into_owned());
        } else {
            self.further_warnings += 1;
        }
    }

    /// For a warning that must not be lost among many.
    pub(super) fn warn_first(&mut self, warning: String) {
        self.warnings.insert(0, excerpt(&warning, limits::MESSAGE_CHARS).into_owned());
        self.further_warnings += self.warnings.drain(limits::WARNINGS.min(self.warnings.len())..).count();
    }

    pub(super) fn add(&mut self, part: &Self) {
        for (type_id, more) in &part.types {
            let Counts { fetched, created, updated, unchanged, removed, held, skipped } = self.counts(type_id);
            *fetched += more.fetched;
            *created += more.created;
            *updated += more.updated;
            *unchanged += more.unchanged;
            *removed += more.removed;
            *held += more.held;
            *skipped += more.skipped;
        }
        part.warnings.iter().for_each(|warning| self.warn(warning.clone()));
        self.is_incomplete |= part.is_incomplete;
        self.further_warnings += part.further_warnings;
    }

    pub(crate) fn warnings(&self) -> Vec<String> {
        let rest = (self.further_warnings > 0).then(|| format!("and {} more warnings", self.further_warnings));
        self.warnings.iter().cloned().chain(rest).collect()
    }
}
