//! Merges an edit into Markdown, block by block. A block that is unchanged stays as it is spelt. One that is changed is
//! written anew: as HTML, if it held markup in HTML.

use super::IfReplaced;
use super::diff::{self, digest};
use super::gist::gist;
use super::html::HtmlTag;
use crate::tree::Block;
use crate::{Error, html, markdown};

pub(super) fn merge(source: &str, edited: &[Block], if_replaced: IfReplaced) -> Result<Option<String>, Error> {
    let parts = markdown::outermost_blocks(source);
    let as_html = |parts: &[(_, String)]| String::from_iter(parts.iter().map(|(_, html)| html.as_str()));
    if if_replaced == IfReplaced::GiveUp && super::merge::<HtmlTag>(&as_html(&parts), edited, if_replaced)?.is_none() {
        return Ok(None);
    }

    // A part that is HTML can be any number of blocks. Only one that is a single block is compared.
    let mut stored = Vec::new();
    for (index, (_, html)) in parts.iter().enumerate() {
        if let [block] = html::read(html)?.as_slice() {
            stored.push((index, digest(block)));
        }
    }
    let unchanged = diff::in_order(&stored, &Vec::from_iter(edited.iter().map(digest).enumerate()));

    let (mut merged, mut copied, mut next) = (String::new(), 0, (0, 0));
    for (part, block) in unchanged.into_iter().chain([(parts.len(), edited.len())]) {
        let (old, new) = (&parts[next.0..part], &edited[next.1..block]);
        next = (part + 1, block + 1);
        let old_html = as_html(old);
        if html::read(&old_html)? == new {
            continue;
        }
        let start = old.first().or(parts.get(part)).map_or(source.len(), |(place, _)| place.start);
        merged.push_str(&source[copied..start]);
        copied = old.last().map_or(start, |(place, _)| place.end);
        let rewritten = rewrite(&old_html, new)?;
        // Between the parts lie the definitions of links, which other blocks may use.
        let between = old.windows(2).map(|pair| source[pair[0].0.end..pair[1].0.start].trim());
        for piece in std::iter::once(rewritten.as_str()).chain(between).filter(|piece| !piece.is_empty()) {
            end_block(&mut merged);
            merged.push_str(piece);
        }
        copied = source.len() - source[copied..].trim_start_matches(['\r', '\n']).len();
        if copied < source.len() {
            end_block(&mut merged);
        }
    }
    merged.push_str(&source[copied..]);
    // Blocks can depend on each other, as within a tag that one opens and another closes.
    if gist(&markdown::read(&merged)?) == gist(edited) {
        Ok(Some(merged))
    } else {
        rewrite(&as_html(&parts), edited).map(Some)
    }
}

/// Markdown that reads as `edited`, with the markup that `stored` has as HTML.
fn rewrite(stored: &str, edited: &[Block]) -> Result<String, Error> {
    if html::is_plain(stored)? {
        return Ok(markdown::write(edited));
    }
    let html = super::merge::<HtmlTag>(stored, edited, IfReplaced::Merge)?.unwrap_or_default();
    // A blank line would end the HTML, and what followed would be read as Markdown.
    let lines = html.trim_ascii().split('\n').map(|line| if line.trim_ascii().is_empty() { "&#10;" } else { line });
    Ok(Vec::from_iter(lines).join("\n").replace("&#10;\n", "&#10;"))
}

fn end_block(markdown: &mut String) {
    markdown.truncate(markdown.trim_end_matches(['\r', '\n']).len());
    if !markdown.is_empty() {
        markdown.push_str("\n\n");
    }
}
