//! A document's text in one syntax, and its conversion to the others.

use std::borrow::Cow;

use serde_json::Value;

use crate::expansion::check_expansion;
use crate::limits::{MAX_BYTES, MAX_SIGNS, signs};
use crate::tree::Block;
use crate::{Error, Format, Syntax, html, markdown, plain, prosemirror};

#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Rendition {
    pub syntax: Syntax,
    pub source: String,
}

impl Rendition {
    pub(crate) fn parse(syntax: Syntax, source: &str) -> Result<Self, Error> {
        check_size(source)?;
        if source.contains('\0') {
            return Err(Error::NulCharacter);
        }
        let source = match syntax {
            Syntax::Json => return Self::from_json(prosemirror::parse(source)?),
            Syntax::Markdown => source.to_owned(),
            Syntax::Html => html::sanitise(source)?,
        };
        Self { syntax, source }.checked()
    }

    pub(crate) fn from_json(content: Value) -> Result<Self, Error> {
        let source = prosemirror::into_envelope(content)?.to_string();
        Self { syntax: Syntax::Json, source }.checked()
    }

    fn checked(self) -> Result<Self, Error> {
        check_size(&self.source)?;
        if !(self.syntax == Syntax::Markdown && markdown::is_far_within_limits(&self.source)) {
            check_expansion(&self.source, &self.blocks()?)?;
        }
        Ok(self)
    }

    pub(crate) fn render(&self, format: Format) -> Result<Cow<'_, str>, Error> {
        if format == Format::Rich(self.syntax) {
            return Ok(Cow::Borrowed(&self.source));
        }
        Ok(Cow::Owned(write(&self.blocks()?, format)))
    }

    pub(crate) fn blocks(&self) -> Result<Vec<Block>, Error> {
        read(self.syntax, &self.source)
    }

    /// Whether it holds anything that converting it would lose, beyond how it is spelt.
    pub(crate) fn has_markup(&self) -> Result<bool, Error> {
        Ok(match self.syntax {
            _ if self.source.is_empty() => false,
            Syntax::Markdown => !html::is_plain(&markdown::raw_html(&self.source))?,
            Syntax::Html => !html::is_plain(&self.source)?,
            Syntax::Json => !self.is_written_from(&prosemirror::write(&self.blocks()?)),
        })
    }

    /// Whether a client that writes `text` back makes this.
    pub(crate) fn is_written_from(&self, text: &str) -> bool {
        self.source == text
            || match self.syntax {
                Syntax::Markdown => false,
                Syntax::Html => html::sanitise(text).is_ok_and(|sanitised| sanitised == self.source),
                // The client's keys may be in another order.
                Syntax::Json => prosemirror::parse(text).is_ok_and(|it| prosemirror::parse(&self.source) == Ok(it)),
            }
    }
}

pub(crate) fn check_size(source: &str) -> Result<(), Error> {
    match source.len() {
        length if length > MAX_BYTES => Err(Error::TooLarge),
        length if length > MAX_SIGNS && signs(source.as_bytes()) > MAX_SIGNS => Err(Error::TooManySigns),
        _ => Ok(()),
    }
}

pub(crate) fn read(syntax: Syntax, source: &str) -> Result<Vec<Block>, Error> {
    match syntax {
        _ if source.is_empty() => Ok(Vec::new()),
        Syntax::Markdown => markdown::read(source),
        Syntax::Html => html::read(source),
        Syntax::Json => prosemirror::read(prosemirror::content(&prosemirror::parse(source)?["doc"])?),
    }
}

pub(crate) fn write(blocks: &[Block], format: Format) -> String {
    match format {
        Format::Rich(Syntax::Markdown) => markdown::write(blocks),
        Format::Rich(Syntax::Html) => html::write(blocks),
        Format::Rich(Syntax::Json) => prosemirror::write(blocks),
        Format::PlainText => plain::write(blocks),
    }
}
