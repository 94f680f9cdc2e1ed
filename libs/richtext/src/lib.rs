//! Rich text as Markdown, HTML, ProseMirror JSON and plain text. Pure: no I/O.
//!
//! A [`Document`] keeps the text it was written as, so reading it in that format loses nothing. Every other format is
//! made through one tree, which holds only what is safe to show. An edit that comes in one format is merged into what
//! the document holds in the others.

mod document;
mod edit;
mod error;
mod expansion;
mod format;
mod html;
pub mod limits;
mod markdown;
mod merge;
mod plain;
mod prosemirror;
mod rendition;
mod role;
mod spans;
mod tree;

pub use document::Document;
pub use error::Error;
pub use format::{Format, Syntax};
pub use merge::with_tags_for_styles;
