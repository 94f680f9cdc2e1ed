//! Errors, with their places in the request and in the response.

use async_graphql::{Pos, ServerError};
use ramie_domain::error::shortened;
use ramie_domain::{Error, Json, code};
use serde_json::json;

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

pub(crate) fn to_wire(error: &Error) -> Json {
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
