//! Whether this node can serve.

use std::sync::PoisonError;
use std::time::{Duration, Instant};

use ramie_domain::{Error, Result, code};

use crate::Engine;

/// With less room than this, the next write is likely to fail.
const LEAST_FREE_BYTES: u64 = 1 << 20;
/// For how long a write that found the disk full counts. A node can't see PostgreSQL's disk in any other way.
const FULL_FOR: Duration = Duration::from_secs(10);

impl Engine {
    /// Whether the database answers, and there is room to write.
    pub async fn check_health(&self) -> Result<()> {
        // The first try may meet a connection from before the database's restart.
        if self.reload_snapshot().await.is_err() {
            self.reload_snapshot().await?;
        }
        let was_full_at = *self.0.disk_was_full_at.lock().unwrap_or_else(PoisonError::into_inner);
        if was_full_at.is_some_and(|moment| moment.elapsed() < FULL_FOR) {
            return Err(Error::new(code::DISK_FULL, "The disk is full: a write has just failed for that."));
        }
        self.require_free_disk(LEAST_FREE_BYTES)
    }

    /// In the data directory.
    pub fn require_free_disk(&self, bytes: u64) -> Result<()> {
        match fs4::available_space(&self.settings().scratch_dir) {
            Ok(free) if free < bytes => Err(Error::new(code::DISK_FULL, "The server's disk is full.")),
            _ => Ok(()),
        }
    }

    pub(crate) fn note_full_disk(&self) {
        *self.0.disk_was_full_at.lock().unwrap_or_else(PoisonError::into_inner) = Some(Instant::now());
    }
}
