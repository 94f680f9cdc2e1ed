//! The limits on a document. Each keeps the work of converting it in proportion to its size.

use crate::Error;
use crate::tree::{Block, Inline, Mark, Span};

/// Bytes in a document as it is written.
pub const MAX_BYTES: usize = 16 << 20;
/// Elements within elements.
pub const MAX_DEPTH: usize = 128;
/// Paragraphs, items, cells, line breaks and other elements in a document.
pub const MAX_ELEMENTS: usize = 2_000_000;
/// Attributes on one HTML tag.
pub const MAX_ATTRIBUTES: usize = 256;
/// Words in one HTML tag or comment.
pub const MAX_TAG_WORDS: usize = 20_000;
/// Bytes that converting may add by repeating link addresses and indentation.
pub const MAX_EXPANSION: usize = 64 << 20;
/// Bytes of text in the blocks that an edit changes, before it or after, if it must be merged into another syntax.
pub const MAX_MERGED_BYTES: usize = 1 << 20;

/// The widest marker that Markdown indents the lines of a list item by.
const INDENT: usize = "999999999. ".len();

/// Refuses a tree that is small itself but would be huge in some format.
pub(crate) fn check_expansion(blocks: &[Block]) -> Result<(), Error> {
    if expansion(blocks, 0) > MAX_EXPANSION { Err(Error::TooRepetitive) } else { Ok(()) }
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
