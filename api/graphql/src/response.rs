//! `{"data", "errors"}`, written as it is made.

use ramie_domain::{Error, Json, Result};
use ramie_engine::Reply;

use crate::error::to_wire;
use crate::limits;
use crate::request::Selected;

async fn write_errors(reply: &mut Reply, errors: &[Error]) -> Result<()> {
    reply.push(r#""errors":"#);
    reply.write_json(&Vec::from_iter(errors.iter().take(limits::ERRORS).map(to_wire))).await
}

/// The whole response to a request that was not run.
pub(crate) async fn write_refusal(reply: &mut Reply, errors: &[Error]) -> Result<()> {
    reply.push("{");
    write_errors(reply, errors).await?;
    reply.push("}");
    Ok(())
}

/// The data comes next.
pub(crate) fn open(reply: &mut Reply) {
    reply.push(r#"{"data":"#);
}

pub(crate) async fn close(reply: &mut Reply, errors: &[Error]) -> Result<()> {
    if !errors.is_empty() {
        reply.push(",");
        write_errors(reply, errors).await?;
    }
    reply.push("}");
    Ok(())
}

/// Begins the member of an object that has this index. A GraphQL name needs no escapes.
pub(crate) fn write_key(reply: &mut Reply, index: usize, key: &str) {
    for piece in [if index == 0 { "\"" } else { ",\"" }, key, "\":"] {
        reply.push(piece);
    }
}

/// Writes what `fields` select of a value whose objects have all their fields, `__typename` among them.
pub(crate) async fn write_selected(reply: &mut Reply, value: &Json, fields: &[Selected]) -> Result<()> {
    match value {
        Json::Array(items) => {
            reply.push("[");
            for (index, item) in items.iter().enumerate() {
                reply.push(if index == 0 { "" } else { "," });
                Box::pin(write_selected(reply, item, fields)).await?;
            }
            reply.push("]");
        }
        Json::Object(_) => {
            reply.push("{");
            for (index, field) in fields.iter().enumerate() {
                write_key(reply, index, &field.key);
                Box::pin(write_selected(reply, &value[field.name.as_str()], &field.fields)).await?;
            }
            reply.push("}");
        }
        scalar => reply.write_json(scalar).await?,
    }
    Ok(())
}
