//! A connection on loan. It goes back to its pool only if it is sound and at rest; otherwise it is stopped and closed.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use sea_orm::{ConnectionTrait, DatabaseTransaction, DbBackend, DbErr, ExecResult, QueryResult, RuntimeErr, Statement};
use tokio::runtime::{self, Handle};
use tokio::sync::OwnedSemaphorePermit;

use super::pool::Pool;
use super::{Canceller, Connection, Purpose};
use crate::Result;
use crate::dialect::Dialect;
use crate::error::Failure;

/// How long past the query timeout PostgreSQL may stay silent before we take the link to it for dead.
const SILENCE_ALLOWED: Duration = Duration::from_secs(30);
const TIME_TO_FINISH: Duration = Duration::from_millis(100);

pub struct DbSession {
    pool: Arc<Pool>,
    opened_by: runtime::Id,
    /// `None` only while the session is dropped.
    loan: Option<(Connection, OwnedSemaphorePermit)>,
    is_busy: AtomicBool,
    is_broken: AtomicBool,
    pub(crate) is_in_transaction: AtomicBool,
    /// Changing the schema may rightly take minutes.
    pub(crate) is_patient: AtomicBool,
}

impl DbSession {
    pub(super) fn new(
        pool: Arc<Pool>,
        permit: OwnedSemaphorePermit,
        opened_by: runtime::Id,
        connection: Connection,
    ) -> Self {
        Self {
            pool,
            opened_by,
            loan: Some((connection, permit)),
            is_busy: false.into(),
            is_broken: false.into(),
            is_in_transaction: false.into(),
            is_patient: false.into(),
        }
    }

    pub(crate) fn dialect(&self) -> &'static dyn Dialect {
        self.pool.endpoint().dialect()
    }

    pub(crate) fn is_shared(&self) -> bool {
        self.pool.endpoint().is_shared()
    }

    pub(crate) fn note_growth(&self, table: String, rows: usize) {
        self.pool.growth.note(table, rows);
    }

    fn connection(&self) -> Result<&Connection, DbErr> {
        self.loan.as_ref().map(|(connection, _)| connection).ok_or_else(|| lost("the session has ended"))
    }

    /// Runs something on the connection, and notes whether that leaves it fit for more.
    pub(crate) async fn watched<'a, T, F>(&'a self, run: impl FnOnce(&'a DatabaseTransaction) -> F) -> Result<T, DbErr>
    where
        F: Future<Output = Result<T, DbErr>>,
    {
        let connection = self.connection()?;
        tracing::trace!(target: "ramie::statement", "statement");
        self.is_busy.store(true, Relaxed);
        let running = run(&connection.sql);
        let result = match connection.canceller {
            Canceller::Postgres(_) if !self.is_patient.load(Relaxed) => {
                let patience = self.pool.query_timeout.saturating_add(SILENCE_ALLOWED);
                tokio::time::timeout(patience, running).await.unwrap_or_else(|_| Err(lost("the database is silent")))
            }
            _ => running.await,
        };
        match &result {
            Err(error) if Failure::of(error) == Failure::Away => self.is_broken.store(true, Relaxed),
            _ => self.is_busy.store(false, Relaxed),
        }
        result
    }

    /// Has the database itself stop `query` at the query timeout.
    pub(crate) async fn time_limited<T>(&self, query: impl Future<Output = Result<T>>) -> Result<T> {
        let timeout = self.pool.query_timeout;
        let query = async { query.await.map_err(|error| error.naming_timeout(timeout)) };
        match (&self.connection()?.canceller, self.pool.purpose) {
            (Canceller::Sqlite(deadline), _) => {
                deadline.set(timeout);
                let result = query.await;
                deadline.clear();
                result
            }
            (Canceller::Postgres(_), Purpose::Read) => query.await,
            (Canceller::Postgres(_), Purpose::Write) => {
                self.execute_unprepared(&format!("SET LOCAL statement_timeout = {}", super::postgres::millis(timeout)))
                    .await?;
                let result = query.await?;
                self.execute_unprepared("SET LOCAL statement_timeout = 0").await?;
                Ok(result)
            }
        }
    }

    /// For a statement that was left before its last row.
    pub(crate) fn abandon_statement(&self) {
        if self.pool.purpose == Purpose::Read {
            self.is_busy.store(true, Relaxed);
        }
    }
}

fn lost(cause: &str) -> DbErr {
    DbErr::Conn(RuntimeErr::Internal(cause.to_owned()))
}

/// A new connection to PostgreSQL costs far more than waiting for the end of a quick statement that was abandoned.
async fn rescue(pool: Arc<Pool>, opened_by: runtime::Id, connection: Connection, _permit: OwnedSemaphorePermit) {
    match tokio::time::timeout(TIME_TO_FINISH, connection.sql.execute_unprepared("SELECT")).await {
        Ok(Ok(_)) => pool.put_back(opened_by, connection),
        _ => connection.close(true).await,
    }
}

impl Drop for DbSession {
    fn drop(&mut self) {
        let Some((connection, permit)) = self.loan.take() else { return };
        let is_busy = *self.is_busy.get_mut();
        let is_sound = !*self.is_in_transaction.get_mut() && !*self.is_broken.get_mut();
        if is_sound && !is_busy {
            return self.pool.put_back(self.opened_by, connection);
        }
        if is_sound
            && self.is_shared()
            && let Ok(runtime) = Handle::try_current()
        {
            return drop(runtime.spawn(rescue(self.pool.clone(), self.opened_by, connection, permit)));
        }
        // What broke one connection, such as a restart of the database, has probably broken the idle ones too.
        let suspects = if *self.is_broken.get_mut() { self.pool.drain() } else { Vec::new() };
        for (connection, is_busy) in suspects.into_iter().map(|idle| (idle, false)).chain([(connection, is_busy)]) {
            match Handle::try_current() {
                Ok(runtime) => drop(runtime.spawn(connection.close(is_busy))),
                // The process is ending, and sqlx would panic without a runtime.
                Err(_) => std::mem::forget(connection),
            }
        }
    }
}

#[async_trait::async_trait]
impl ConnectionTrait for DbSession {
    fn get_database_backend(&self) -> DbBackend {
        self.dialect().backend()
    }

    async fn execute_raw(&self, statement: Statement) -> Result<ExecResult, DbErr> {
        self.watched(|sql| sql.execute_raw(statement)).await
    }

    async fn execute_unprepared(&self, statements: &str) -> Result<ExecResult, DbErr> {
        self.watched(|sql| sql.execute_unprepared(statements)).await
    }

    async fn query_one_raw(&self, statement: Statement) -> Result<Option<QueryResult>, DbErr> {
        self.watched(|sql| sql.query_one_raw(statement)).await
    }

    async fn query_all_raw(&self, statement: Statement) -> Result<Vec<QueryResult>, DbErr> {
        self.watched(|sql| sql.query_all_raw(statement)).await
    }
}
