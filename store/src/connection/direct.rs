//! Runs short SQLite queries on the thread that asks.
//!
//! Handing a query to a pooled connection's thread, and its answer back, takes longer than most queries do. So a query
//! is tried here first, and if it proves too long for a thread that has other requests to serve, it is given up.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use rusqlite::limits::Limit;
use rusqlite::types::{ToSqlOutput, ValueRef};
use rusqlite::{Connection, OpenFlags, Rows};
use sea_orm::Value;

use super::sqlite::Deadline;
use super::sqlite_meter::Meter;
use super::{STATEMENTS_KEPT, sqlite_functions};

/// SQLite's compiler recurses, and these threads' stacks are small.
const LONGEST_SQL_BYTES: usize = 16 << 10;
const LONGEST_RESULT_BYTES: i32 = 2 << 20;
const MOST_BYTES: usize = 32 << 20;
/// A few milliseconds of SQLite's instructions. A clock would also count the time in which other threads ran.
const MOST_STEPS: u32 = 100_000;
const STEPS_BETWEEN_CHECKS: u16 = 2_000;
/// For when the steps wait for the disk.
const LONGEST_TIME: Duration = Duration::from_millis(25);
/// Shared out among the cores.
const PAGE_CACHE_KIB: usize = 48 << 10;
const LEAST_PAGE_CACHE_KIB: usize = 8 << 10;

pub(crate) struct DirectReaders {
    path: PathBuf,
    longest_time: Duration,
    /// One for each thread, since a page cache is quickest on the core that filled it.
    idle: Mutex<Vec<(ThreadId, Reader)>>,
}

impl DirectReaders {
    pub(super) fn new(path: PathBuf, query_timeout: Duration) -> Self {
        Self { path, longest_time: LONGEST_TIME.min(query_timeout), idle: Mutex::default() }
    }

    /// A JSON array of the query's rows. `None` leaves the query to the pool, which also explains any failure.
    pub(crate) fn try_query(&self, sql: &str, values: &[Value]) -> Option<Vec<u8>> {
        if sql.len() > LONGEST_SQL_BYTES {
            return None;
        }
        let here = thread::current().id();
        let mut idle = self.idle();
        let own = idle.iter().position(|(thread, _)| *thread == here).map(|position| idle.swap_remove(position).1);
        drop(idle);

        let reader = own.or_else(|| self.open().ok())?;
        tracing::trace!(target: "ramie::statement", "statement");
        let text = reader.query(sql, values, self.longest_time);
        self.idle().push((here, reader));
        text.ok()
    }

    fn open(&self) -> rusqlite::Result<Reader> {
        let flags = OpenFlags::SQLITE_OPEN_READ_WRITE | OpenFlags::SQLITE_OPEN_NO_MUTEX;
        let mut connection = Connection::open_with_flags(&self.path, flags)?;
        let cache_kib = PAGE_CACHE_KIB / thread::available_parallelism().map_or(1, NonZero::get);
        let cache_kib = cache_kib.max(LEAST_PAGE_CACHE_KIB);
        connection.busy_timeout(Duration::ZERO)?;
        connection.execute_batch(&format!("PRAGMA query_only = true; PRAGMA cache_size = -{cache_kib}"))?;
        connection.set_prepared_statement_cache_capacity(STATEMENTS_KEPT);
        connection.set_limit(Limit::SQLITE_LIMIT_LENGTH, LONGEST_RESULT_BYTES)?;
        sqlite_functions::register(&connection)?;

        let budget = Arc::new(Budget { steps_left: u32::MAX.into(), deadline: Deadline::new() });
        let spent = budget.clone();
        connection.progress_handler(STEPS_BETWEEN_CHECKS.into(), Some(move || spent.is_used_up()))?;
        Ok(Reader { connection, budget, meter: Meter::new() })
    }

    pub(super) fn close(&self) {
        self.idle().clear();
    }

    fn idle(&self) -> MutexGuard<'_, Vec<(ThreadId, Reader)>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

struct Reader {
    connection: Connection,
    budget: Arc<Budget>,
    meter: Arc<Meter>,
}

impl Reader {
    fn query(&self, sql: &str, values: &[Value], longest_time: Duration) -> rusqlite::Result<Vec<u8>> {
        let mut statement = self.connection.prepare_cached(sql)?;
        let values = rusqlite::params_from_iter(values.iter().map(bound).collect::<rusqlite::Result<Vec<_>>>()?);
        self.budget.set(longest_time);
        self.meter.attach_to_this_thread();
        let _allowance = self.meter.allow(MOST_BYTES);
        let text = statement.query(values).and_then(array_of);
        self.budget.clear();
        if text.is_err() {
            // It may have been stopped while it read a changed schema, which preparing anew does without a budget.
            statement.discard();
        }
        text
    }
}

fn array_of(mut rows: Rows<'_>) -> rusqlite::Result<Vec<u8>> {
    let mut array = vec![b'['];
    while let Some(row) = rows.next()? {
        if array.len() > LONGEST_RESULT_BYTES.unsigned_abs() as usize {
            return Err(rusqlite::Error::QueryReturnedMoreThanOneRow);
        }
        let item = row.get_ref(0)?.as_bytes()?;
        array.reserve(item.len() + ",]".len());
        array.extend((array.len() > 1).then_some(b','));
        array.extend_from_slice(item);
    }
    array.push(b']');
    Ok(array)
}

fn bound(value: &Value) -> rusqlite::Result<ToSqlOutput<'_>> {
    Ok(ToSqlOutput::Borrowed(match value {
        Value::String(text) => text.as_deref().map_or(ValueRef::Null, ValueRef::from),
        Value::BigInt(Some(number)) => ValueRef::Integer(*number),
        Value::Bool(Some(flag)) => ValueRef::Integer((*flag).into()),
        _ => return Err(rusqlite::Error::InvalidQuery),
    }))
}

struct Budget {
    steps_left: AtomicU32,
    deadline: Deadline,
}

impl Budget {
    fn set(&self, longest_time: Duration) {
        self.steps_left.store(MOST_STEPS, Relaxed);
        self.deadline.set(longest_time);
    }

    fn clear(&self) {
        self.steps_left.store(u32::MAX, Relaxed);
        self.deadline.clear();
    }

    fn is_used_up(&self) -> bool {
        let steps_left = self.steps_left.load(Relaxed).saturating_sub(STEPS_BETWEEN_CHECKS.into());
        self.steps_left.store(steps_left, Relaxed);
        steps_left == 0 || self.deadline.has_passed()
    }
}
