//! Writes the tree as plain text: the words, without any markup.

use crate::tree::{Block, Cell, Inline, Span};

pub(crate) fn write(blocks: &[Block]) -> String {
    join(blocks, "\n\n")
}

fn join(blocks: &[Block], separator: &str) -> String {
    blocks.iter().map(block).filter(|text| !text.is_empty()).collect::<Vec<_>>().join(separator)
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(spans) | Block::Heading { spans, .. } => spans.iter().map(span).collect(),
        Block::Quote { blocks, .. } => write(blocks),
        Block::List { items, .. } => items.iter().map(|item| join(&item.blocks, "\n")).collect::<Vec<_>>().join("\n"),
        Block::Code { text, .. } => text.clone(),
        Block::Table(rows) => rows.iter().map(|cells| row(cells)).collect::<Vec<_>>().join("\n"),
        Block::Rule => String::new(),
    }
}

fn row(cells: &[Cell]) -> String {
    cells.iter().map(|cell| join(&cell.blocks, " ")).collect::<Vec<_>>().join("\t")
}

fn span(span: &Span) -> &str {
    match &span.inline {
        Inline::Text(text) => text,
        Inline::Image(image) => &image.alt,
        Inline::Mention(mention) => mention.token(),
        Inline::Break => "\n",
    }
}
