//! A document, in each syntax that holds something of it which the others can't.

use std::borrow::Cow;

use serde_json::Value;

use crate::rendition::{self, Rendition};
use crate::{Error, Format, Syntax, limits};

/// A document that is within the limits and converts to every format.
///
/// Most have one rendition. One that was written in a syntax and then edited in another has the same text in both: the
/// first for its markup, the second as it was typed. The default has none, so writing it clears a document of all.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Document {
    /// In the order of their syntaxes, with one in each at most.
    pub(crate) renditions: Vec<Rendition>,
}

impl Document {
    /// Checks what a client wrote. HTML is sanitised, and JSON gains the parts of its envelope that it lacks.
    pub fn parse(syntax: Syntax, source: &str) -> Result<Self, Error> {
        Ok(Self::of(vec![Rendition::parse(syntax, source)?]))
    }

    /// Checks a ProseMirror document, bare or in its envelope.
    pub fn from_json(content: Value) -> Result<Self, Error> {
        Ok(Self::of(vec![Rendition::from_json(content)?]))
    }

    pub(crate) fn of(mut renditions: Vec<Rendition>) -> Self {
        renditions.sort_by_key(|rendition| rendition.syntax);
        Self { renditions }
    }

    /// Takes back, unchecked, the [`sources`](Self::sources) of a document that was saved.
    pub fn from_saved(sources: impl IntoIterator<Item = (Syntax, String)>) -> Self {
        Self::of(sources.into_iter().map(|(syntax, source)| Rendition { syntax, source }).collect())
    }

    /// Its text in each syntax that it is kept in. There is always one.
    pub fn sources(&self) -> impl Iterator<Item = (Syntax, &str)> {
        let blank = self.renditions.is_empty().then_some((Syntax::Markdown, ""));
        self.renditions.iter().map(|rendition| (rendition.syntax, rendition.source.as_str())).chain(blank)
    }

    /// Those of its [`sources`](Self::sources) that hold something which no conversion keeps.
    pub fn markup(&self) -> Result<Vec<(Syntax, &str)>, Error> {
        let mut markup = Vec::new();
        for rendition in &self.renditions {
            markup.extend(rendition.has_markup()?.then_some((rendition.syntax, rendition.source.as_str())));
        }
        Ok(markup)
    }

    /// The bytes of its sources.
    pub fn size(&self) -> usize {
        self.sources().map(|(_, source)| source.len()).sum()
    }

    /// About the most memory that converting or editing it takes.
    pub fn conversion_bytes(&self) -> usize {
        self.sources().map(|(_, source)| limits::conversion_bytes(source.as_bytes())).sum()
    }

    /// The document in `format`; for JSON, serialised.
    pub fn render(&self, format: Format) -> Result<Cow<'_, str>, Error> {
        let written = self.renditions.iter().find(|rendition| format == Format::Rich(rendition.syntax));
        match written.or(self.renditions.last()) {
            Some(rendition) => rendition.render(format),
            None => Ok(rendition::write(&[], format).into()),
        }
    }

    pub(crate) fn rendition(&self, syntax: Syntax) -> Option<&Rendition> {
        self.renditions.iter().find(|rendition| rendition.syntax == syntax)
    }
}
