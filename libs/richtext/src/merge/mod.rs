//! Carries an edit over to a rendition whose markup the editor could not see.
//!
//! ```text
//! stored source → outline ┐
//!                         ├ alignment → lines of runs → their containers → hidden lines → source
//! edited blocks → outline ┘
//! ```
//!
//! The result has the text, the marks and the structure of the edited blocks. All else is the stored source's, and
//! stays with the text that it was on. A result that doesn't read as the edited blocks is refused.

mod align;
mod builder;
mod containers;
mod diff;
mod gist;
mod hidden;
mod html;
mod json;
mod markdown;
mod marks;
mod outline;
mod runs;
mod units;
mod words;

use std::borrow::Cow;

use self::align::Alignment;
use self::builder::Parse;
use self::gist::gist;
use self::html::HtmlTag;
use self::json::JsonTag;
use self::outline::{Elements, Line, Tag};
use crate::rendition::{self, Rendition};
use crate::tree::{Block, Mark};
use crate::{Error, Format, Syntax};

/// What to do if the edited text is a different one altogether.
#[derive(Clone, Copy, PartialEq)]
enum IfReplaced {
    Merge,
    GiveUp,
}

/// `stored`, edited to read as `edited`.
pub(crate) fn edit(stored: &Rendition, edited: &[Block]) -> Result<Rendition, Error> {
    checked(stored, edited, IfReplaced::Merge)?.ok_or(Error::MarkupAtRisk(stored.syntax.name()))
}

/// As [`edit`], or `None` if no text is left, and the number of lines has changed too.
pub(crate) fn unless_replaced(stored: &Rendition, edited: &[Block]) -> Result<Option<Rendition>, Error> {
    checked(stored, edited, IfReplaced::GiveUp)
}

/// Sanitised HTML with tags for the formatting that it gives and cancels by styles, for a page that allows none.
pub fn with_tags_for_styles(source: &str) -> Result<Cow<'_, str>, Error> {
    if !source.contains(" style=") {
        return Ok(source.into());
    }
    let mut elements = Elements::<HtmlTag>::default();
    let mut lines = elements.outline(source)?;
    for id in elements.ids() {
        let styled = [Mark::Strong, Mark::Em, Mark::Underline, Mark::Strike].into_iter();
        for mark in Vec::from_iter(styled.filter(|mark| elements[id].tag.has_style_for(mark))) {
            elements.remove_mark(id, &mark);
        }
    }
    marks::settle(&mut elements, &mut lines)?;
    HtmlTag::write(&elements, &lines, source).map(Cow::Owned)
}

fn checked(stored: &Rendition, edited: &[Block], if_replaced: IfReplaced) -> Result<Option<Rendition>, Error> {
    let Rendition { syntax, source } = stored;
    let merged = match syntax {
        Syntax::Markdown => markdown::merge(source, edited, if_replaced),
        Syntax::Html => merge::<HtmlTag>(source, edited, if_replaced),
        Syntax::Json => merge::<JsonTag>(source, edited, if_replaced),
    };
    let merged = merged.map_err(|error| match error {
        Error::TooMuchToMerge(_) => Error::TooMuchToMerge(syntax.name()),
        other => other,
    });
    let Some(merged) = merged? else { return Ok(None) };
    let merged = Rendition::parse(*syntax, &merged)?;
    if gist(&merged.blocks()?) == gist(edited) { Ok(Some(merged)) } else { Err(Error::MarkupAtRisk(syntax.name())) }
}

fn merge<T: Parse>(source: &str, edited: &[Block], if_replaced: IfReplaced) -> Result<Option<String>, Error> {
    let mut elements = Elements::<T>::default();
    let stored = elements.outline(source)?;
    let first_edited = elements.ids().end;
    let mut edited = elements.outline(&rendition::write(edited, Format::Rich(T::SYNTAX)))?;
    // Comments name positions in the stored document alone.
    elements.ids().skip(first_edited).for_each(|id| elements[id].origin = None);
    edited.iter_mut().flat_map(|line| &mut line.runs).for_each(|run| run.origin = None);
    let [old, new] = [&stored, &edited].map(|lines| Vec::from_iter(lines.iter().filter(|line| line.is_shown)));

    let alignment = Alignment::of(&elements, &old, &new)?;
    if if_replaced == IfReplaced::GiveUp && !alignment.keeps_text && !old.is_empty() && old.len() != new.len() {
        return Ok(None);
    }
    let mut lines: Vec<Line> = runs::compose(&mut elements, &old, &new, &alignment)?;
    containers::arrange(&mut elements, &old, &new, &alignment.partners, &mut lines)?;
    let mut lines = hidden::restore(&elements, &stored, &alignment.partners, lines);
    marks::settle(&mut elements, &mut lines)?;
    T::write(&elements, &lines, source).map(Some)
}
