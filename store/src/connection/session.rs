//! A connection on loan. It goes back to its pool only if it is sound and at rest; otherwise it is stopped and closed.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::pin::pin;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, PoisonError};
use std::time::Duration;

use ramie_admission::{Place, Work};
use ramie_domain::limits;
use sea_orm::{ConnectionTrait, DatabaseTransaction, DbBackend, DbErr, ExecResult, QueryResult, RuntimeErr, Statement};
use tokio::runtime::{self, Handle};

use super::pool::Pool;
use super::postgres::Backend;
use super::restarts::Restarts;
use super::{Canceller, Connection, Endpoint, Purpose};
use crate::dialect::Dialect;
use crate::error::Failure;
use crate::{Error, OpenError, Result};

/// How long past the query timeout PostgreSQL may stay silent before we take the link to it for dead.
const SILENCE_ALLOWED: Duration = Duration::from_secs(30);
const TIME_TO_FINISH: Duration = Duration::from_millis(100);
/// Well within the time after which PostgreSQL takes a silent transaction's node for frozen.
const BETWEEN_SIGNS_OF_LIFE: Duration = Duration::from_secs(3);
/// A prepared statement takes many times its text. Past this much in long ones, a connection is not kept.
const MOST_SQL_BYTES: usize = 512 << 10;
const LONG_SQL_BYTES: usize = 2 << 10;
/// A connection to PostgreSQL keeps buffers as large as the largest message so far, so it is not kept after such a one.
const LARGE_MESSAGE_BYTES: usize = 8 << 20;
/// What SQLite may take for a query, for each byte that its result may have.
const SQLITE_BYTES_FOR_BYTE: usize = 4;

pub struct DbSession {
    pool: Arc<Pool>,
    opened_by: runtime::Id,
    /// `None` only while the session is dropped.
    loan: Option<(Connection, Place)>,
    is_busy: AtomicBool,
    is_broken: AtomicBool,
    /// SQLite has rolled its transaction back by itself, so that a further statement would be committed alone.
    has_lost_transaction: AtomicBool,
    /// Its connection has grown too large to be kept.
    is_bloated: AtomicBool,
    /// The size of the entities that it has loaded, and that are still being worked on.
    pub(crate) loaded_bytes: AtomicUsize,
    pub(crate) is_in_transaction: AtomicBool,
    /// Changing the schema may rightly take minutes.
    pub(crate) is_patient: AtomicBool,
}

impl Pool {
    pub(super) async fn lend(self: &Arc<Self>) -> Result<DbSession> {
        let place = self.take_place().await?;
        Ok(DbSession::new(self.clone(), place, self.take_connection().await.map_err(Error::away)?))
    }

    /// As [`Self::lend`], but with the database's own words if it can't be reached.
    pub(super) async fn lend_or_explain(self: &Arc<Self>) -> Result<DbSession, OpenError> {
        Ok(DbSession::new(self.clone(), self.take_place().await?, self.take_connection().await?))
    }
}

impl DbSession {
    fn new(pool: Arc<Pool>, place: Place, (opened_by, connection): (runtime::Id, Connection)) -> Self {
        Self {
            pool,
            opened_by,
            loan: Some((connection, place)),
            is_busy: false.into(),
            is_broken: false.into(),
            has_lost_transaction: false.into(),
            is_bloated: false.into(),
            loaded_bytes: 0.into(),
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

    pub(crate) fn is_reader(&self) -> bool {
        self.pool.purpose == Purpose::Read
    }

    pub(crate) fn restarts(&self) -> Option<&Restarts> {
        if let Endpoint::Postgres(_, restarts) = self.pool.endpoint() { Some(restarts) } else { None }
    }

    pub(super) fn backend(&self) -> Option<&Backend> {
        if let Canceller::Postgres(backend) = &self.connection().ok()?.canceller { Some(backend) } else { None }
    }

    pub(crate) fn note_message(&self, bytes: usize) {
        self.is_bloated.fetch_or(bytes > LARGE_MESSAGE_BYTES && self.is_shared(), Relaxed);
    }

    pub(crate) fn note_statement(&self, sql: &str) {
        if let Some(connection) = self.connection().ok().filter(|_| sql.len() > LONG_SQL_BYTES) {
            let mut lengths = connection.long_statements.lock().unwrap_or_else(PoisonError::into_inner);
            if lengths.insert(BuildHasherDefault::<DefaultHasher>::new().hash_one(sql), sql.len()).is_none() {
                self.is_bloated.fetch_or(lengths.values().sum::<usize>() > MOST_SQL_BYTES, Relaxed);
            }
        }
    }

    /// For work outside the database while a transaction is open, which may take long.
    pub async fn while_waiting_for<T>(&self, work: impl Future<Output = T>) -> Result<T> {
        let mut work = pin!(work);
        loop {
            match tokio::time::timeout(BETWEEN_SIGNS_OF_LIFE, &mut work).await {
                Ok(output) => return Ok(output),
                Err(_) => self.run("SELECT 1").await?,
            }
        }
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
        if self.has_lost_transaction.load(Relaxed) {
            return Err(lost("the transaction has been rolled back"));
        }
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
        match result.as_ref().err().map(Failure::of) {
            Some(Failure::Away) => self.is_broken.store(true, Relaxed),
            failure => {
                let may_roll_back = matches!(failure, Some(Failure::NoMemory | Failure::DiskFull)) && !self.is_shared();
                self.has_lost_transaction.store(may_roll_back && self.is_in_transaction.load(Relaxed), Relaxed);
                self.is_busy.store(false, Relaxed);
            }
        }
        result
    }

    /// Has the database itself stop a user's query at the query timeout, and SQLite if it takes too much memory.
    pub(crate) async fn limited<T>(&self, query: impl Future<Output = Result<T>>) -> Result<T> {
        let timeout = self.pool.query_timeout;
        let query = async { Work::querying(query).await.map_err(|error| error.naming_timeout(timeout)) };
        match (&self.connection()?.canceller, self.pool.purpose) {
            (Canceller::Sqlite(deadline, meter), _) => {
                let _allowance = meter.allow(SQLITE_BYTES_FOR_BYTE * longest_result());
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

/// The most bytes that one row of a result may have for the current work.
pub(crate) fn longest_result() -> usize {
    const ORDINARY_BYTES: usize = 4 << 20;
    if ramie_admission::is_large() { limits::RESULT_ROW_BYTES } else { ORDINARY_BYTES }
}

fn lost(cause: &str) -> DbErr {
    DbErr::Conn(RuntimeErr::Internal(cause.to_owned()))
}

/// A new connection to PostgreSQL costs far more than waiting for the end of a quick statement that was abandoned.
async fn rescue(pool: Arc<Pool>, opened_by: runtime::Id, connection: Connection, _place: Place) {
    match tokio::time::timeout(TIME_TO_FINISH, connection.sql.execute_unprepared("SELECT")).await {
        Ok(Ok(_)) => pool.put_back(opened_by, connection),
        _ => connection.close(true).await,
    }
}

impl Drop for DbSession {
    fn drop(&mut self) {
        let Some((connection, place)) = self.loan.take() else { return };
        let is_busy = *self.is_busy.get_mut();
        let is_sound = !*self.is_in_transaction.get_mut() && !*self.is_broken.get_mut() && !*self.is_bloated.get_mut();
        if is_sound && !is_busy {
            return self.pool.put_back(self.opened_by, connection);
        }
        if is_sound
            && self.is_shared()
            && let Ok(runtime) = Handle::try_current()
        {
            return drop(runtime.spawn(rescue(self.pool.clone(), self.opened_by, connection, place)));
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
