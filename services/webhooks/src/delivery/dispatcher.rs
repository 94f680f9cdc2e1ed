//! Keeps a courier running for each webhook whose lease this node holds, and saves their progress.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use ramie_domain::Result;
use ramie_engine::{BackgroundPool, Engine, LEASE_ROUND, Lease, LeaseOn};
use ramie_store::WebhookProgress;
use tokio::sync::{Notify, watch};
use tokio::time::{Instant, MissedTickBehavior, interval, sleep_until, timeout_at};
use tokio_util::task::AbortOnDropHandle;

use super::courier::Courier;
use super::progress::{SharedProgress, Unsaved};

/// Gathers progress, so that saving it takes few commits. A crash repeats about this much.
const BETWEEN_SAVES: Duration = Duration::from_millis(50);
/// How long a request that is under way may hold up the server's stop.
const STOP_GRACE: Duration = Duration::from_secs(2);

pub(super) struct Dispatcher {
    engine: Engine,
    has_work_to_save: Arc<Notify>,
    /// By webhook.
    held: HashMap<i64, Held>,
}

/// Dropping it stops its courier, and releases its lease.
struct Held {
    lease: Arc<Lease>,
    revision: watch::Sender<i64>,
    progress: SharedProgress,
    courier: AbortOnDropHandle<()>,
}

impl Dispatcher {
    pub(super) fn new(engine: Engine) -> Self {
        Self { engine, has_work_to_save: Arc::default(), held: HashMap::new() }
    }

    pub(super) async fn run(mut self) {
        let (mut edits, mut rounds) = (self.engine.webhook_edits(), interval(LEASE_ROUND));
        let mut next_save = Instant::now();
        rounds.set_missed_tick_behavior(MissedTickBehavior::Delay);
        loop {
            let work_to_save = async {
                sleep_until(next_save).await;
                self.has_work_to_save.notified().await;
            };
            let outcome = tokio::select! {
                () = self.engine.stopping() => break,
                _ = edits.changed() => self.review().await,
                _ = rounds.tick() => self.review().await.and(self.save(Unsaved::Skips).await),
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

    /// Lets go of the webhooks that are deleted or are another node's, passes on edits, and takes those that are free.
    async fn review(&mut self) -> Result<()> {
        let mut revisions = HashMap::<i64, i64>::from_iter(self.engine.reader().await?.webhooks().revisions().await?);
        self.held.retain(|webhook, held| {
            let revision = if held.lease.is_lost() { None } else { revisions.remove(webhook) };
            revision.map(|revision| held.revision.send_replace(revision)).is_some()
        });
        // In one order, so that two nodes that take them at once can't deadlock.
        let mut others = Vec::from_iter(revisions.keys().copied());
        others.sort_unstable();
        for lease in self.engine.take_leases(others.into_iter().map(LeaseOn::Webhook).collect()).await? {
            if let LeaseOn::Webhook(webhook) = lease.subject() {
                self.start_courier(webhook, revisions[&webhook], Arc::new(lease));
            }
        }
        Ok(())
    }

    fn start_courier(&mut self, webhook: i64, revision: i64, lease: Arc<Lease>) {
        let (revision, seen_revision) = watch::channel(revision);
        let (engine, progress) = (self.engine.clone(), SharedProgress::new(self.has_work_to_save.clone()));
        let courier = Courier {
            engine: engine.clone(),
            webhook,
            revision: seen_revision,
            progress: progress.clone(),
            endpoint: None,
        };
        let leased = lease.clone();
        let courier = AbortOnDropHandle::new(tokio::spawn(async move { engine.consume(&leased, courier).await }));
        self.held.insert(webhook, Held { lease, revision, progress, courier });
    }

    async fn save(&self, worth_saving: Unsaved) -> Result<()> {
        let take = |(webhook, held): (&i64, &Held)| held.progress.take(*webhook, held.lease.fence(), worth_saving);
        let unsaved = self.held.iter().filter_map(|held| take(held).transpose());
        let mut unsaved: Vec<WebhookProgress> = unsaved.collect::<Result<_>>()?;
        if unsaved.is_empty() {
            return Ok(());
        }
        unsaved.sort_unstable_by_key(|progress| progress.webhook);
        let webhooks: Vec<i64> = unsaved.iter().map(|progress| progress.webhook).collect();
        let saved = self.engine.write_in_background(BackgroundPool::Urgent, unsaved, |session, unsaved| {
            Box::pin(async move {
                for progress in unsaved {
                    session.webhooks().save_progress(progress).await?;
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
        let deadline = Instant::now() + STOP_GRACE;
        for held in self.held.values_mut() {
            if timeout_at(deadline, &mut held.courier).await.is_err() {
                held.courier.abort();
                let _ = (&mut held.courier).await;
            }
        }
        self.save(Unsaved::Skips).await?;
        self.held.clear();
        self.engine.release_dropped_leases().await;
        Ok(())
    }
}
