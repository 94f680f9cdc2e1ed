//! Makes sure that all nodes use one file storage, and that it is the one with the workspace's files.
//!
//! The storage holds a mark: a number that each start raises, first there and then in the database. So another storage
//! lacks it, and a copy of the storage has fallen behind. A node that starts first has the running ones raise it, which
//! also finds out a copy that was made a moment ago.

use std::time::Duration;

use ramie_domain::{Error, Result, code};
use ramie_store::BackgroundPool;

use crate::{Engine, FileStorage};

/// For the running nodes to raise the mark. One that takes longer is taken to be on its way down.
const LONGEST_WAIT: Duration = Duration::from_secs(5);
const POLL: Duration = Duration::from_millis(10);

impl Engine {
    /// The storage, to add bytes to or remove them from. One that was away at the start is checked first.
    pub(super) async fn checked_storage(&self) -> Result<&FileStorage> {
        if self.check_storage().await? {
            return Ok(&self.settings().files);
        }
        tracing::error!("--files-url names another storage than the workspace's");
        Err(Error::new(code::STORAGE_AWAY, "This node's --files-url names another storage than the workspace's."))
    }

    /// Whether the storage is the workspace's.
    pub(crate) async fn check_storage(&self) -> Result<bool> {
        let mut is_checked = self.0.is_storage_checked.lock().await;
        if !*is_checked {
            let is_alone = !self.have_others_raise_mark().await?;
            let has_nothing_to_miss = !self.is_shared() && !self.reader().await?.files().any_stored().await?;
            *is_checked = self.raise_mark(is_alone && (self.settings().adopts_files || has_nothing_to_miss)).await?;
        }
        Ok(*is_checked)
    }

    /// Returns whether there are any.
    async fn have_others_raise_mark(&self) -> Result<bool> {
        let before = self.storage_mark().await?;
        if !self.0.store.announce_node().await? {
            return Ok(false);
        }
        let raised = async {
            while self.storage_mark().await? == before {
                tokio::time::sleep(POLL).await;
            }
            Ok(true)
        };
        tokio::time::timeout(LONGEST_WAIT, raised).await.unwrap_or(Ok(true))
    }

    /// Returns whether it has: it doesn't if the storage is behind the database, unless it is to adopt any.
    pub(crate) async fn raise_mark(&self, adopts: bool) -> Result<bool> {
        let (storage, lock) = (&self.settings().files, self.0.store.lock_storage_mark().await?);
        let expected = self.storage_mark().await?;
        let found = if adopts || expected == 0 { expected } else { storage.mark().await? };
        if found >= expected {
            let mark = found.saturating_add(1);
            storage.set_mark(mark).await?;
            let save = self.write_in_background(BackgroundPool::Urgent, mark, |session, mark| {
                Box::pin(async { Ok(session.this_copy().set_storage_mark(*mark).await?) })
            });
            save.await?;
        }
        if let Some(lock) = lock {
            lock.commit().await?;
        }
        Ok(found >= expected)
    }

    async fn storage_mark(&self) -> Result<i64> {
        Ok(self.reader().await?.this_copy().load().await?.storage_mark)
    }
}
