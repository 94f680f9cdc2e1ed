//! The connector host, against connectors that the tests run on loopback.

mod access;
mod accounts;
mod checker;
pub(crate) mod command_line;
mod content;
pub(crate) mod events;
mod failures;
mod fields;
pub(crate) mod harbour;
mod leavers;
pub(crate) mod mock;
mod model;
pub(crate) mod oauth;
mod ownership;
mod relations;
mod removals;
mod runs;
mod schedule;
mod settings;
mod waits;
