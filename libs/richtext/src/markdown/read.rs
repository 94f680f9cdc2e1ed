//! Reads Markdown by way of HTML, so that the HTML which Markdown may hold means the same as anywhere else.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::CALLOUT_OPENING;
use crate::limits::MAX_DEPTH;
use crate::tree::{Block, Callout};
use crate::{Error, html};

pub(super) fn parser(markdown: &str) -> Parser<'_> {
    Parser::new_ext(markdown, Options::ENABLE_TABLES | Options::ENABLE_TASKLISTS | Options::ENABLE_STRIKETHROUGH)
}

pub(crate) fn read(markdown: &str) -> Result<Vec<Block>, Error> {
    let markdown = markdown.trim_start_matches('\u{feff}');
    let mut depth = 0;
    let events = parser(markdown).into_offset_iter().map_while(|(event, range)| {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        (depth <= MAX_DEPTH).then(|| adapt(event, markdown, range))
    });
    let mut rendered = String::new();
    pulldown_cmark::html::push_html(&mut rendered, events);
    if depth > MAX_DEPTH { Err(Error::TooDeep) } else { html::read(&rendered) }
}

fn adapt<'a>(event: Event<'a>, markdown: &str, range: Range<usize>) -> Event<'a> {
    match event {
        // As in Fibery, a new line in a paragraph stays one.
        Event::SoftBreak => Event::HardBreak,
        Event::Start(Tag::BlockQuote(_)) => markdown.get(range).and_then(callout).map_or(event, |callout| {
            Event::Html(format!(r#"<blockquote {}="{}">"#, html::CALLOUT_ATTRIBUTE, callout.settings()).into())
        }),
        Event::InlineHtml(tag) if !is_markup(&tag, markdown.get(range.end..).unwrap_or_default()) => {
            // Without attributes it is more likely prose, such as `List<Order>`, than markup.
            Event::Text(if tag.contains('=') || tag.starts_with("<!") { "".into() } else { tag })
        }
        event => event,
    }
}

fn callout(quote: &str) -> Option<Callout> {
    let settings = quote.trim_start().strip_prefix('>')?.trim_start_matches(' ').strip_prefix(CALLOUT_OPENING)?;
    Some(Callout::parse(settings.lines().next()?.trim_end().strip_suffix(')')?))
}

/// Whether a tag within a line goes to the HTML parser. One such as `<script>` does only if it is closed by the next
/// tag, since it would otherwise take the rest of the document with it.
fn is_markup(tag: &str, after: &str) -> bool {
    let name = name_of(tag);
    let next = after.find('<').map_or("", |at| &after[at..]);
    let is_closed = tag.starts_with("</") || (next.starts_with("</") && name_of(next) == name);
    html::is_allowed_tag(name) || (is_closed && html::DROPPED_WITH_CONTENT.contains(&name))
}

fn name_of(tag: &str) -> &str {
    let from_name = tag.trim_start_matches(['<', '/']);
    from_name.split(|c: char| c.is_whitespace() || "/<>".contains(c)).next().unwrap_or_default()
}

/// The fence of a code block that `markdown` leaves open, and that would swallow whatever is added after it.
pub(crate) fn unclosed_fence(markdown: &str) -> Option<&str> {
    if !markdown.contains("```") && !markdown.contains("~~~") {
        return None;
    }
    let probe = format!("{markdown}\n\n.");
    let (_, range) = parser(&probe).into_offset_iter().find(|(event, range)| {
        matches!(event, Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_)))) && range.end == probe.len()
    })?;
    let block = markdown.get(range.start..)?.trim_start();
    let after_fence = block.trim_start_matches(block.chars().next()?);
    block.strip_suffix(after_fence)
}

/// The tags and the blocks of HTML in Markdown, without the rest.
pub(crate) fn raw_html(markdown: &str) -> String {
    let events = parser(markdown).into_offset_iter().map(|(event, range)| with_all_html(event, markdown, range));
    let raw = events.filter_map(|event| match event {
        Event::Html(raw) | Event::InlineHtml(raw) => Some(raw.into_string()),
        _ => None,
    });
    raw.collect()
}

/// Where each outermost block lies, and the block as HTML that is not sanitised.
pub(crate) fn outermost_blocks(markdown: &str) -> Vec<(Range<usize>, String)> {
    let (mut blocks, mut events, mut depth) = (Vec::new(), Vec::new(), 0_usize);
    let text = markdown.trim_start_matches('\u{feff}');
    let skipped = markdown.len() - text.len();
    for (event, range) in parser(text).into_offset_iter() {
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        events.push(with_all_html(event, text, range.clone()));
        if depth == 0 {
            let mut rendered = String::new();
            pulldown_cmark::html::push_html(&mut rendered, events.drain(..));
            blocks.push((skipped + range.start..skipped + range.end, rendered));
        }
    }
    blocks
}

/// As [`adapt`], but leaves in the comments and the unknown tags, which a reading drops.
fn with_all_html<'a>(event: Event<'a>, markdown: &str, range: Range<usize>) -> Event<'a> {
    match adapt(event.clone(), markdown, range) {
        Event::Text(text) if text.is_empty() => event,
        adapted => adapted,
    }
}
