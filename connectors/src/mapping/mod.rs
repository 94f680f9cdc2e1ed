//! From a source's schema and items to ours. Nothing here does I/O.
//!
//! ```text
//! SourceSchema → Blueprint (what each field means) → Layout (which field of ours holds it)
//! Item → Record (its values, read as the blueprint says)
//! ```

mod blueprint;
mod cell;
mod dates;
pub(crate) mod key_list;
mod kind;
mod layout;
mod location;
mod names;
pub(crate) mod ownership;
mod record;

pub(crate) use blueprint::{Blueprint, Cardinality, Column, Link, SYNC_ACTION, Table};
pub(crate) use cell::Cell;
pub(crate) use kind::Kind;
pub(crate) use layout::{Database, Layout, Space};
pub(crate) use record::{Reading, Record};

#[cfg(test)]
mod tests;
