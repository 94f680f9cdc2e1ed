//! Splits a line into what every syntax shows of it alike: letters, single spaces, breaks and objects.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::diff::digest;
use super::outline::{Elements, Line, Run, Tag};
use crate::Syntax;
use crate::prosemirror::positions::size_of_text;
use crate::role::NodeKind;
use crate::tree::Mark;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Symbol {
    Letter(char),
    Space,
    Break,
    /// An image by its address, or a mention.
    Object(u64),
    /// Follows the last unit of a line.
    End,
}

impl Symbol {
    pub(super) fn is_blank(self) -> bool {
        matches!(self, Self::Space | Self::Break)
    }
}

/// A place in a line.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Cursor {
    pub run: usize,
    byte: usize,
    /// As ProseMirror counts, from the run's start.
    position: usize,
}

/// It lasts until the next begins, so it includes what is not shown after it, such as more spaces.
#[derive(Debug, Clone, Copy)]
pub(super) struct Unit {
    pub symbol: Symbol,
    pub at: Cursor,
}

/// Gives the units of a line, without the spaces and breaks around it, and then its end.
pub(super) fn each_unit<T: Tag>(elements: &Elements<T>, line: &Line, mut visit: impl FnMut(Unit)) {
    // These are shown only if something follows them.
    let (mut blanks, mut has_begun) = (Vec::<Unit>::new(), false);
    let mut add = |symbol, at| match (symbol, blanks.last_mut()) {
        (Symbol::Space, Some(_)) => {}
        (Symbol::Break, Some(last)) if last.symbol == Symbol::Space => last.symbol = Symbol::Break,
        (Symbol::Space | Symbol::Break, _) => blanks.push(Unit { symbol, at }),
        (Symbol::End, _) if !has_begun && !line.is_code() => visit(Unit { symbol, at: Cursor::default() }),
        (Symbol::End, _) => visit(Unit { symbol, at: blanks.first().map_or(at, |first| first.at) }),
        _ => {
            blanks.drain(..).filter(|_| has_begun).for_each(&mut visit);
            has_begun = true;
            visit(Unit { symbol, at });
        }
    };

    // HTML ends the last line of code with a line break.
    let has_last_break = T::SYNTAX == Syntax::Html && line.is_code();
    let last = line.runs.iter().rposition(|run| !elements.is_hidden(run)).filter(|_| has_last_break);
    for (index, run) in line.runs.iter().enumerate() {
        let mut at = Cursor { run: index, ..Cursor::default() };
        match run.leaf.and_then(|leaf| elements[leaf].role.as_ref()) {
            Some(NodeKind::Break) if line.is_code() && last != Some(index) => add(Symbol::Letter('\n'), at),
            Some(NodeKind::Break) => add(Symbol::Break, at),
            Some(NodeKind::Image(image)) => add(Symbol::Object(digest(&image.src)), at),
            Some(NodeKind::Mention(mention)) => add(Symbol::Object(digest(mention)), at),
            _ => {}
        }
        let is_code_span = run.marks.contains(&Mark::Code);
        for letter in run.text.chars() {
            let symbol = match letter {
                '\n' if last == Some(index) && at.byte + 1 == run.text.len() => Symbol::Break,
                _ if line.is_code() => Symbol::Letter(letter),
                '\n' if T::SYNTAX == Syntax::Json => Symbol::Break,
                '\n' | '\r' if is_code_span => Symbol::Letter(' '),
                _ if letter.is_ascii_whitespace() && !is_code_span => Symbol::Space,
                _ => Symbol::Letter(letter),
            };
            add(symbol, at);
            (at.byte, at.position) = (at.byte + letter.len_utf8(), at.position + letter.len_utf16());
        }
    }
    add(Symbol::End, line.end());
}

pub(super) fn has_units<T: Tag>(elements: &Elements<T>, line: &Line) -> bool {
    let mut count = 0_usize;
    each_unit(elements, line, |_| count += 1);
    count > 1
}

/// Of what a line shows, with its marks. `None` if that is nothing.
pub(super) fn digest_of_line<T: Tag>(elements: &Elements<T>, line: &Line) -> Option<u64> {
    let (mut hasher, mut is_empty) = (DefaultHasher::new(), line.role == NodeKind::Paragraph);
    let looks = |run: &Run| {
        let image =
            run.leaf.and_then(|leaf| elements[leaf].role.as_ref()).filter(|it| matches!(it, NodeKind::Image(_)));
        digest((&run.marks, image))
    };
    let looks = Vec::from_iter(line.runs.iter().map(looks));
    line.role.hash(&mut hasher);
    each_unit(elements, line, |Unit { symbol, at }| {
        symbol.hash(&mut hasher);
        if let Symbol::Letter(_) | Symbol::Object(_) = symbol {
            is_empty = false;
            looks[at.run].hash(&mut hasher);
        }
    });
    (!is_empty).then(|| hasher.finish())
}

impl Line {
    pub(super) fn end(&self) -> Cursor {
        Cursor { run: self.runs.len(), ..Cursor::default() }
    }

    /// The runs between two places. A leaf of which they have only a part, such as an emoji's code, becomes text.
    pub(super) fn slice(&self, from: Cursor, to: Cursor) -> impl Iterator<Item = Run> {
        (from.run..to.run + usize::from(to.byte > 0)).filter_map(move |index| {
            let run = &self.runs[index];
            let start = if index == from.run { from } else { Cursor::default() };
            let text = &run.text[start.byte..if index == to.run { to.byte } else { run.text.len() }];
            if text.len() == run.text.len() {
                return Some(run.clone());
            }
            let origin = run.origin.as_ref().filter(|_| run.leaf.is_none()).map(|whole| whole.start + start.position);
            (!text.is_empty()).then(|| Run {
                text: text.to_owned(),
                leaf: None,
                wrappers: run.wrappers.clone(),
                marks: run.marks.clone(),
                origin: origin.map(|start| start..start + size_of_text(text)),
            })
        })
    }
}
