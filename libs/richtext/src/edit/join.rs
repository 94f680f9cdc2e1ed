//! Puts one document after another.

use serde_json::Value;

use crate::prosemirror::positions;
use crate::rendition::Rendition;
use crate::{Document, Error, Format, Syntax, html, markdown, prosemirror};

impl Document {
    /// This document with `next` after it, as new blocks. To prepend, call it on the new part.
    ///
    /// It is kept in the richest of their syntaxes, in those that they share, and in any in which one has markup.
    pub fn followed_by(&self, next: &Self) -> Result<Self, Error> {
        if next.size() == 0 {
            return Ok(self.clone());
        }
        if self.size() == 0 {
            return Ok(next.clone());
        }
        let mut joined = Vec::new();
        for syntax in Syntax::ALL.into_iter().rev() {
            let is_needed = match (self.rendition(syntax), next.rendition(syntax)) {
                (Some(_), Some(_)) => true,
                (Some(one), None) | (None, Some(one)) => joined.is_empty() || one.has_markup()?,
                (None, None) => false,
            };
            if is_needed {
                joined.push(join(syntax, &self.render(Format::Rich(syntax))?, &next.render(Format::Rich(syntax))?)?);
            }
        }
        Ok(Self::of(joined))
    }
}

fn join(syntax: Syntax, first: &str, second: &str) -> Result<Rendition, Error> {
    match syntax {
        Syntax::Markdown => {
            let newline = if first.ends_with('\n') { "" } else { "\n" };
            let closing = markdown::unclosed_fence(first).map(|fence| format!("{fence}\n")).unwrap_or_default();
            Rendition::parse(syntax, &format!("{first}{newline}{closing}\n{second}"))
        }
        Syntax::Html => {
            // Text outside any block would run on into the next.
            let blocks_apart = html::read(first)?.len() + html::read(second)?.len();
            let runs_on = html::read(&format!("{first}{second}"))?.len() < blocks_apart;
            let separator = if runs_on { "<p></p>" } else { "" };
            Rendition::parse(syntax, &format!("{first}{separator}{second}"))
        }
        Syntax::Json => Rendition::from_json(join_envelopes(prosemirror::parse(first)?, prosemirror::parse(second)?)),
    }
}

fn join_envelopes(mut first: Value, mut second: Value) -> Value {
    let mut nodes = prosemirror::take_nodes(&mut first);
    let shift = positions::size(&nodes);
    positions::move_comments(&mut second, |range| Some(range.start.checked_add(shift)?..range.end.checked_add(shift)?));
    nodes.extend(prosemirror::take_nodes(&mut second));
    first["doc"]["content"] = nodes.into();
    if let (Some(comments), Some(more)) = (first["comments"].as_array_mut(), second["comments"].as_array_mut()) {
        comments.append(more);
    }
    add_missing_keys(&mut first["doc"], second["doc"].take());
    add_missing_keys(&mut first, second);
    first
}

fn add_missing_keys(object: &mut Value, other: Value) {
    if let (Value::Object(object), Value::Object(other)) = (object, other) {
        for (key, value) in other {
            object.entry(key).or_insert(value);
        }
    }
}
