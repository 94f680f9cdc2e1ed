//! How far a run has read, so that it can go on from there after a wait, on any node and after a restart.

use std::collections::BTreeMap;

use ramie_domain::Result;
use ramie_domain::stored::to_stored;
use ramie_engine::{Engine, Fence};
use ramie_store::syncs::{RunMark, StoredRun};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::Progress;
use super::removal::Listing;
use crate::paging::Place;

/// It is stored from a run's first wait on. Until then, a run that is cut off begins again, and so reads nothing stale.
#[derive(Default, Deserialize, Serialize)]
pub(crate) struct Bookmark {
    /// The sync's revision and the `lastSynchronizedAt` that the pages were read for.
    pub(super) basis: Option<(i64, Option<i64>)>,
    /// What the items of those pages are marked with. Whatever lacks this mark at a listing's end is removed.
    pub(super) pass: i64,
    /// By the type's id.
    pub(super) types: BTreeMap<String, Reached>,
    /// Since the last page that was written.
    pub(crate) waits: u32,
    pub(super) has_waited: bool,
}

/// One type's pages so far. All their items are written.
#[derive(Clone, Default, Deserialize, Serialize)]
pub(super) struct Reached {
    pub(super) place: Place,
    pub(super) fetched: usize,
    pub(super) listing: Listing,
    /// Its removals and its links are made too.
    pub(super) is_done: bool,
    /// The place is from before a restart or several waits, and the source may have forgotten it.
    #[serde(skip)]
    pub(super) is_old: bool,
}

impl Bookmark {
    /// One that can't be read is none, and its run begins again.
    pub(crate) fn of(engine: &Engine, run: &StoredRun) -> Option<Self> {
        let plain = engine.settings().secret_key.open(&run.id.to_string(), run.bookmark.as_ref()?).ok()?;
        let mut bookmark: Self = serde_json::from_slice(&plain).ok()?;
        bookmark.note_age();
        Some(bookmark)
    }

    /// The source may have forgotten its places by now.
    pub(crate) fn note_age(&mut self) {
        self.types.values_mut().for_each(|reached| reached.is_old = true);
    }

    /// Notes that the run waits until `until`, in milliseconds.
    pub(crate) async fn wait(
        &mut self,
        engine: &Engine,
        run: (Uuid, Fence),
        progress: &Progress,
        until: i64,
    ) -> Result<()> {
        (self.waits, self.has_waited) = (self.waits + 1, true);
        self.save(engine, run, progress, Some(until)).await
    }

    /// It is sealed, since a `nextPageConfig` may hold a token.
    pub(super) async fn save(
        &self,
        engine: &Engine,
        (run, fence): (Uuid, Fence),
        progress: &Progress,
        resume_at: Option<i64>,
    ) -> Result<()> {
        let bookmark = engine.settings().secret_key.seal(&run.to_string(), to_stored(self)?.as_bytes())?;
        let mark = RunMark { run, bookmark, progress: to_stored(progress)?, resume_at };
        let save = engine.write_with((fence, mark), |transaction, (fence, mark)| {
            Box::pin(async move {
                transaction.session().leases().check_fence(*fence).await?;
                Ok(transaction.session().runs().save_mark(mark.clone()).await?)
            })
        });
        save.await
    }
}
