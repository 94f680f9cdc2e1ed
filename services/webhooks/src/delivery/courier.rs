//! Sends one webhook's changes in order, for as long as this node holds its lease.

use std::time::Duration;

use ramie_domain::value::time;
use ramie_domain::{Result, code};
use ramie_engine::{Engine, FeedEntry, FeedPage};
use ramie_store::Lease;
use tokio::sync::watch;
use tokio::time::{Instant, sleep, sleep_until};

use super::progress::{SharedProgress, Unsaved};
use super::tail::Tail;
use super::target::{Endpoint, Outcome};
use crate::backoff::Backoff;
use crate::owner::{may_hear, pause_for_owner};
use crate::webhook::{Run, State};

const CHANGES_IN_A_PAGE: usize = 256;
/// A page shows what the owner could see when it was read, so an older one is read again.
const PAGE_LIFETIME: Duration = Duration::from_millis(500);
const PAUSE_AFTER_TROUBLE: Duration = Duration::from_secs(1);

/// What the dispatcher tells a courier. Its closing means to stop at once.
#[derive(Debug, Clone, Copy)]
pub(super) struct Permit {
    /// The latest that the dispatcher has seen.
    pub(super) revision: i64,
    /// When the lease may have run out. Where there are no other nodes, never.
    pub(super) until: Option<Instant>,
}

impl Permit {
    fn is_valid(&self) -> bool {
        self.until.is_none_or(|until| Instant::now() < until)
    }
}

pub(super) struct Courier {
    pub(super) engine: Engine,
    pub(super) lease: Lease,
    pub(super) permit: watch::Receiver<Permit>,
    pub(super) tail: watch::Receiver<Tail>,
    pub(super) progress: SharedProgress,
}

impl Courier {
    pub(super) async fn run(mut self) {
        let mut target = None;
        while self.permit.has_changed().is_ok() && !self.engine.is_stopping() {
            if let Err(error) = self.step(&mut target).await {
                tracing::debug!(webhook = self.lease.webhook, %error, "delivery has to wait");
                self.engine.rest(PAUSE_AFTER_TROUBLE).await;
            }
        }
    }

    async fn step(&mut self, known: &mut Option<Endpoint>) -> Result<()> {
        let revision = self.permit.borrow().revision;
        let Some(target) = known.as_ref().filter(|target| target.revision >= revision) else {
            *known = self.load().await?;
            return Ok(());
        };
        let (cursor, backoff, is_disabled) = {
            let progress = self.progress.lock();
            (progress.cursor, progress.backoff, progress.is_disabled)
        };
        if target.state != State::Active || is_disabled {
            self.unless_edited(target, std::future::pending::<()>()).await;
        } else if let Some(wait) = backoff.and_then(|backoff| (backoff.next_try - time::now()).to_std().ok()) {
            self.unless_edited(target, sleep(wait)).await;
        } else if !self.permit.borrow().is_valid() {
            self.unless_edited(target, self.permit.clone().wait_for(Permit::is_valid)).await;
        } else if let Some(page) =
            self.read(target, cursor, if backoff.is_some() { 1 } else { CHANGES_IN_A_PAGE }).await?
        {
            // Asked after reading, so that no change is sent by settings from before its commit.
            if self.engine.reader().await?.webhook_version(self.lease.webhook).await?
                != Some((self.lease.fence, target.revision))
            {
                *known = self.load().await?;
            } else if self.deliver(target, &page).await? && page.is_last {
                self.unless_edited(target, news(self.tail.clone(), target, &self.progress)).await;
            }
        }
        Ok(())
    }

    /// `None`, after a pause, if the webhook is no longer this courier's. The dispatcher will soon notice too.
    async fn load(&mut self) -> Result<Option<Endpoint>> {
        let stored = self.engine.reader().await?.webhook(self.lease.webhook).await?;
        let Some(stored) = stored.filter(|stored| stored.fence == self.lease.fence) else {
            self.engine.rest(PAUSE_AFTER_TROUBLE).await;
            return Ok(None);
        };
        let target = Endpoint::new(&self.engine, &stored).await?;
        self.progress.lock().adopt(&stored)?;
        Ok(Some(target))
    }

    /// `None` means to think again.
    async fn read(&self, target: &Endpoint, cursor: i64, limit: usize) -> Result<Option<FeedPage>> {
        let owner = self.engine.actor_for(target.owner).await?;
        let Some(owner) = owner.filter(|owner| may_hear(&self.engine, owner, &target.selection)) else {
            pause_for_owner(&self.engine, self.lease.webhook, target.revision).await?;
            self.unless_edited(target, std::future::pending::<()>()).await;
            return Ok(None);
        };
        match self.engine.read_feed(&owner, &target.selection, cursor, limit).await {
            Err(error) if error.code() == code::CHANGES_GONE => self.pass_pruned(cursor).await.map(|()| None),
            page => page.map(Some),
        }
    }

    /// Goes on with the oldest change that is kept, and tells so in a run.
    async fn pass_pruned(&self, cursor: i64) -> Result<()> {
        let pruned = self.engine.log_bounds().await?.pruned;
        let error = Some(format!("the changes after {cursor}, up to {pruned}, were pruned before it came to them"));
        self.progress.update(Unsaved::Work, |progress| {
            progress.add_run(Run { sequence: pruned, started_at: time::now(), elapsed_millis: 0, status: None, error });
            progress.cursor = pruned;
        });
        Ok(())
    }

    /// Returns whether it got through the whole page.
    async fn deliver(&self, target: &Endpoint, page: &FeedPage) -> Result<bool> {
        let read_at = Instant::now();
        for entry in &page.entries {
            let is_outdated = self.permit.borrow().revision > target.revision || read_at.elapsed() > PAGE_LIFETIME;
            if is_outdated || self.engine.is_stopping() || !self.try_once(target, entry).await? {
                return Ok(false);
            }
        }
        if self.progress.lock().cursor < page.next {
            self.progress.update(Unsaved::Work, |progress| (progress.cursor, progress.backoff) = (page.next, None));
        }
        Ok(true)
    }

    /// Returns whether the receiver took the change.
    async fn try_once(&self, target: &Endpoint, entry: &FeedEntry) -> Result<bool> {
        let (outcome, run) = tokio::select! {
            biased;
            // Another node may be sending by now, and this must not arrive among its changes.
            () = lapse(self.permit.clone()) => return Ok(false),
            tried = target.post(&self.engine, entry) => tried?,
        };
        if let Some(error) = &run.error {
            tracing::debug!(webhook = self.lease.webhook, sequence = entry.sequence, error, "a delivery failed");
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
                tracing::warn!(webhook = self.lease.webhook, "a webhook is disabled, since its receiver is gone");
            }
        });
        Ok(matches!(outcome, Outcome::Delivered))
    }

    /// Waits for something, but not past an edit of the webhook, the loss of its lease or the server's stop.
    async fn unless_edited(&self, target: &Endpoint, wait: impl Future) {
        let mut permit = self.permit.clone();
        tokio::select! {
            _ = wait => {}
            _ = permit.wait_for(|permit| permit.revision > target.revision) => {}
            () = self.engine.stopping() => {}
        }
    }
}

/// Completes when the log may have something for the webhook. Meanwhile its cursor passes what is of other types.
async fn news(mut tail: watch::Receiver<Tail>, target: &Endpoint, progress: &SharedProgress) {
    let has_news = |tail: &Tail| {
        let cursor = progress.lock().cursor;
        if tail.last <= cursor {
            return false;
        }
        let has_nothing = target.selection.type_key.is_some_and(|type_key| tail.has_nothing_for(type_key, cursor));
        if has_nothing {
            progress.update(Unsaved::Skips, |progress| progress.cursor = tail.last);
        }
        !has_nothing
    };
    let _ = tail.wait_for(has_news).await;
}

/// Completes when the permit has run out or has been withdrawn.
async fn lapse(mut permit: watch::Receiver<Permit>) {
    while permit.borrow_and_update().is_valid() {
        let until = permit.borrow().until;
        tokio::select! {
            renewal = permit.changed() => if renewal.is_err() { return },
            () = sleep_until(until.unwrap_or_else(Instant::now)), if until.is_some() => {}
        }
    }
}
