//! `{"data", "errors"}`, written as it is made.

use async_graphql::{Pos, ServerError};
use ramie_domain::error::shortened;
use ramie_domain::{Error, Json, Result, code};
use ramie_engine::Reply;
use serde_json::json;

use crate::limits;
use crate::request::Selected;

const PATH: &str = "responsePath";
const LOCATIONS: &str = "locations";

pub(crate) fn invalid(message: impl Into<String>) -> Error {
    Error::new(code::GRAPHQL_INVALID, message)
}

pub(crate) fn expected(what: &str, got: &Json) -> Error {
    ramie_domain::json::expected(code::GRAPHQL_INVALID, what, got)
}

pub(crate) fn located(error: Error, positions: impl IntoIterator<Item = Pos>) -> Error {
    let locations = Vec::from_iter(positions.into_iter().map(|at| json!({ "line": at.line, "column": at.column })));
    if locations.is_empty() { error } else { error.with_data(LOCATIONS, locations) }
}

pub(crate) fn from_validation(error: ServerError) -> Error {
    located(invalid(shortened(&error.message)), error.locations)
}

/// Says that an error is of the field that has this key in the response.
pub(crate) fn within(key: &str) -> impl Fn(Error) -> Error {
    move |error| {
        let inner = error.data(PATH).and_then(Json::as_array).into_iter().flatten().cloned();
        let path = Vec::from_iter([key.into()].into_iter().chain(inner));
        error.with_data(PATH, path)
    }
}

fn to_wire(error: &Error) -> Json {
    let mut wire = json!({ "message": error.message() });
    for (key, known_as) in [("locations", LOCATIONS), ("path", PATH)] {
        if let Some(value) = error.data(known_as) {
            wire[key] = value.clone();
        }
    }
    wire["extensions"] = json!({ "code": error.code().name });
    if let Some(hint) = error.hint() {
        wire["extensions"]["hint"] = hint.into();
    }
    wire
}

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
