//! Tells HTML that holds something which the tree has no place for.

use scraper::{ElementRef, Node};

use super::{CALLOUT_ATTRIBUTE, parse};
use crate::Error;

/// Whether writing it anew from the tree would change no more than its spelling.
pub(crate) fn is_plain(html: &str) -> Result<bool, Error> {
    let html = parse(html)?;
    let mut nodes = html.root_element().descendants().skip(1);
    Ok(nodes.all(|node| ElementRef::wrap(node).map_or(matches!(node.value(), Node::Text(_)), is_plain_element)))
}

fn is_plain_element(element: ElementRef) -> bool {
    let name = element.value().name();
    let known: &[&str] = match name {
        "a" => &["href", "title"],
        "blockquote" => &[CALLOUT_ATTRIBUTE],
        "img" => &["src", "alt", "title"],
        "input" => &["type", "checked", "disabled"],
        "ol" => &["start"],
        "td" | "th" => &["align", "colspan", "rowspan"],
        // An empty paragraph is a gap that somebody made.
        "p" if !element.has_children() => return false,
        "b" | "br" | "code" | "del" | "em" | "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "hr" | "i" | "li" | "p"
        | "pre" | "s" | "span" | "strike" | "strong" | "table" | "tbody" | "thead" | "tr" | "u" | "ul" => &[],
        _ => return false,
    };
    element.value().attrs().all(|(attribute, value)| match (name, attribute) {
        // The sanitiser leaves an empty style where it has taken all out.
        (_, "style") if value.is_empty() => true,
        ("td" | "th", "style") => value.starts_with("text-align:") && !value.contains(';'),
        ("code" | "pre", "class") => value.starts_with("language-") && !value.contains(' '),
        _ => known.contains(&attribute),
    })
}
