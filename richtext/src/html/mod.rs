//! HTML: parsed as a browser would, within limits; sanitised; read into the tree and written from it.

pub(crate) mod address;
mod parse;
pub(crate) mod parts;
mod read;
mod sanitise;
mod write;

pub(crate) use read::read;
pub(crate) use sanitise::{is_allowed_tag, sanitise};
pub(crate) use write::{escape, mark_tag, write};

/// The attribute of a `<blockquote>` that makes it a callout.
pub(crate) const CALLOUT_ATTRIBUTE: &str = "data-callout";

/// Elements whose content is code or controls, and no part of the text.
pub(crate) const DROPPED_WITH_CONTENT: [&str; 12] = [
    "iframe", "math", "noembed", "noframes", "noscript", "object", "script", "select", "style", "svg", "template",
    "title",
];
