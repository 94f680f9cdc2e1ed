//! The one write path: a job is queued, shares a transaction with those that wait with it, and is answered once that
//! is on disk.

mod content;
mod group;
mod held;
mod job;
mod schema_change;
mod transaction;
mod unlogged;
mod writer;

pub(crate) use self::held::Held;
pub use self::job::WriteJob;
pub use self::transaction::{Step, Transaction};
pub(crate) use self::writer::Writer;
