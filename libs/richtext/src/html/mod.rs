//! HTML: parsed as a browser would, within limits; sanitised; read into the tree and written from it.

pub(crate) mod address;
mod parse;
mod plain;
mod read;
mod sanitise;
pub(crate) mod style;
mod write;

pub(crate) use parse::parse;
pub(crate) use plain::is_plain;
pub(crate) use read::{cell, checkbox, read, role};
pub(crate) use sanitise::{is_allowed_tag, sanitise};
pub(crate) use style::formatting;
pub(crate) use write::{escape, escape_attribute, mark_tag, write};

/// The attribute of a `<blockquote>` that makes it a callout.
pub(crate) const CALLOUT_ATTRIBUTE: &str = "data-callout";

/// Elements whose content is code or controls, and no part of the text.
pub(crate) const DROPPED_WITH_CONTENT: [&str; 12] = [
    "iframe", "math", "noembed", "noframes", "noscript", "object", "script", "select", "style", "svg", "template",
    "title",
];
