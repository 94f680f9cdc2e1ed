//! Takes apart HTML that the sanitiser or our writer has made, without changing a byte of it. Both close every element
//! and quote every attribute, so no parser is needed.

use std::ops::Range;

const VOID: [&str; 7] = ["area", "br", "col", "hr", "img", "input", "wbr"];

/// What the tree has a place for.
const PLAIN_ATTRIBUTES: [&str; 13] = [
    "align",
    "alt",
    "checked",
    "class",
    "colspan",
    "data-callout",
    "disabled",
    "href",
    "rowspan",
    "src",
    "start",
    "title",
    "type",
];
const PLAIN_TAGS: [&str; 30] = [
    "a",
    "b",
    "blockquote",
    "br",
    "code",
    "del",
    "em",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
    "hr",
    "i",
    "img",
    "input",
    "li",
    "ol",
    "p",
    "pre",
    "s",
    "strong",
    "table",
    "tbody",
    "td",
    "th",
    "thead",
    "tr",
    "ul",
];

/// The length of the tag, the word or the spaces that `html` begins with.
fn token_length(html: &str) -> usize {
    let end = if html.starts_with('<') {
        let mut is_quoted = false;
        let closing = html.find(|character| {
            is_quoted ^= character == '"';
            character == '>' && !is_quoted
        });
        closing.map(|at| at + 1)
    } else {
        let is_space = html.starts_with(char::is_whitespace);
        html.find(|character: char| character == '<' || character.is_whitespace() != is_space)
    };
    end.unwrap_or(html.len())
}

fn tokens(mut html: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let token;
        (token, html) = html.split_at(token_length(html));
        (!token.is_empty()).then_some(token)
    })
}

/// Of the opening tag that `html` begins with.
pub(crate) fn tag_name(html: &str) -> Option<&str> {
    html.strip_prefix('<').filter(|rest| !rest.starts_with('/'))?.split([' ', '>']).next()
}

/// The outermost elements, words and spaces. Together they are all of `html`.
pub(crate) fn split(html: &str) -> Vec<&str> {
    let (mut parts, mut start, mut end, mut depth) = (Vec::new(), 0, 0, 0_usize);
    for token in tokens(html) {
        end += token.len();
        depth += usize::from(tag_name(token).is_some_and(|name| !VOID.contains(&name)));
        depth = depth.saturating_sub(usize::from(token.starts_with("</")));
        if depth == 0 {
            parts.push(&html[std::mem::replace(&mut start, end)..end]);
        }
    }
    parts
}

/// Where the content of a part lies in it, if it is an element that can have any.
pub(crate) fn content(part: &str) -> Option<Range<usize>> {
    tag_name(part).filter(|name| !VOID.contains(name))?;
    Some(token_length(part)..part.rfind("</")?)
}

/// The text without its tags and spaces.
pub(crate) fn letters(html: &str) -> impl Iterator<Item = char> {
    let words = tokens(html).filter(|token| !token.starts_with('<')).flat_map(|text| text.split("&nbsp;"));
    words.flat_map(str::chars).filter(|character| !character.is_whitespace())
}

/// Counts what every syntax shows alike: letters, images and rules.
pub(crate) fn weight(html: &str) -> usize {
    let is_shown = |tag: &&str| tag_name(tag) == Some("hr") || (tag_name(tag) == Some("img") && tag.contains(" src="));
    letters(html).count() + tokens(html).filter(is_shown).count()
}

/// Whether writing it anew from the tree would lose nothing.
pub(crate) fn is_plain(html: &str) -> bool {
    tokens(html).filter_map(|token| Some((tag_name(token)?, token))).all(|(name, tag)| {
        let outside_quotes = tag.split('"').step_by(2);
        let mut attributes = outside_quotes.flat_map(str::split_whitespace).skip(1).filter(|word| *word != ">");
        PLAIN_TAGS.contains(&name) && attributes.all(|word| PLAIN_ATTRIBUTES.contains(&word.trim_end_matches('=')))
    })
}
