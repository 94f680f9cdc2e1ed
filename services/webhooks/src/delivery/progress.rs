//! How far a courier has come. It is saved behind the courier's back, so that no delivery waits for a commit; what a
//! crash loses of it is delivered again.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ramie_domain::Result;
use ramie_domain::stored::{from_stored, to_stored};
use ramie_store::{Fence, StoredWebhook, WebhookProgress};
use tokio::sync::Notify;

use crate::backoff::Backoff;
use crate::limits;
use crate::webhook::Run;

#[derive(Debug, Default)]
pub(super) struct Progress {
    /// `None` until the webhook has been loaded.
    revision: Option<i64>,
    replays: i64,
    pub(super) cursor: i64,
    pub(super) backoff: Option<Backoff>,
    pub(super) is_disabled: bool,
    runs: VecDeque<Run>,
    unsaved: Unsaved,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Unsaved {
    #[default]
    Nothing,
    /// It has only passed changes of other types, which matters to pruning alone.
    Skips,
    Work,
}

impl Progress {
    /// Takes over what a user's edit has set. The rest is newer here than in the row.
    pub(super) fn adopt(&mut self, stored: &StoredWebhook) -> Result<()> {
        if self.revision.is_none() {
            (self.runs, self.cursor) = (from_stored(&stored.runs)?, stored.cursor);
        }
        if self.replays != stored.replays {
            (self.replays, self.cursor) =
                (stored.replays, self.cursor.min(stored.replay_since.unwrap_or(stored.cursor)));
        }
        self.backoff = stored.backoff.as_deref().map(from_stored).transpose()?;
        (self.revision, self.is_disabled) = (Some(stored.revision), false);
        Ok(())
    }

    pub(super) fn add_run(&mut self, run: Run) {
        if self.runs.len() >= limits::RUNS {
            self.runs.pop_front();
        }
        self.runs.push_back(run);
    }
}

/// Between a courier and the dispatcher.
#[derive(Clone)]
pub(super) struct SharedProgress {
    progress: Arc<Mutex<Progress>>,
    has_work_to_save: Arc<Notify>,
}

impl SharedProgress {
    pub(super) fn new(has_work_to_save: Arc<Notify>) -> Self {
        Self { progress: Arc::default(), has_work_to_save }
    }

    pub(super) fn lock(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn update(&self, unsaved: Unsaved, update: impl FnOnce(&mut Progress)) {
        let mut progress = self.lock();
        update(&mut progress);
        progress.unsaved = progress.unsaved.max(unsaved);
        if unsaved == Unsaved::Work {
            self.has_work_to_save.notify_one();
        }
    }

    /// What to store, if at least `worth_saving` is unsaved. It then counts as saved.
    pub(super) fn take(&self, webhook: i64, fence: Fence, worth_saving: Unsaved) -> Result<Option<WebhookProgress>> {
        let mut progress = self.lock();
        let Some(revision) = progress.revision.filter(|_| progress.unsaved >= worth_saving) else { return Ok(None) };
        progress.unsaved = Unsaved::Nothing;
        Ok(Some(WebhookProgress {
            webhook,
            fence,
            revision,
            replays: progress.replays,
            cursor: progress.cursor,
            backoff: progress.backoff.as_ref().map(to_stored).transpose()?,
            is_disabled: progress.is_disabled,
            runs: to_stored(&progress.runs)?,
        }))
    }
}
