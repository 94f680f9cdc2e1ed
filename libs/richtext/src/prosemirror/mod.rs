//! ProseMirror JSON, with the names of Fibery's schema, in the envelope `{"doc": …, "comments": […]}`.

pub(crate) mod positions;
mod read;
mod write;

pub(crate) use self::read::{cell, content, is_done, known_mark, read, role};
pub(crate) use self::write::{mark, write};
use serde_json::{Value, json};

use crate::Error;

/// An image that is a block of its own.
pub(crate) const IMAGE_BLOCK: &str = "imageBlock";

pub(crate) fn parse(json: &str) -> Result<Value, Error> {
    serde_json::from_str(json).map_err(|error| Error::NotProseMirror(error.to_string()))
}

/// Completes what a client sent as a document's content, and keeps whatever else it holds.
pub(crate) fn into_envelope(content: Value) -> Result<Value, Error> {
    let mut envelope = if content["type"] == "doc" { json!({"doc": content}) } else { content };
    if envelope["doc"]["type"] != "doc" {
        return Err(Error::NotProseMirror(r#"expected {"doc": {"type": "doc", "content": […]}}"#.to_owned()));
    }
    match envelope["comments"] {
        Value::Null => envelope["comments"] = json!([]),
        Value::Array(_) => {}
        _ => return Err(Error::NotProseMirror(r#""comments" must be an array"#.to_owned())),
    }
    Ok(envelope)
}

/// Takes the top-level nodes out of an envelope.
pub(crate) fn take_nodes(envelope: &mut Value) -> Vec<Value> {
    envelope.pointer_mut("/doc/content").and_then(Value::as_array_mut).map(std::mem::take).unwrap_or_default()
}
