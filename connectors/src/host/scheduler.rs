//! Finds the syncs that have work waiting, and gives each a worker under its lease.

use std::collections::HashMap;
use std::panic::AssertUnwindSafe;
use std::sync::{MutexGuard, PoisonError};
use std::time::Duration;

use futures_util::FutureExt;
use ramie_domain::value::time::now_millis;
use ramie_domain::{Error, Result, code};
use ramie_engine::LeaseOn;
use tokio_util::sync::CancellationToken;
use uuid::Uuid;

use super::Host;
use super::worker::Worker;
use crate::limits;

/// How soon a node notices a run that is due, or that another node has left.
const POLL: Duration = Duration::from_secs(1);

impl Host {
    pub(super) async fn schedule(self) {
        loop {
            if let Err(error) = self.staff_waiting_syncs().await {
                tracing::debug!(%error, "could not look for syncs with work to do");
            }
            tokio::select! {
                _ = tokio::time::timeout(POLL, self.node.has_work.notified()) => {}
                () = self.engine.stopping() => return,
            }
        }
    }

    /// Spares this node's worker the wait until it finds that its lease was revoked.
    pub(super) fn stop_worker(&self, sync: Uuid) {
        self.workers().get(&sync).inspect(|worker| worker.cancel());
        self.node.run_ended.notify_waiters();
        self.node.has_work.notify_one();
    }

    async fn staff_waiting_syncs(&self) -> Result<()> {
        let session = self.engine.reader().await?;
        let due = session.runs().due_syncs(now_millis()).await?.into_iter().map(LeaseOn::Sync);
        let mut waiting = session.leases().free_subjects(due.collect()).await?;
        // When not all can have a worker, none is always last.
        rand::seq::SliceRandom::shuffle(waiting.as_mut_slice(), &mut rand::rng());
        let mut workers = self.workers();
        for subject in waiting {
            if let LeaseOn::Sync(sync) = subject
                && workers.len() < limits::SYNCS_AT_ONCE
                && !workers.contains_key(&sync)
            {
                let stop = CancellationToken::new();
                workers.insert(sync, stop.clone());
                self.engine.spawn(self.clone().attend(sync, stop));
            }
        }
        Ok(())
    }

    async fn attend(self, sync: Uuid, stop: CancellationToken) {
        match self.work_under_lease(sync, stop).await {
            Ok(()) => {}
            Err(error) if error.code() == code::LEASE_LOST => tracing::info!(%sync, "a sync's worker lost its lease"),
            Err(error) => {
                tracing::warn!(%sync, %error, "a sync's work was broken off, and will be taken up again");
                drop(tokio::time::timeout(POLL, self.engine.stopping()).await);
            }
        }
        self.workers().remove(&sync);
        self.node.has_work.notify_one();
    }

    /// Work that is stopped is simply dropped: it is all in transactions, and its run stays for the next worker.
    async fn work_under_lease(&self, sync: Uuid, stop: CancellationToken) -> Result<()> {
        if !self.may_work_on(sync).await? {
            return Ok(());
        }
        let Some(lease) = self.engine.take_lease(LeaseOn::Sync(sync)).await? else { return Ok(()) };
        let worker = Worker { host: self, sync, fence: lease.fence() };
        let work = AssertUnwindSafe(worker.work()).catch_unwind();
        let outcome = tokio::select! {
            outcome = work => outcome.unwrap_or_else(|_| Err(Error::internal("a sync panicked"))),
            () = lease.lost() => Err(Error::new(code::LEASE_LOST, "The work has lost its lease.")),
            () = stop.cancelled() => Ok(()),
            () = self.engine.stopping() => Ok(()),
        };
        self.engine.release_lease(lease).await;
        outcome
    }

    /// A paused sync works only on a run that somebody has asked for.
    async fn may_work_on(&self, id: Uuid) -> Result<bool> {
        let Some(sync) = self.engine.reader().await?.syncs().find(id).await? else { return Ok(false) };
        Ok(self.review_pause(&sync).await?.is_none()
            || self.engine.reader().await?.runs().unfinished(id).await?.is_some())
    }

    fn workers(&self) -> MutexGuard<'_, HashMap<Uuid, CancellationToken>> {
        self.node.workers.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
