//! Conversions, edits and limits, through the crate's public calls.
#![allow(clippy::unwrap_used)]

mod conversion;
mod edits;
mod limits;
mod merging;
mod pasted;
mod random_edits;
mod round_trip;
mod safety;

use ramie_richtext::{Document, Format, Syntax};
use serde_json::{Value, json};

fn markdown(source: &str) -> Document {
    Document::parse(Syntax::Markdown, source).unwrap()
}

fn html(source: &str) -> Document {
    Document::parse(Syntax::Html, source).unwrap()
}

fn prosemirror(nodes: Value) -> Document {
    Document::from_json(json!({"type": "doc", "content": nodes})).unwrap()
}

fn render(document: &Document, format: Format) -> String {
    document.render(format).unwrap().into_owned()
}

/// Of a document that is kept in one syntax.
fn source(document: &Document) -> &str {
    let [(_, source)] = Vec::from_iter(document.sources())[..] else { unreachable!("{document:?}") };
    source
}

/// The document's top-level ProseMirror nodes.
fn nodes(document: &Document) -> Value {
    serde_json::from_str::<Value>(&render(document, Format::JSON)).unwrap()["doc"]["content"].take()
}

fn paragraph(text: &str) -> Value {
    json!({"type": "paragraph", "content": [{"type": "text", "text": text}]})
}
