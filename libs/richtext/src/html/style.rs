//! The formatting that an element gives by its name, and that its `style` gives or cancels.

use crate::spans::{self, Formatting};
use crate::tree::Mark;

const DECORATION: [&str; 2] = ["text-decoration", "text-decoration-line"];

/// The properties that decide about a mark.
pub(crate) fn properties(mark: &Mark) -> &'static [&'static str] {
    match mark {
        Mark::Strong => &["font-weight"],
        Mark::Em => &["font-style"],
        Mark::Underline | Mark::Strike => &DECORATION,
        Mark::Link(_) | Mark::Code => &[],
    }
}

/// Whether a declaration, such as `color: red`, is of one of the properties.
pub(crate) fn declares(declaration: &str, properties: &[&str]) -> bool {
    let name = declaration.split(':').next().unwrap_or_default().trim();
    properties.iter().any(|property| name.eq_ignore_ascii_case(property))
}

/// What a style last says of any of the properties.
pub(crate) fn value<'a>(style: &'a str, properties: &[&str]) -> Option<&'a str> {
    let (_, value) = style.rsplit(';').find(|declaration| declares(declaration, properties))?.split_once(':')?;
    value.split('!').next().map(str::trim)
}

pub(crate) fn mark_of_tag<'a>(name: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Option<Mark> {
    match name {
        "a" => spans::link(attribute("href")?, attribute("title").unwrap_or_default()),
        "em" | "i" => Some(Mark::Em),
        "strong" | "b" => Some(Mark::Strong),
        "del" | "s" | "strike" => Some(Mark::Strike),
        "u" | "ins" => Some(Mark::Underline),
        "code" | "kbd" | "samp" | "tt" => Some(Mark::Code),
        _ => None,
    }
}

pub(crate) fn formatting<'a>(name: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Formatting {
    let mut formatting = Formatting { gives: Vec::from_iter(mark_of_tag(name, &attribute)), ..Formatting::default() };
    let Some(style) = attribute("style").map(str::to_ascii_lowercase) else { return formatting };

    // A browser that copies a heading spells out that it is bold.
    let is_bold_anyway = matches!(name, "h1" | "h2" | "h3" | "h4" | "h5" | "h6" | "th");
    let bold = value(&style, properties(&Mark::Strong)).and_then(is_bold).filter(|_| !is_bold_anyway);
    let italic = value(&style, properties(&Mark::Em)).and_then(is_italic);
    for (mark, is_given) in [(Mark::Strong, bold), (Mark::Em, italic)] {
        let Some(is_given) = is_given else { continue };
        formatting.gives.retain(|given| *given != mark);
        if is_given { formatting.gives.push(mark) } else { formatting.cancels.push(mark) }
    }

    // As in a browser, this replaces the element's own line, and can't take away that of an element around it.
    if let Some(lines) = value(&style, &DECORATION).filter(|lines| *lines != "inherit") {
        let has = |line| lines.split_whitespace().any(|word| word == line);
        formatting.gives.retain(|given| *given != Mark::Strike && (*given != Mark::Underline || has("underline")));
        formatting.gives.extend(has("line-through").then_some(Mark::Strike));
        formatting.underlines_unless_linked = has("underline");
    }
    formatting
}

/// `None` for a weight that is neither, such as 500.
fn is_bold(weight: &str) -> Option<bool> {
    match (weight, weight.parse::<u16>()) {
        ("bold" | "bolder", _) | (_, Ok(600..)) => Some(true),
        ("normal" | "lighter" | "initial", _) | (_, Ok(..500)) => Some(false),
        _ => None,
    }
}

fn is_italic(slant: &str) -> Option<bool> {
    match slant.split_whitespace().next()? {
        "italic" | "oblique" => Some(true),
        "normal" | "initial" => Some(false),
        _ => None,
    }
}
