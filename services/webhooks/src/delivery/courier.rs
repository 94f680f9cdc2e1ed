//! Sends one webhook's changes in order.

use std::time::Duration;

use ramie_domain::value::time;
use ramie_domain::{Result, code};
use ramie_engine::{Consumer, Engine, FeedEntry, FeedPage, LEASE_ROUND, Lease, Next};
use tokio::sync::watch;
use tokio::time::Instant;

use super::endpoint::{Endpoint, Outcome};
use super::progress::{SharedProgress, Unsaved};
use crate::backoff::Backoff;
use crate::owner::{may_hear, pause_for_owner};
use crate::webhook::{Run, State};

const CHANGES_IN_A_PAGE: usize = 256;
/// A page shows what the owner could see when it was read, so an older one is read again.
const PAGE_LIFETIME: Duration = Duration::from_millis(500);

pub(super) struct Courier {
    pub(super) engine: Engine,
    pub(super) webhook: i64,
    /// The latest that the dispatcher has seen.
    pub(super) revision: watch::Receiver<i64>,
    pub(super) progress: SharedProgress,
    /// `None` until the webhook has been loaded.
    pub(super) endpoint: Option<Endpoint>,
}

impl Consumer for Courier {
    async fn step(&mut self, lease: &Lease) -> Result<Next> {
        let Some(endpoint) = self.endpoint.as_ref().filter(|endpoint| !self.is_edited(endpoint)) else {
            return self.load().await;
        };
        let (cursor, backoff, is_disabled) = {
            let progress = self.progress.lock();
            (progress.cursor, progress.backoff, progress.is_disabled)
        };
        if endpoint.state != State::Active || is_disabled {
            return Ok(Next::Never);
        }
        if let Some(wait) = backoff.and_then(|backoff| (backoff.next_try - time::now()).to_std().ok()) {
            return Ok(Next::After(wait));
        }

        let owner = self.engine.actor_for(endpoint.owner).await?;
        let Some(owner) = owner.filter(|owner| may_hear(&self.engine, owner, &endpoint.selection)) else {
            return pause_for_owner(&self.engine, self.webhook, endpoint.revision).await.map(|()| Next::Never);
        };
        let limit = if backoff.is_some() { 1 } else { CHANGES_IN_A_PAGE };
        let page = match self.engine.read_feed(&owner, &endpoint.selection, cursor, limit).await {
            Err(error) if error.code() == code::CHANGES_GONE => return self.pass_pruned(cursor).await,
            page => page?,
        };

        // Asked after reading, so that no change is sent by settings from before its commit.
        let revision = self.engine.reader().await?.webhooks().revision(self.webhook, lease.fence()).await?;
        match revision {
            None => Ok(Next::After(LEASE_ROUND)),
            Some(revision) if revision != endpoint.revision => self.load().await,
            Some(_) if self.deliver(lease, endpoint, &page).await? && page.is_last => {
                Ok(Next::OnChange { position: page.next, type_key: endpoint.selection.type_key })
            }
            Some(_) => Ok(Next::Now),
        }
    }

    fn interrupted(&self) -> impl Future<Output = ()> + use<> {
        let (mut revision, known) = (self.revision.clone(), self.endpoint.as_ref().map(|endpoint| endpoint.revision));
        async move { drop(revision.wait_for(|revision| known.is_some_and(|known| *revision > known)).await) }
    }

    fn pass(&mut self, sequence: i64) {
        self.progress.update(Unsaved::Skips, |progress| progress.cursor = sequence);
    }
}

impl Courier {
    fn is_edited(&self, endpoint: &Endpoint) -> bool {
        *self.revision.borrow() > endpoint.revision
    }

    async fn load(&mut self) -> Result<Next> {
        self.endpoint = None;
        let stored = self.engine.reader().await?.webhooks().find(self.webhook).await?;
        // If it is deleted, the dispatcher will soon notice too.
        let Some(stored) = stored else { return Ok(Next::Never) };
        let endpoint = Endpoint::new(&self.engine, &stored).await?;
        self.progress.lock().adopt(&stored)?;
        self.endpoint = Some(endpoint);
        Ok(Next::Now)
    }

    /// Goes on with the oldest change that is kept, and tells so in a run.
    async fn pass_pruned(&self, cursor: i64) -> Result<Next> {
        let pruned = self.engine.log_bounds().await?.pruned;
        let error = Some(format!("the changes after {cursor}, up to {pruned}, were pruned before it came to them"));
        self.progress.update(Unsaved::Work, |progress| {
            progress.add_run(Run { sequence: pruned, started_at: time::now(), elapsed_millis: 0, status: None, error });
            progress.cursor = pruned;
        });
        Ok(Next::Now)
    }

    /// Returns whether it got through the whole page.
    async fn deliver(&self, lease: &Lease, endpoint: &Endpoint, page: &FeedPage) -> Result<bool> {
        let read_at = Instant::now();
        for entry in &page.entries {
            let is_outdated = self.is_edited(endpoint) || read_at.elapsed() > PAGE_LIFETIME;
            if is_outdated || !lease.is_valid() || self.engine.is_stopping() || !self.try_once(endpoint, entry).await? {
                return Ok(false);
            }
        }
        if self.progress.lock().cursor < page.next {
            self.progress.update(Unsaved::Work, |progress| (progress.cursor, progress.backoff) = (page.next, None));
        }
        Ok(true)
    }

    /// Returns whether the receiver took the change.
    async fn try_once(&self, endpoint: &Endpoint, entry: &FeedEntry) -> Result<bool> {
        let (outcome, run) = endpoint.post(&self.engine, entry).await?;
        if let Some(error) = &run.error {
            tracing::debug!(webhook = self.webhook, sequence = entry.sequence, error, "a delivery failed");
        }
        self.progress.update(Unsaved::Work, |progress| {
            progress.add_run(run);
            // What came before is not for it, and need not be kept while this change waits.
            progress.cursor = entry.sequence - 1;
            progress.backoff = match outcome {
                Outcome::Delivered => return (progress.cursor, progress.backoff) = (entry.sequence, None),
                Outcome::Failed { retry_after } => Backoff::next(progress.backoff, time::now(), retry_after),
                Outcome::Gone => None,
            };
            progress.is_disabled = progress.backoff.is_none();
            if progress.is_disabled {
                tracing::warn!(webhook = self.webhook, "a webhook is disabled, since its receiver is gone");
            }
        });
        Ok(matches!(outcome, Outcome::Delivered))
    }
}
