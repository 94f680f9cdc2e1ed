//! ProseMirror's positions, by which an inline comment names its text in `from` and `to`.
//!
//! Text counts by UTF-16 units. A leaf counts 1, and any other node 1 on either side of its content.

use std::ops::Range;

use serde_json::Value;

use super::{content, role};
use crate::role::NodeKind;

/// Only its schema knows whether an unknown node without content could have any, so it is taken for a leaf.
pub(crate) fn is_leaf(node: &Value) -> bool {
    let can_have_content = |role: NodeKind| !role.is_inline() && role != NodeKind::Rule;
    content(node).is_ok_and(<[_]>::is_empty) && !role(node).ok().flatten().is_some_and(can_have_content)
}

pub(crate) fn size_of_text(text: &str) -> usize {
    text.encode_utf16().count()
}

pub(crate) fn size(nodes: &[Value]) -> usize {
    let of_node = |node: &Value| match node["text"].as_str() {
        Some(text) if node["type"] == "text" => size_of_text(text),
        _ if is_leaf(node) => 1,
        _ => 2 + size(content(node).unwrap_or_default()),
    };
    nodes.iter().map(of_node).sum()
}

/// Gives each of an envelope's comments that has a range the one that `moved` makes of it, if it makes one.
pub(crate) fn move_comments(envelope: &mut Value, moved: impl Fn(Range<usize>) -> Option<Range<usize>>) {
    for comment in envelope["comments"].as_array_mut().into_iter().flatten() {
        let position = |key: &str| usize::try_from(comment[key].as_u64()?).ok();
        if let Some(range) = position("from").zip(position("to")).and_then(|(from, to)| moved(from..to)) {
            (comment["from"], comment["to"]) = (range.start.into(), range.end.into());
        }
    }
}

/// Where the pieces of a document have gone in an edit.
#[derive(Default)]
pub(crate) struct Moves {
    /// Each piece's range before the edit, and after it. Two of the former are equal, or else apart.
    pieces: Vec<(Range<usize>, Range<usize>)>,
}

impl Moves {
    pub(crate) fn add(&mut self, before: Range<usize>, after: Range<usize>) {
        self.pieces.push((before, after));
    }

    /// A comment whose text is gone stays, with an empty range where that was.
    pub(crate) fn apply(mut self, envelope: &mut Value, sizes: (usize, usize)) {
        self.pieces.sort_by_key(|(before, _)| before.start);
        move_comments(envelope, |range| {
            (range.start <= range.end && range.end <= sizes.0).then(|| self.of(range, sizes.1))
        });
    }

    fn of(&self, range: Range<usize>, end: usize) -> Range<usize> {
        let later = &self.pieces[self.pieces.partition_point(|(before, _)| before.end <= range.start)..];
        let Some(first) = later.first() else { return end..end };
        let first = part(first, &range);
        match later[..later.partition_point(|(before, _)| before.start < range.end)].last() {
            Some(last) if !range.is_empty() => {
                let last = part(last, &range);
                first.start.min(last.start)..first.end.max(last.end)
            }
            _ => first.start..first.start,
        }
    }
}

/// What has become of the part of a piece that lies in `range`. Of one that was replaced, it is the whole replacement.
fn part((before, after): &(Range<usize>, Range<usize>), range: &Range<usize>) -> Range<usize> {
    let moved = |position: usize| after.start + position.clamp(before.start, before.end) - before.start;
    if before.len() == after.len() { moved(range.start)..moved(range.end) } else { after.clone() }
}
