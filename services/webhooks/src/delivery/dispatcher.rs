//! Holds this node's leases, keeps a courier running for each, and saves their progress.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use ramie_domain::Result;
use ramie_engine::{BackgroundPool, Engine};
use ramie_store::{Lease, WebhookProgress};
use tokio::sync::{Notify, watch};
use tokio::task::JoinSet;
use tokio::time::{Instant, MissedTickBehavior, interval, sleep_until, timeout};
use uuid::Uuid;

use super::courier::{Courier, Permit};
use super::progress::{SharedProgress, Unsaved};
use super::tail::Tail;

/// How long the webhooks of a node that has died wait for another.
const LEASE_TERM: Duration = Duration::from_secs(5);
/// A courier stops this long before its lease ends, so that its last request is over by then.
const LEASE_MARGIN: Duration = Duration::from_millis(500);
/// How often leases are renewed, and those that have run out are taken.
const ROUND: Duration = Duration::from_secs(1);
/// Gathers progress, so that saving it takes few commits. A crash repeats about this much.
const BETWEEN_SAVES: Duration = Duration::from_millis(50);
/// How long a request that is under way may hold up the server's stop.
const STOP_GRACE: Duration = Duration::from_secs(2);

pub(super) struct Dispatcher {
    engine: Engine,
    node: Uuid,
    tail: watch::Sender<Tail>,
    has_work_to_save: Arc<Notify>,
    held: HashMap<i64, Held>,
    couriers: JoinSet<()>,
}

/// Dropping it stops its courier.
struct Held {
    lease: Lease,
    permit: watch::Sender<Permit>,
    progress: SharedProgress,
}

impl Dispatcher {
    pub(super) fn new(engine: Engine, tail: watch::Sender<Tail>) -> Self {
        let (held, couriers) = (HashMap::new(), JoinSet::new());
        Self { engine, node: Uuid::new_v4(), tail, has_work_to_save: Arc::default(), held, couriers }
    }

    pub(super) async fn run(mut self) {
        let (mut edits, mut rounds, mut next_save) = (self.engine.webhook_edits(), interval(ROUND), Instant::now());
        rounds.set_missed_tick_behavior(MissedTickBehavior::Delay);
        loop {
            let work_to_save = async {
                sleep_until(next_save).await;
                self.has_work_to_save.notified().await;
            };
            let outcome = tokio::select! {
                () = self.engine.stopping() => break,
                _ = edits.changed() => self.review_leases(false).await,
                _ = rounds.tick() => self.round().await,
                () = work_to_save => {
                    let saved = self.save(Unsaved::Work).await;
                    next_save = Instant::now() + BETWEEN_SAVES;
                    saved
                }
            };
            if let Err(error) = outcome {
                tracing::debug!(%error, "the webhooks' leases and progress have to wait");
            }
        }
        if let Err(error) = self.hand_over().await {
            tracing::warn!(%error, "could not save the webhooks' progress, so some changes will be sent again");
        }
    }

    async fn round(&mut self) -> Result<()> {
        while self.couriers.try_join_next().is_some() {}
        self.review_leases(self.engine.is_shared()).await?;
        self.save(Unsaved::Skips).await
    }

    /// Lets go of the webhooks that are deleted or are another node's, passes on edits, and takes what is free.
    async fn review_leases(&mut self, renews: bool) -> Result<()> {
        let leases = self.engine.reader().await?.webhook_leases(self.node).await?;
        let mut held_before = std::mem::take(&mut self.held);
        let mut needs_write = false;
        for lease in leases {
            match held_before.remove(&lease.webhook).filter(|held| held.lease.fence == lease.fence) {
                Some(held) => {
                    held.permit.send_modify(|permit| permit.revision = lease.revision);
                    self.held.insert(lease.webhook, held);
                    needs_write |= renews;
                }
                None => needs_write |= lease.is_available,
            }
        }
        drop(held_before);
        if needs_write { self.take_leases().await } else { Ok(()) }
    }

    async fn take_leases(&mut self) -> Result<()> {
        // Counted from before the database starts the term, so that it ends here first.
        let until = self.engine.is_shared().then(|| Instant::now() + LEASE_TERM - LEASE_MARGIN);
        let leases = self.engine.write_in_background(BackgroundPool::Urgent, self.node, |session, node| {
            Box::pin(async { Ok(session.lease_webhooks(*node, LEASE_TERM).await?) })
        });
        for lease in leases.await? {
            let permit = Permit { revision: lease.revision, until };
            match self.held.get(&lease.webhook).filter(|held| held.lease.fence == lease.fence) {
                Some(held) => drop(held.permit.send_replace(permit)),
                None => self.start_courier(lease, permit),
            }
        }
        Ok(())
    }

    fn start_courier(&mut self, lease: Lease, permit: Permit) {
        let (sender, permit) = watch::channel(permit);
        let progress = SharedProgress::new(self.has_work_to_save.clone());
        self.held.insert(lease.webhook, Held { lease, permit: sender, progress: progress.clone() });
        self.couriers
            .spawn(Courier { engine: self.engine.clone(), lease, permit, tail: self.tail.subscribe(), progress }.run());
    }

    async fn save(&self, worth_saving: Unsaved) -> Result<()> {
        let unsaved = self.held.values().filter_map(|held| held.progress.take(&held.lease, worth_saving).transpose());
        let mut unsaved: Vec<WebhookProgress> = unsaved.collect::<Result<_>>()?;
        if unsaved.is_empty() {
            return Ok(());
        }
        unsaved.sort_unstable_by_key(|progress| progress.webhook);
        let webhooks: Vec<i64> = unsaved.iter().map(|progress| progress.webhook).collect();
        let saved = self.engine.write_in_background(BackgroundPool::Urgent, unsaved, |session, unsaved| {
            Box::pin(async move {
                for progress in unsaved {
                    session.save_webhook_progress(progress).await?;
                }
                Ok(())
            })
        });
        // What could not be saved is left to the next round.
        saved
            .await
            .inspect_err(|_| webhooks.iter().for_each(|id| self.held[id].progress.update(Unsaved::Skips, |_| ())))
    }

    /// Leaves the webhooks so that the next node, or the next start, repeats nothing and waits for nothing.
    async fn hand_over(mut self) -> Result<()> {
        let _ = timeout(STOP_GRACE, async { while self.couriers.join_next().await.is_some() {} }).await;
        self.couriers.shutdown().await;
        self.save(Unsaved::Skips).await?;
        if self.held.is_empty() || !self.engine.is_shared() {
            return Ok(());
        }
        let release = self.engine.write_in_background(BackgroundPool::Urgent, self.node, |session, node| {
            Box::pin(async { Ok(session.release_webhooks(*node).await?) })
        });
        release.await
    }
}
