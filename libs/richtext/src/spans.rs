//! Inline content: gathering it into spans as a reader walks, and nesting its marks again for a writer.

use std::mem::{discriminant, take};
use std::rc::Rc;

use crate::html::address;
use crate::role::{NodeKind, one_line};
use crate::tree::{Block, Inline, Link, Mark, Mention, Span};

/// `marks` and one more, which takes the place of any of its kind.
pub(crate) fn with_mark(marks: &[Mark], mark: Mark) -> Vec<Mark> {
    let mut marks: Vec<_> = marks.iter().filter(|other| discriminant(*other) != discriminant(&mark)).cloned().collect();
    marks.push(mark);
    marks.sort();
    marks
}

/// What an element does to the marks of the text within it.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Formatting {
    pub gives: Vec<Mark>,
    pub cancels: Vec<Mark>,
    /// Word processors underline each link with a style, which is how a link looks and not a mark of its own.
    pub underlines_unless_linked: bool,
}

impl Formatting {
    pub(crate) fn can_give(&self, mark: &Mark) -> bool {
        self.gives.contains(mark) || (self.underlines_unless_linked && *mark == Mark::Underline)
    }

    /// The marks within the element, given those around it.
    pub(crate) fn apply(&self, around: &[Mark]) -> Vec<Mark> {
        let kept = Vec::from_iter(around.iter().filter(|mark| !self.cancels.contains(mark)).cloned());
        let marks = self.gives.iter().fold(kept, |marks, mark| with_mark(&marks, mark.clone()));
        match self.underlines_unless_linked && !matches!(marks.first(), Some(Mark::Link(_))) {
            true => with_mark(&marks, Mark::Underline),
            false => marks,
        }
    }
}

/// A link, unless following it could run a script.
pub(crate) fn link(href: &str, title: &str) -> Option<Mark> {
    address::is_safe_link(href).then(|| Mark::Link(Rc::new(Link { href: one_line(href), title: one_line(title) })))
}

/// Blocks in the making: inline content gathers until a block ends its paragraph.
#[derive(Default)]
pub(crate) struct Flow {
    blocks: Vec<Block>,
    spans: Vec<Span>,
}

impl Flow {
    pub(crate) fn text(&mut self, text: &str, marks: &[Mark]) {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.line_break();
            }
            self.line(line.trim_end_matches('\r'), marks);
        }
    }

    fn line(&mut self, mut line: &str, marks: &[Mark]) {
        let mut from = 0;
        while let Some(found) = line[from..].find(Mention::OPENING).filter(|_| !marks.contains(&Mark::Code)) {
            let at = from + found;
            from = at + Mention::OPENING.len();
            if let Some(mention) = Mention::at_start_of(&line[at..]) {
                self.words(&line[..at], marks);
                (line, from) = (&line[at + mention.token().len()..], 0);
                self.push(Inline::Mention(mention), marks);
            }
        }
        self.words(line, marks);
    }

    fn words(&mut self, words: &str, marks: &[Mark]) {
        match self.spans.last_mut() {
            _ if words.is_empty() => {}
            Some(Span { inline: Inline::Text(text), marks: last }) if last == marks => text.push_str(words),
            _ => self.spans.push(Span { inline: Inline::Text(words.to_owned()), marks: marks.to_vec() }),
        }
    }

    /// Adds what has an [inline](NodeKind::is_inline) role.
    pub(crate) fn inline(&mut self, role: NodeKind, marks: &[Mark]) {
        match role {
            NodeKind::Break => self.line_break(),
            NodeKind::Image(image) => self.push(Inline::Image(Box::new(image)), marks),
            NodeKind::Mention(mention) => self.push(Inline::Mention(mention), marks),
            NodeKind::Words(text) => self.text(&text, marks),
            _ => {}
        }
    }

    fn line_break(&mut self) {
        self.trim_end();
        if !self.spans.is_empty() {
            self.push(Inline::Break, &[]);
        }
    }

    fn push(&mut self, inline: Inline, marks: &[Mark]) {
        self.spans.push(Span { inline, marks: marks.iter().filter(|mark| **mark != Mark::Code).cloned().collect() });
    }

    /// Whether a space here would show.
    pub(crate) fn wants_space(&self) -> bool {
        self.spans.last().is_some_and(|span| match &span.inline {
            Inline::Text(text) => !text.ends_with(' ') || span.marks.contains(&Mark::Code),
            inline => *inline != Inline::Break,
        })
    }

    fn trim_end(&mut self) {
        while let Some(Span { inline: Inline::Text(text), marks }) = self.spans.last_mut() {
            if !marks.contains(&Mark::Code) {
                text.truncate(text.trim_end_matches(' ').len());
            }
            if !text.is_empty() {
                return;
            }
            self.spans.pop();
        }
    }

    pub(crate) fn end_paragraph(&mut self) {
        self.trim_end();
        while self.spans.pop_if(|span| span.inline == Inline::Break).is_some() {}
        if !self.spans.is_empty() {
            self.spans.shrink_to_fit();
            self.blocks.push(Block::Paragraph(take(&mut self.spans)));
        }
    }

    pub(crate) fn blocks(&mut self, blocks: impl IntoIterator<Item = Block>) {
        self.end_paragraph();
        self.blocks.extend(blocks);
    }

    /// Adds `content` with its paragraphs as headings.
    pub(crate) fn heading(&mut self, level: u8, content: Vec<Block>) {
        self.blocks(content.into_iter().map(|block| match block {
            Block::Paragraph(spans) => Block::Heading { level, spans },
            other => other,
        }));
    }

    pub(crate) fn finish(mut self) -> Vec<Block> {
        self.end_paragraph();
        self.blocks
    }
}

/// Spans with their marks as a tree, the way that Markdown and HTML write them.
pub(crate) enum Nested<'a> {
    Leaf(&'a Inline),
    Marked { mark: &'a Mark, spans: &'a [Span], children: Vec<Nested<'a>> },
}

pub(crate) fn nest(spans: &[Span]) -> Vec<Nested<'_>> {
    nest_within(spans, &[])
}

/// The mark that lasts longest goes outermost, but code always innermost, since Markdown can't format within it.
fn nest_within<'a>(mut spans: &'a [Span], open: &[&'a Mark]) -> Vec<Nested<'a>> {
    let mut nested = Vec::new();
    while let Some(first) = spans.first() {
        let run = |mark: &Mark| match mark {
            Mark::Code => 1,
            _ => spans.iter().take_while(|span| span.marks.contains(mark)).count(),
        };
        let unopened = first.marks.iter().rev().filter(|mark| !open.contains(mark));
        let longest = unopened.map(|mark| (mark, run(mark))).max_by_key(|(_, length)| *length);
        let (head, rest) = spans.split_at(longest.map_or(1, |(_, length)| length));
        nested.push(match longest {
            Some((mark, _)) => {
                Nested::Marked { mark, spans: head, children: nest_within(head, &[open, &[mark]].concat()) }
            }
            None => Nested::Leaf(&first.inline),
        });
        spans = rest;
    }
    nested
}
