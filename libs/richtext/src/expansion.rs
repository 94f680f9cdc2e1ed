//! How much longer a document can become by being converted.

use crate::Error;
use crate::limits::most_expansion;
use crate::tree::{Block, Inline, Mark, Span};

/// The widest marker that Markdown indents the lines of a list item by.
pub(crate) const INDENT: usize = "999999999. ".len();

/// Refuses a tree that is small itself but would be huge in some format.
pub(crate) fn check_expansion(source: &str, blocks: &[Block]) -> Result<(), Error> {
    if expansion(blocks, 0) > most_expansion(source) { Err(Error::TooRepetitive) } else { Ok(()) }
}

fn expansion(blocks: &[Block], indent: usize) -> usize {
    let of_block = |block: &Block| match block {
        Block::Paragraph(spans) | Block::Heading { spans, .. } => spans.iter().map(|span| of_span(span, indent)).sum(),
        Block::Quote { blocks, .. } => expansion(blocks, indent + "> ".len()),
        Block::List { items, .. } => items.iter().map(|item| indent + expansion(&item.blocks, indent + INDENT)).sum(),
        Block::Code { text, .. } => text.lines().count() * indent,
        Block::Table(rows) => rows.iter().flatten().map(|cell| indent + expansion(&cell.blocks, 0)).sum(),
        Block::Rule => 0,
    };
    blocks.iter().map(|block| indent + of_block(block)).sum()
}

fn of_span(span: &Span, indent: usize) -> usize {
    let link = match span.marks.first() {
        Some(Mark::Link(link)) => link.href.len() + link.title.len(),
        _ => 0,
    };
    link + if span.inline == Inline::Break { indent } else { 0 }
}
