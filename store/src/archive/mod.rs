//! Reads whole tables for a backup, and loads them from one.
//!
//! A row travels as a line of JSON: an array of its values, which is the same from either database.

mod load;
mod scan;
mod tables;

pub use self::scan::{Page, Scan};
pub use self::tables::{LEFT_OUT, Table};
use crate::Result;
use crate::dialect::{Transfer, transfer};
use crate::subjects::ArchiveStore;

impl ArchiveStore<'_> {
    fn transfer(self) -> &'static dyn Transfer {
        transfer(self.session.dialect().backend())
    }

    async fn lift_time_limits(self) -> Result<()> {
        match self.transfer().lift_time_limits() {
            Some(statements) => self.session.run(statements).await,
            None => Ok(()),
        }
    }
}
