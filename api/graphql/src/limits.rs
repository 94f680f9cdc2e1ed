//! The limits of GraphQL requests, beside those of the queries and commands that they become. `docs/limits.md` states
//! them for users.

use ramie_domain::{Error, code};

/// The text of `query`. Larger values go in `variables`.
pub(crate) const QUERY_BYTES: usize = 4 << 20;
/// Names, values and opening brackets in that text. They are counted before it is parsed.
pub(crate) const TOKENS: usize = 500_000;
/// What parsing and validating take for a byte of the text, at most.
pub(crate) const MEMORY_FOR_BYTE: usize = 300;
/// Brackets within one another, and fields and fragments within one another.
pub(crate) const NESTING: usize = 50;
/// Fields, arguments and fragments, counted wherever a fragment is spread.
pub(crate) const TERMS: usize = 20_000;
/// Values that are written in the text, counted likewise.
pub(crate) const LITERALS: usize = 1_000_000;
/// Fields below `__schema` and `__type`. The usual introspection query has about 230.
pub(crate) const INTROSPECTED_FIELDS: usize = 500;
/// Lists of types, fields and arguments within one another, each of which multiplies the answer.
pub(crate) const INTROSPECTED_LISTS: usize = 3;
/// Errors that one response reports.
pub(crate) const ERRORS: usize = 100;

/// The entities of a list without a `limit`.
pub(crate) const DEFAULT_PAGE: u64 = 100;
/// Background jobs that one mutation starts.
pub(crate) const JOBS: usize = 10;
/// Files that one mutation fetches.
pub(crate) const FILES: usize = 100;

pub(crate) fn exceeded(message: String) -> Error {
    Error::new(code::LIMIT_EXCEEDED, message)
}
