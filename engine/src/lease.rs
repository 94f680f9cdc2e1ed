//! The right to do a piece of work that only one node may do: deliver a webhook, feed an index, run a sync.
//!
//! Each node renews all its leases once a second, and frees those of other nodes that have run out. SQLite has one
//! node, so its leases never run out, and those of the last start are simply removed.

use std::collections::{HashMap, HashSet};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use ramie_domain::Result;
use ramie_store::{BackgroundPool, Fence, LeaseOn};
use tokio::sync::watch;
use tokio::time::{Instant, sleep_until};

use crate::Engine;

/// How often leases are renewed. It is also how soon a revocation is noticed.
pub const LEASE_ROUND: Duration = Duration::from_secs(1);
/// A lease counts as lapsed this long before its term ends, so that its holder's last request is over by then.
const MARGIN: Duration = Duration::from_millis(500);

/// Until when a lease is sure to be held. `None` is for as long as nobody revokes it.
type Validity = Option<Instant>;

/// Dropping it releases it, by the next round at the latest.
pub struct Lease {
    subject: LeaseOn,
    fence: Fence,
    /// It closes when the lease is lost.
    validity: watch::Receiver<Validity>,
}

impl Lease {
    pub fn subject(&self) -> LeaseOn {
        self.subject
    }

    /// For each write of the holder to check.
    pub fn fence(&self) -> Fence {
        self.fence
    }

    pub fn is_lost(&self) -> bool {
        self.validity.has_changed().is_err()
    }

    /// Whether no other node can have it now. Work outside the database, which has no fence, goes by this.
    pub fn is_valid(&self) -> bool {
        !self.is_lost() && self.validity.borrow().is_none_or(|until| Instant::now() < until)
    }

    pub async fn lost(&self) {
        let _ = self.validity.clone().wait_for(|_| false).await;
    }

    /// Completes when it is no longer [valid](Self::is_valid). A late renewal may make it valid again.
    pub(crate) async fn lapsed(&self) {
        while self.is_valid() {
            let until = *self.validity.borrow();
            tokio::select! {
                () = self.lost() => {}
                () = sleep_until(until.unwrap_or_else(Instant::now)), if until.is_some() => {}
            }
        }
    }

    /// Waits until it is valid. Returns `false` if it is lost instead.
    pub(crate) async fn renewed(&self) -> bool {
        let mut validity = self.validity.clone();
        while !self.is_valid() && validity.changed().await.is_ok() {}
        !self.is_lost()
    }
}

/// This node's leases.
#[derive(Default)]
pub(crate) struct Leases(Mutex<HashMap<Fence, (LeaseOn, watch::Sender<Validity>)>>);

impl Leases {
    fn held(&self) -> MutexGuard<'_, HashMap<Fence, (LeaseOn, watch::Sender<Validity>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn fences(&self, only_dropped: bool) -> Vec<Fence> {
        let held = self.held();
        held.iter()
            .filter(|(_, (_, validity))| !only_dropped || validity.is_closed())
            .map(|(fence, _)| *fence)
            .collect()
    }
}

pub(crate) async fn keep_renewing_leases(engine: Engine) {
    while engine.rest(LEASE_ROUND).await {
        engine.renew_leases().await;
    }
}

impl Engine {
    /// `None` if another holds it.
    pub async fn take_lease(&self, subject: LeaseOn) -> Result<Option<Lease>> {
        Ok(self.take_leases(vec![subject]).await?.pop())
    }

    /// Takes those that are free.
    pub async fn take_leases(&self, subjects: Vec<LeaseOn>) -> Result<Vec<Lease>> {
        let free = self.reader().await?.leases().free_subjects(subjects).await?;
        if free.is_empty() {
            return Ok(Vec::new());
        }
        // A lease that was written and then forgotten would never be released.
        let engine = self.clone();
        self.run_to_end(async move { engine.insert_leases(free).await }).await
    }

    async fn insert_leases(&self, subjects: Vec<LeaseOn>) -> Result<Vec<Lease>> {
        let wanted = Vec::from_iter(subjects.into_iter().map(|subject| (subject, Fence(rand::random()))));
        let asked_at = Instant::now();
        let taken = self.write_in_background(BackgroundPool::Urgent, wanted.clone(), |session, wanted| {
            Box::pin(async move {
                let mut taken = HashSet::new();
                for (subject, fence) in wanted {
                    taken.extend(session.leases().insert(*subject, *fence).await?.then_some(*fence));
                }
                Ok(taken)
            })
        });
        let taken = taken.await;

        // A commit that failed may still have taken effect. Those leases are dropped here, and so released.
        let (mut leases, mut held) = (Vec::new(), self.0.leases.held());
        for (subject, fence) in wanted {
            if taken.as_ref().map_or(true, |taken| taken.contains(&fence)) {
                let (sender, validity) = watch::channel(self.validity(subject, asked_at));
                held.insert(fence, (subject, sender));
                leases.push(Lease { subject, fence, validity });
            }
        }
        taken.map(|_| leases)
    }

    /// Counted from before the database starts the term, so that it ends here first.
    fn validity(&self, subject: LeaseOn, asked_at: Instant) -> Validity {
        self.is_shared().then(|| asked_at + subject.term() - MARGIN)
    }

    /// Lets others have the lease now, and not only after the next round.
    pub async fn release_lease(&self, lease: Lease) {
        drop(lease);
        self.release_dropped_leases().await;
    }

    /// If this fails, the next round tries again.
    pub async fn release_dropped_leases(&self) {
        let dropped = self.0.leases.fences(true);
        if !dropped.is_empty() {
            let release = self.write_in_background(BackgroundPool::Urgent, dropped, |session, dropped| {
                Box::pin(async move { Ok(session.leases().release(dropped).await?) })
            });
            drop(release.await);
        }
    }

    async fn renew_leases(&self) {
        self.release_dropped_leases().await;
        let (fences, asked_at) = (self.0.leases.fences(false), Instant::now());
        let Ok(kept) = self.renew_in_database(fences.clone()).await.map(HashSet::<Fence>::from_iter) else { return };
        let mut held = self.0.leases.held();
        for fence in fences {
            match held.get(&fence).filter(|_| kept.contains(&fence)) {
                Some((subject, validity)) => drop(validity.send_replace(self.validity(*subject, asked_at))),
                None => drop(held.remove(&fence)),
            }
        }
    }

    /// Returns those that are still held.
    async fn renew_in_database(&self, fences: Vec<Fence>) -> Result<Vec<Fence>> {
        if !self.is_shared() {
            return Ok(self.reader().await?.leases().held(&fences).await?);
        }
        let renew = self.write_in_background(BackgroundPool::Urgent, fences, |session, fences| {
            Box::pin(async move {
                // In this order, so that a node which was cut off keeps what no other has taken meanwhile.
                let kept = session.leases().renew(fences).await?;
                session.leases().release_expired().await?;
                Ok(kept)
            })
        });
        renew.await
    }
}
