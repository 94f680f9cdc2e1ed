//! Opens the database, and lends out its connections.

mod listener;
mod pool;
mod postgres;
mod session;
mod sqlite;
#[allow(unsafe_code, reason = "sqlx has no safe way to register SQLite functions")]
mod sqlite_functions;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use sea_orm::sqlx::postgres::PgConnectOptions;
use sea_orm::{ConnectionTrait, DatabaseConnection, DatabaseTransaction, DbErr, TransactionTrait};

pub use self::listener::{Listener, Notice};
use self::pool::Pool;
pub use self::session::Session;
use crate::dialect::{self, Dialect};
use crate::statistics::Growth;
use crate::{OpenError, Result};

#[derive(Clone)]
pub enum Database {
    Sqlite(PathBuf),
    /// The URL may hold a password.
    Postgres(String),
}

#[derive(Clone)]
pub struct StoreSettings {
    pub database: Database,
    pub query_timeout: Duration,
}

#[derive(Clone)]
pub struct Store {
    readers: Arc<Pool>,
    writers: Arc<Pool>,
    aside: Arc<Pool>,
}

impl Store {
    const READERS: usize = 16;
    const POSTGRES_WRITERS: usize = 4;

    /// Connects, and applies the migrations that are due.
    pub async fn open(settings: StoreSettings) -> Result<Self, OpenError> {
        let store = Self::open_unmigrated(settings).await?;
        store.first_writer().await?.migrate().await?;
        Ok(store)
    }

    /// For [`Self::begin_restore`].
    pub async fn open_unmigrated(settings: StoreSettings) -> Result<Self, OpenError> {
        let (endpoint, writers) = match settings.database {
            Database::Sqlite(path) => (Endpoint::Sqlite(path), 1),
            Database::Postgres(url) => (Endpoint::Postgres(postgres::check(&url).await?), Self::POSTGRES_WRITERS),
        };
        let pool = |purpose, size| Pool::new(endpoint.clone(), purpose, size, settings.query_timeout);
        Ok(Self {
            readers: pool(Purpose::Read, Self::READERS),
            writers: pool(Purpose::Write, writers),
            aside: pool(Purpose::Write, 1),
        })
    }

    /// As [`Self::writer`], but with the database's own words if it can't be reached.
    pub(crate) async fn first_writer(&self) -> Result<Session, OpenError> {
        self.writers.lend_or_explain().await
    }

    /// A session that can't write.
    pub async fn reader(&self) -> Result<Session> {
        self.readers.lend().await
    }

    pub async fn writer(&self) -> Result<Session> {
        self.writers.lend().await
    }

    /// A writer that waits for none of the others, in a transaction without the schema's lock. SQLite has none.
    pub async fn begin_aside(&self) -> Result<Option<Session>> {
        if !self.is_shared() {
            return Ok(None);
        }
        let session = self.aside.lend().await?;
        session.begin("BEGIN").await?;
        Ok(Some(session))
    }

    /// How many transactions can write at once.
    pub fn write_lanes(&self) -> usize {
        self.writers.size()
    }

    /// Whether other nodes may be using the same database.
    pub fn is_shared(&self) -> bool {
        self.readers.endpoint().is_shared()
    }

    pub(crate) fn growth(&self) -> &Growth {
        &self.writers.growth
    }

    pub(crate) fn dialect(&self) -> &'static dyn Dialect {
        self.readers.endpoint().dialect()
    }

    /// Closes the idle connections. The writer goes last, so that SQLite folds its log into the database file.
    pub async fn close(&self) {
        self.readers.close().await;
        self.aside.close().await;
        self.writers.close().await;
    }
}

#[derive(Clone)]
enum Endpoint {
    Sqlite(PathBuf),
    Postgres(Arc<PgConnectOptions>),
}

impl Endpoint {
    fn is_shared(&self) -> bool {
        matches!(self, Self::Postgres(_))
    }

    fn dialect(&self) -> &'static dyn Dialect {
        match self {
            Self::Sqlite(_) => &dialect::Sqlite,
            Self::Postgres(_) => &dialect::Postgres,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Read,
    Write,
}

/// One connection that is ours alone, with the means to stop what it is running.
struct Connection {
    sql: DatabaseTransaction,
    owner: DatabaseConnection,
    brake: Brake,
}

enum Brake {
    Sqlite(Arc<sqlite::Deadline>),
    Postgres(postgres::Backend),
}

impl Connection {
    /// sea-orm hands out a single connection only inside a transaction, so this begins one and ends it behind its
    /// back. Keeping the connection spares each statement the ping with which sqlx's pool takes one back, and tells
    /// us which connection to interrupt.
    async fn pin(owner: DatabaseConnection) -> Result<(DatabaseTransaction, DatabaseConnection), DbErr> {
        let sql = owner.begin().await?;
        sql.execute_unprepared("COMMIT").await?;
        Ok((sql, owner))
    }

    /// Stops whatever it is running; the database rolls back what it had not committed.
    async fn close(self, is_busy: bool) {
        match &self.brake {
            Brake::Sqlite(deadline) if is_busy => deadline.expire(),
            Brake::Postgres(backend) if is_busy => backend.terminate().await,
            _ => {}
        }
        drop(self.sql);
        let _ = tokio::time::timeout(Duration::from_secs(5), self.owner.close()).await;
    }
}
