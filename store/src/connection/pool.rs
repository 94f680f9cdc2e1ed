//! A bounded set of connections, opened as they are needed.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use ramie_admission::{Client, Place, Resource, Usage};
use sea_orm::DbErr;
use tokio::runtime::{self, Handle};

use super::{Connection, Endpoint, Purpose, postgres, sqlite};
use crate::Result;
use crate::statistics::Growth;

pub(super) struct Pool {
    endpoint: Endpoint,
    pub(super) purpose: Purpose,
    pub(super) query_timeout: Duration,
    pub(super) growth: Growth,
    places: Arc<Resource>,
    opening: tokio::sync::Mutex<()>,
    /// Each with the runtime that opened it, most recently used last.
    idle: Mutex<Vec<(runtime::Id, Connection)>>,
}

impl Pool {
    pub(super) fn new(
        name: &'static str,
        endpoint: Endpoint,
        purpose: Purpose,
        size: usize,
        query_timeout: Duration,
    ) -> Arc<Self> {
        // No client gets every reader.
        let share = if purpose == Purpose::Read { size - size / 4 } else { size };
        Arc::new(Self {
            endpoint,
            purpose,
            query_timeout,
            growth: Growth::default(),
            places: Resource::new(name, size, share).into(),
            opening: tokio::sync::Mutex::default(),
            idle: Mutex::default(),
        })
    }

    pub(super) fn endpoint(&self) -> &Endpoint {
        &self.endpoint
    }

    pub(super) fn usage(&self) -> Usage {
        self.places.usage()
    }

    pub(super) async fn take_place(&self) -> Result<Place> {
        Ok(self.places.take(Client::current(), 1).await?)
    }

    /// For whoever has a place. It comes with the runtime that opened it.
    pub(super) async fn take_connection(&self) -> Result<(runtime::Id, Connection), DbErr> {
        match self.take_idle() {
            Some(idle) => Ok(idle),
            None => Box::pin(self.open()).await,
        }
    }

    /// SQLite's are opened one at a time, so that a burst of short reads doesn't leave a thread and a cache for each.
    async fn open(&self) -> Result<(runtime::Id, Connection), DbErr> {
        let connection = match &self.endpoint {
            Endpoint::Postgres(options, restarts) => {
                postgres::connect(options, restarts, self.purpose, self.query_timeout).await?
            }
            Endpoint::Sqlite(path, synchronous) => {
                let _turn = self.opening.lock().await;
                match self.take_idle() {
                    Some(returned) => return Ok(returned),
                    None => sqlite::connect(path, *synchronous, self.purpose).await?,
                }
            }
        };
        Ok((Handle::current().id(), connection))
    }

    /// A socket wakes the runtime that opened it, so that runtime's own connections are the quickest. It takes
    /// another's only when the pool is full.
    fn take_idle(&self) -> Option<(runtime::Id, Connection)> {
        let (here, mut idle) = (Handle::current().id(), self.idle());
        let idle_count = idle.len();
        match idle.iter().rposition(|(opened_by, _)| *opened_by == here) {
            Some(position) => Some(idle.remove(position)),
            None => {
                let usage = self.usage();
                idle.pop_if(|_| !self.endpoint.is_shared() || usage.in_use + idle_count > usage.size)
            }
        }
    }

    pub(super) fn put_back(&self, opened_by: runtime::Id, connection: Connection) {
        self.idle().push((opened_by, connection));
    }

    pub(super) fn drain(&self) -> Vec<Connection> {
        self.idle().drain(..).map(|(_, connection)| connection).collect()
    }

    pub(super) async fn close(&self) {
        futures_util::future::join_all(self.drain().into_iter().map(|connection| connection.close(false))).await;
    }

    fn idle(&self) -> MutexGuard<'_, Vec<(runtime::Id, Connection)>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
