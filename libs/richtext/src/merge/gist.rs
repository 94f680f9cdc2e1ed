//! Tells whether two documents read alike.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::diff::digest;
use crate::tree::{Block, Inline, Mark, Span};

/// A digest of blocks, without what some syntax can't express of them: their spacing, and the alignment of one cell.
pub(super) fn gist(blocks: &[Block]) -> u64 {
    let mut hasher = DefaultHasher::new();
    let letters = |text: &str, marks: &[Mark], hasher: &mut DefaultHasher| {
        let marks = digest(marks);
        text.chars().filter(|letter| !letter.is_whitespace()).for_each(|letter| (letter, marks).hash(hasher));
    };
    let line = |spans: &[Span], hasher: &mut DefaultHasher| {
        for span in spans {
            match &span.inline {
                Inline::Text(text) => letters(text, &span.marks, hasher),
                _ => span.hash(hasher),
            }
        }
    };
    for block in blocks {
        std::mem::discriminant(block).hash(&mut hasher);
        match block {
            Block::Paragraph(spans) => line(spans, &mut hasher),
            Block::Heading { level, spans } => {
                level.hash(&mut hasher);
                line(spans, &mut hasher);
            }
            Block::Code { language, text } => {
                language.hash(&mut hasher);
                letters(text, &[], &mut hasher);
            }
            Block::Quote { callout, blocks } => (callout, gist(blocks)).hash(&mut hasher),
            Block::List { start, items } => {
                (start, Vec::from_iter(items.iter().map(|item| (item.done, gist(&item.blocks))))).hash(&mut hasher);
            }
            Block::Table(rows) => {
                for row in rows {
                    let cells = row.iter().map(|cell| (cell.header, cell.colspan, cell.rowspan, gist(&cell.blocks)));
                    Vec::from_iter(cells).hash(&mut hasher);
                }
            }
            Block::Rule => {}
        }
    }
    hasher.finish()
}
