//! The connector host, against connectors that the tests run on loopback.

mod access;
mod accounts;
mod checker;
pub(crate) mod command_line;
mod content;
mod events;
mod failures;
mod fields;
pub(crate) mod harbour;
pub(crate) mod mock;
mod model;
mod oauth;
mod ownership;
mod relations;
mod runs;
mod schedule;
mod settings;
