//! Keeps SQLite's write-ahead log from growing without end.
//!
//! SQLite starts its log afresh only at a moment when nobody is reading from it, and under overlapping reads that moment
//! never comes. So once the log is long, the writer waits for the readers that are under way.

use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use super::sqlite::BUSY_TIMEOUT;
use crate::{Result, Store};

/// Past this, the writer copies all of the log to the database, and SQLite then cuts the file back to it.
pub(super) const USUAL_BYTES: u64 = 32 << 20;
pub(super) const LONG_BYTES: u64 = 48 << 20;
const CHECKPOINT: &str = "PRAGMA wal_checkpoint(PASSIVE)";
const FIRST_WAIT_MILLIS: u64 = 500;
const LONGEST_WAIT_MILLIS: u64 = 32_000;

pub(super) struct Wal {
    path: PathBuf,
    /// A reader that outlasts a wait, such as a backup, doubles the next. That comes once the log is twice as long.
    wait_millis: AtomicU64,
    due_at_bytes: AtomicU64,
}

impl Wal {
    pub(super) fn of(database: &Path) -> Self {
        let mut path = database.as_os_str().to_owned();
        path.push("-wal");
        Self { path: path.into(), wait_millis: FIRST_WAIT_MILLIS.into(), due_at_bytes: LONG_BYTES.into() }
    }

    fn bytes(&self) -> u64 {
        self.path.metadata().map_or(0, |file| file.len())
    }
}

impl Store {
    /// Copies the log to the database beside the writer, who otherwise has to do it between two commits.
    pub async fn checkpoint_aside(&self) -> Result<()> {
        let is_due = self.wal.as_ref().is_some_and(|wal| (USUAL_BYTES / 8..LONG_BYTES).contains(&wal.bytes()));
        if is_due && self.aside.usage().in_use == 0 {
            self.aside.lend().await?.run(CHECKPOINT).await?;
        }
        Ok(())
    }

    pub(super) async fn shorten_wal(&self) -> Result<()> {
        let Some(wal) = &self.wal else { return Ok(()) };
        let mut bytes = wal.bytes();
        if bytes >= wal.due_at_bytes.load(Relaxed) {
            let (wait, usual_wait) = (wal.wait_millis.load(Relaxed), BUSY_TIMEOUT.as_millis());
            let checkpoint = format!(
                "PRAGMA busy_timeout = {wait}; PRAGMA wal_checkpoint(TRUNCATE); PRAGMA busy_timeout = {usual_wait}"
            );
            self.writer().await?.run(&checkpoint).await?;
            bytes = wal.bytes();
            wal.wait_millis.store(LONGEST_WAIT_MILLIS.min(2 * wait), Relaxed);
            wal.due_at_bytes.store(2 * bytes, Relaxed);
        } else if bytes > USUAL_BYTES {
            self.writer().await?.run(CHECKPOINT).await?;
        }
        if bytes < LONG_BYTES {
            wal.wait_millis.store(FIRST_WAIT_MILLIS, Relaxed);
            wal.due_at_bytes.store(LONG_BYTES, Relaxed);
        }
        Ok(())
    }
}
