//! Markdown: CommonMark with tables, task lists and strikethrough, and Fibery's callouts and mentions.

mod estimate;
mod inline;
mod read;
mod write;

pub(crate) use estimate::is_far_within_limits;
pub(crate) use read::{outermost_blocks, raw_html, read, unclosed_fence};
pub(crate) use write::write;

/// How the first line of a quote begins when it is a callout. To other parsers it is an unused link definition.
const CALLOUT_OPENING: &str = "[//]: # (callout;";

/// The length of the longest run of backticks in `text`.
fn longest_backtick_run(text: &str) -> usize {
    text.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}
