//! Writes the tree's blocks as Markdown. A table that Markdown can't express is written as HTML.

use super::inline::{self, Place};
use super::{CALLOUT_OPENING, longest_backtick_run};
use crate::html;
use crate::tree::{Align, Block, Cell, Item};

pub(crate) fn write(blocks: &[Block]) -> String {
    sequence(blocks, false)
}

fn sequence(blocks: &[Block], in_item: bool) -> String {
    let mut markdown = String::new();
    let mut previous = None;
    let mut alternate = false;
    for block in blocks {
        match (previous, block) {
            (None, _) => {}
            (Some(&Block::Paragraph(_)), _) if in_item && can_follow_text(block) => markdown.push('\n'),
            _ => markdown.push_str("\n\n"),
        }
        // Two lists in a row are one list unless their markers differ.
        alternate = !alternate && previous.is_some_and(|previous| are_like_lists(previous, block));
        markdown.push_str(&match block {
            Block::Paragraph(spans) => inline::write(spans, Place::Paragraph),
            Block::Heading { level, spans } => {
                format!("{} {}", "#".repeat(usize::from(*level)), inline::write(spans, Place::Heading))
            }
            Block::Quote { callout, blocks } => {
                let opening = callout.iter().map(|callout| format!("{CALLOUT_OPENING}{})\n\n", callout.settings()));
                let content = opening.collect::<String>() + &write(blocks);
                // After a bare marker here, pulldown-cmark would end an item around the quote at the next blank line.
                let ending = if ends_with_empty_item(blocks) { " &#32;" } else { "" };
                indent(content.trim_end_matches('\n'), "> ", "> ") + ending
            }
            Block::List { start, items } => list(*start, items, alternate),
            Block::Code { language, text } => {
                let fence = "`".repeat(longest_backtick_run(text).max(2) + 1);
                format!("{fence}{language}\n{text}\n{fence}")
            }
            // A blank line would end the HTML.
            Block::Table(rows) => {
                table(rows).unwrap_or_else(|| html::write(std::slice::from_ref(block)).replace('\n', "&#10;"))
            }
            // After an item's own dash, dashes would make the whole line a rule.
            Block::Rule => if in_item { "___" } else { "---" }.to_owned(),
        });
        previous = Some(block);
    }
    markdown
}

/// Whether `block` is a list that can begin on the line after a paragraph.
fn can_follow_text(block: &Block) -> bool {
    matches!(block, Block::List { start: None | Some(1), items } if items.first().is_some_and(begins_with_text))
}

fn begins_with_text(item: &Item) -> bool {
    matches!(item.blocks.first(), Some(Block::Paragraph(_)))
}

fn ends_with_empty_item(blocks: &[Block]) -> bool {
    let Some(Block::List { items, .. }) = blocks.last() else { return false };
    items.last().is_some_and(|item| item.blocks.is_empty() || ends_with_empty_item(&item.blocks))
}

fn are_like_lists(first: &Block, second: &Block) -> bool {
    matches!(
        (first, second),
        (Block::List { start: a, .. }, Block::List { start: b, .. }) if a.is_some() == b.is_some(),
    )
}

fn list(start: Option<u32>, items: &[Item], alternate: bool) -> String {
    let (bullet, delimiter) = if alternate { ("* ", ") ") } else { ("- ", ". ") };
    let written = items.iter().zip(start.unwrap_or(0)..).map(|(item, number)| {
        let marker = match start {
            Some(_) => format!("{}{delimiter}", number.min(Block::MAX_ITEM_NUMBER)),
            None => bullet.to_owned(),
        };
        let content = sequence(&item.blocks, true);
        let content = match (item.done, item.blocks.first()) {
            (Some(true), Some(Block::Paragraph(_))) => format!("[x] {content}"),
            (Some(false), Some(Block::Paragraph(_))) => format!("[ ] {content}"),
            // A task's box must be followed by text, and a space will do.
            (Some(done), _) => format!("[{}] &#32;\n\n{content}", if done { 'x' } else { ' ' }),
            (None, Some(Block::List { .. })) => format!("\n{content}"),
            (None, _) => content,
        };
        indent(content.trim_end_matches('\n'), &marker, &" ".repeat(marker.len()))
    });
    written.collect::<Vec<_>>().join("\n")
}

fn indent(text: &str, first: &str, rest: &str) -> String {
    let mut indented = String::with_capacity(text.len() + first.len());
    for (index, line) in text.split('\n').enumerate() {
        let (separator, prefix) = if index == 0 { ("", first) } else { ("\n", rest) };
        indented.extend([separator, if line.is_empty() { prefix.trim_end() } else { prefix }, line]);
    }
    indented
}

/// A pipe table, if the table is a plain grid of lines with headers in its first row or none.
fn table(rows: &[Vec<Cell>]) -> Option<String> {
    let first = rows.first()?;
    let has_header = first.iter().all(|cell| cell.header);
    let mut lines = Vec::with_capacity(rows.len() + 2);
    if !has_header {
        lines.push(line(first.iter().map(|_| "")));
    }
    for (index, row) in rows.iter().enumerate() {
        let is_plain = |cell: &Cell| (cell.colspan, cell.rowspan, cell.header) == (1, 1, has_header && index == 0);
        if row.len() != first.len() || !row.iter().all(is_plain) {
            return None;
        }
        let texts = row.iter().map(|cell| match cell.blocks.as_slice() {
            [] => Some(String::new()),
            [Block::Paragraph(spans)] => Some(inline::write(spans, Place::Cell)),
            _ => None,
        });
        lines.push(line(texts.collect::<Option<Vec<_>>>()?.iter().map(String::as_str)));
    }
    let rules = first.iter().map(|cell| match cell.align {
        None => "---",
        Some(Align::Left) => ":---",
        Some(Align::Center) => ":---:",
        Some(Align::Right) => "---:",
    });
    lines.insert(1, line(rules));
    Some(lines.join("\n"))
}

fn line<'a>(cells: impl Iterator<Item = &'a str>) -> String {
    format!("| {} |", cells.collect::<Vec<_>>().join(" | "))
}
