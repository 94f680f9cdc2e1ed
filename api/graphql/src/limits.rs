//! The limits of GraphQL requests, beside those of the queries and commands that they become. `docs/limits.md` states
//! them for users.

use ramie_domain::{Error, Json, code};

/// The text of `query`. Larger values go in `variables`.
pub(crate) const QUERY_BYTES: usize = 4 << 20;
/// Brackets within one another, and fields and fragments within one another.
pub(crate) const NESTING: usize = 50;
/// Fields, arguments and fragments, counted wherever a fragment is spread.
pub(crate) const TERMS: usize = 20_000;
/// Values that are written in the text, counted likewise.
pub(crate) const LITERALS: usize = 5_000_000;
/// Fields below `__schema` and `__type`. The usual introspection query has about 230.
pub(crate) const INTROSPECTED_FIELDS: usize = 500;
/// Lists of types, fields and arguments within one another, each of which multiplies the answer.
pub(crate) const INTROSPECTED_LISTS: usize = 3;
/// Errors that one response reports.
pub(crate) const ERRORS: usize = 100;

/// The entities of a list without a `limit`.
pub(crate) const DEFAULT_PAGE: u64 = 100;
/// Entities and links that one mutation writes or lists, and entities that one of its filters selects.
pub(crate) const WRITES: usize = 100_000;
/// Different filters that one mutation runs. Each is a query, during which other writers wait.
pub(crate) const LOOKUPS: usize = 10_000;
/// Background jobs that one mutation starts.
pub(crate) const JOBS: usize = 10;
/// Files that one mutation fetches.
pub(crate) const FILES: usize = 100;
/// Names of fields in one template.
pub(crate) const TEMPLATE_NAMES: usize = 1000;

pub(crate) fn exceeded(message: String) -> Error {
    Error::new(code::LIMIT_EXCEEDED, message)
}

/// About how much memory a copy of a value takes.
pub(crate) fn weight(json: &Json) -> usize {
    size_of::<Json>()
        + match json {
            Json::String(text) => text.len(),
            Json::Number(number) => number.as_str().len(),
            Json::Array(items) => items.iter().map(weight).sum(),
            Json::Object(members) => members.iter().map(|(key, value)| key.len() + weight(value)).sum(),
            Json::Null | Json::Bool(_) => 0,
        }
}
