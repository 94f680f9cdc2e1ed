//! Connects to SQLite, with Ramie's collations, functions and time limit.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use rusqlite::functions::FunctionFlags;
use rusqlite::limits::Limit;
use sea_orm::sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous};
use sea_orm::sqlx::{self, ConnectOptions};
use sea_orm::{ConnectionTrait, DbErr, RuntimeErr};

use super::sqlite_meter::{self, Meter};
use super::{Canceller, Connection, Purpose, STATEMENTS_KEPT, sqlite_functions, sqlite_native, wal};

/// How many of its instructions SQLite runs between two looks at the deadline.
const STEPS_BETWEEN_CHECKS: i32 = 10_000;
const PAGE_BYTES: u64 = 4096;
/// Of any stored row. A query's [`Meter`] stops it sooner.
const LONGEST_VALUE_BYTES: usize = 256 << 20;

pub(super) async fn connect(
    path: &Path,
    synchronous: SqliteSynchronous,
    purpose: Purpose,
) -> Result<Connection, DbErr> {
    sqlite_native::configure();
    let options = SqliteConnectOptions::new()
        .filename(path)
        .disable_statement_logging()
        .statement_cache_capacity(STATEMENTS_KEPT)
        .busy_timeout(wal::BUSY_TIMEOUT)
        .row_buffer_size(128)
        // Deeply nested queries recurse in SQLite's compiler.
        .thread_stack_size(16 << 20);
    let options = match purpose {
        Purpose::Read => options.pragma("query_only", "true").pragma("cache_size", "-2048"),
        Purpose::Write => options
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(synchronous)
            .pragma("cache_size", "-32768")
            // SQLite's own checkpoint holds up the commit's answer, so it is only the last resort.
            .pragma("wal_autocheckpoint", (wal::LONG_BYTES / PAGE_BYTES).to_string())
            .pragma("journal_size_limit", wal::USUAL_BYTES.to_string()),
    };

    let (deadline, meter) = (Arc::new(Deadline::new()), Meter::new());
    let watched = (deadline.clone(), meter.clone());
    let pool = SqlitePoolOptions::new()
        .max_connections(1)
        .idle_timeout(None)
        .max_lifetime(None)
        .after_connect(move |connection, _| {
            let (deadline, meter) = watched.clone();
            Box::pin(async move {
                let mut handle = connection.lock_handle().await?;
                handle.set_progress_handler(STEPS_BETWEEN_CHECKS, move || !deadline.has_passed());
                sqlite_native::as_rusqlite(&mut handle, |connection| prepare(connection, meter))
                    .map_err(sqlx::Error::config)
            })
        })
        .connect_with(options)
        .await
        .map_err(|cause| DbErr::Conn(RuntimeErr::SqlxError(cause.into())))?;
    let (sql, owner) = Connection::pin(pool.into()).await?;
    // It is the only way to run code on the connection's own thread.
    sql.execute_unprepared("SELECT ramie_attach_meter()").await?;
    Ok(Connection::new(sql, owner, Canceller::Sqlite(deadline, meter)))
}

fn prepare(connection: &rusqlite::Connection, meter: Arc<Meter>) -> rusqlite::Result<()> {
    sqlite_meter::count_by_row(connection);
    connection.create_scalar_function("ramie_attach_meter", 0, FunctionFlags::SQLITE_DIRECTONLY, move |_| {
        meter.attach_to_this_thread();
        Ok(true)
    })?;
    connection.set_limit(Limit::SQLITE_LIMIT_LENGTH, LONGEST_VALUE_BYTES.try_into().unwrap_or(i32::MAX))?;
    sqlite_functions::register(connection)
}

/// When the running statement must stop.
pub(super) struct Deadline {
    origin: Instant,
    millis_after_origin: AtomicU64,
}

impl Deadline {
    pub(super) fn new() -> Self {
        Self { origin: Instant::now(), millis_after_origin: u64::MAX.into() }
    }

    pub(super) fn set(&self, timeout: Duration) {
        let millis = self.origin.elapsed().saturating_add(timeout).as_millis();
        self.millis_after_origin.store(millis.try_into().unwrap_or(u64::MAX), Relaxed);
    }

    pub(super) fn clear(&self) {
        self.millis_after_origin.store(u64::MAX, Relaxed);
    }

    pub(super) fn expire(&self) {
        self.millis_after_origin.store(0, Relaxed);
    }

    pub(super) fn has_passed(&self) -> bool {
        self.origin.elapsed().as_millis() >= self.millis_after_origin.load(Relaxed).into()
    }
}
