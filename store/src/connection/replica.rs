//! A PostgreSQL replica, for queries whose sender accepts stale results.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::pool::Pool;
use super::{DbSession, Endpoint, postgres};
use crate::{Error, Result, Store};

/// How long the primary takes all queries after the replica has failed.
const REST: Duration = Duration::from_secs(5);

pub(super) struct Replica {
    pub(super) pool: Arc<Pool>,
    trust: Mutex<Trust>,
}

#[derive(Clone, Copy)]
enum Trust {
    /// It has shown that it holds this workspace.
    Checked,
    /// One request may check it from then on.
    UncheckedUntil(Instant),
}

impl Replica {
    pub(super) fn new(pool: Arc<Pool>) -> Self {
        Self { pool, trust: Mutex::new(Trust::UncheckedUntil(Instant::now())) }
    }

    async fn lend(&self, primary: &Store) -> Result<Option<DbSession>> {
        let is_trusted = match &mut *self.trust() {
            Trust::Checked => true,
            Trust::UncheckedUntil(moment) if Instant::now() < *moment => return Ok(None),
            Trust::UncheckedUntil(moment) => {
                *moment = Instant::now() + REST;
                false
            }
        };
        if !is_trusted && let Endpoint::Postgres(options, _) = self.pool.endpoint() {
            Box::pin(postgres::check(options)).await.map_err(Error::away)?;
        }
        let session = self.pool.lend().await?;
        if !is_trusted {
            if session.this_copy().load().await?.id != primary.reader().await?.this_copy().load().await?.id {
                return Err(Error::away(
                    "--read-database-url names the database of another workspace, or of another copy",
                ));
            }
            *self.trust() = Trust::Checked;
        }
        Ok(Some(session))
    }

    fn trust(&self) -> MutexGuard<'_, Trust> {
        self.trust.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Store {
    pub fn has_replica(&self) -> bool {
        self.replica.is_some()
    }

    /// `None` if there is no replica, or it is not fit to answer just now.
    pub(crate) async fn replica_reader(&self) -> Option<DbSession> {
        let replica = self.replica.as_ref()?;
        replica.lend(self).await.unwrap_or_else(|error| {
            tracing::warn!(%error, "queries go to the primary while the replica can't take them");
            *replica.trust() = Trust::UncheckedUntil(Instant::now() + REST);
            None
        })
    }
}
