//! Turns the databases' errors into Ramie's own, by hand, so that no SQL text reaches a user.

use std::time::Duration;

use ramie_domain::{code, limits};
use sea_orm::{DbErr, RuntimeErr, sqlx};

const LOCKS_SETTING: &str = "max_locks_per_transaction";

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A domain error. It is a type of its own only so that `?` can make one from a database's error.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(#[from] ramie_domain::Error);

impl From<Error> for ramie_domain::Error {
    fn from(error: Error) -> Self {
        error.0
    }
}

impl From<serde_json::Error> for Error {
    fn from(cause: serde_json::Error) -> Self {
        Self(ramie_domain::Error::internal(format_args!("stored JSON is not valid: {cause}")))
    }
}

/// Why a store could not be opened. It is for the operator, so it keeps the database's own words.
#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error("the database URL is not valid: it must begin with postgres:// or postgresql://")]
    InvalidUrl,
    #[error("{0}")]
    Tls(#[from] crate::TlsError),
    #[error("could not connect to the database: {0}")]
    Connect(sqlx::Error),
    #[error(
        "the database did not answer within {} s; if it is behind a pooler, that may have no connection to spare \
         (PgBouncer's pool_size must allow 45 for each node)",
        .0.as_secs()
    )]
    Silent(Duration),
    #[error(
        "the database URL leads to a pooler in transaction or statement mode, and Ramie needs a session for each \
         connection; set pool_mode = session for this database, or connect to PostgreSQL directly"
    )]
    SharedSessions,
    #[error("{0}")]
    Unsuitable(&'static str),
    #[error("the data was written by a newer release of Ramie; upgrade this one")]
    NewerRelease,
    #[error("the database already holds a workspace, and a backup is restored only into an empty one")]
    NotEmpty,
    #[error("could not prepare the database: {0}")]
    Migrate(#[from] DbErr),
    #[error(transparent)]
    Store(#[from] Error),
}

impl From<sqlx::Error> for OpenError {
    fn from(cause: sqlx::Error) -> Self {
        crate::TlsError::behind(&cause).map_or(Self::Connect(cause), Self::Tls)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Failure {
    Away,
    DiskFull,
    /// SQLite's query is past its allowance.
    NoMemory,
    Timeout,
    Deadlock,
    SchemaChanged,
    TooLarge,
    TooComplex,
    TooManyColumns,
    LockTableFull,
    Other,
}

impl Failure {
    pub(crate) fn of(error: &DbErr) -> Self {
        match error {
            DbErr::Exec(RuntimeErr::SqlxError(cause)) | DbErr::Query(RuntimeErr::SqlxError(cause)) => {
                match cause.as_ref() {
                    sqlx::Error::Database(cause) => Self::of_database(cause.as_ref()),
                    sqlx::Error::Io(_)
                    | sqlx::Error::Tls(_)
                    | sqlx::Error::Protocol(_)
                    | sqlx::Error::WorkerCrashed => Self::Away,
                    _ => Self::Other,
                }
            }
            DbErr::Conn(_) | DbErr::ConnectionAcquire(_) => Self::Away,
            _ => Self::Other,
        }
    }

    fn of_database(error: &dyn sqlx::error::DatabaseError) -> Self {
        let code = error.code().unwrap_or_default();
        match error.try_downcast_ref::<sqlx::postgres::PgDatabaseError>() {
            Some(error) => Self::of_postgres(&code, error.hint().unwrap_or_default()),
            None => Self::of_sqlite(code.parse().unwrap_or_default(), error.message()),
        }
    }

    fn of_sqlite(extended_code: i32, message: &str) -> Self {
        use libsqlite3_sys::{
            SQLITE_BUSY, SQLITE_CANTOPEN, SQLITE_FULL, SQLITE_INTERRUPT, SQLITE_IOERR, SQLITE_IOERR_NOMEM,
            SQLITE_IOERR_SHMSIZE, SQLITE_NOMEM, SQLITE_TOOBIG,
        };
        let says = |words: &[&str]| words.iter().any(|word| message.contains(word));
        match extended_code & 0xFF {
            SQLITE_INTERRUPT => Self::Timeout,
            SQLITE_TOOBIG => Self::TooLarge,
            SQLITE_FULL => Self::DiskFull,
            SQLITE_NOMEM => Self::NoMemory,
            _ if extended_code == SQLITE_IOERR_NOMEM => Self::NoMemory,
            _ if extended_code == SQLITE_IOERR_SHMSIZE => Self::DiskFull,
            SQLITE_BUSY | SQLITE_CANTOPEN | SQLITE_IOERR => Self::Away,
            _ if says(&["no such table", "no such column"]) => Self::SchemaChanged,
            _ if says(&["too many", "too large", "at most", "stack overflow", "Recursion limit"]) => Self::TooComplex,
            _ => Self::Other,
        }
    }

    fn of_postgres(state: &str, hint: &str) -> Self {
        match (state.get(..2).unwrap_or_default(), state) {
            (_, "57014") => Self::Timeout,
            (_, "40001" | "40P01") => Self::Deadlock,
            (_, "RA001" | "42P01" | "42703") => Self::SchemaChanged,
            (_, "RA002") => Self::NoMemory,
            (_, "53100") => Self::DiskFull,
            // The setting's name is the same in every language.
            (_, "53200") if hint.contains(LOCKS_SETTING) => Self::LockTableFull,
            (_, "54000") => Self::TooLarge,
            (_, "54011") => Self::TooManyColumns,
            ("54", _) => Self::TooComplex,
            ("08" | "53" | "57" | "58", _) | (_, "25P03" | "25006") => Self::Away,
            _ => Self::Other,
        }
    }
}

/// While the server stops, one HTTP worker may still be using a socket of another that has ended. The database is well.
fn has_lost_its_runtime(error: &DbErr) -> bool {
    let (DbErr::Exec(RuntimeErr::SqlxError(cause)) | DbErr::Query(RuntimeErr::SqlxError(cause))) = error else {
        return false;
    };
    matches!(cause.as_ref(), sqlx::Error::Io(cause) if tokio::runtime::is_rt_shutdown_err(cause))
}

impl From<DbErr> for Error {
    fn from(cause: DbErr) -> Self {
        let error = |code, message: &str| ramie_domain::Error::new(code, message);
        Self(match Failure::of(&cause) {
            Failure::Away if has_lost_its_runtime(&cause) => return Self::unavailable(),
            Failure::Away => return Self::away(cause),
            Failure::DiskFull => {
                tracing::warn!(%cause, "the database's disk is full");
                error(code::DISK_FULL, "The database's disk is full. Nothing was written.")
            }
            Failure::NoMemory => ramie_admission::needs_room(),
            Failure::Timeout => return Self::timeout("the time limit"),
            Failure::Deadlock => error(code::DEADLOCK, "The command kept colliding with others. Try it again."),
            Failure::SchemaChanged => {
                tracing::debug!(%cause, "a statement met a changed schema");
                error(code::SCHEMA_CHANGED, "The schema kept changing while the command ran. Try it again.")
            }
            Failure::TooLarge => {
                error(code::LIMIT_EXCEEDED, "An entity or a result is larger than the database's limit.").with_hint(
                    format!(
                        "A page of results may take {} MiB, and on PostgreSQL an entity's short values 8 kB in all.",
                        limits::RESULT_ROW_BYTES >> 20
                    ),
                )
            }
            Failure::LockTableFull => {
                let message = format!(
                    "One transaction touches more types than PostgreSQL's lock table has room for. \
                     Raise {LOCKS_SETTING} on the database's server, or change fewer types at a time."
                );
                tracing::warn!("{message}");
                error(code::LIMIT_EXCEEDED, &message)
            }
            Failure::TooComplex | Failure::TooManyColumns => {
                error(code::LIMIT_EXCEEDED, "The command is more complex than the database's limits allow.")
            }
            Failure::Other => ramie_domain::Error::internal(cause),
        })
    }
}

impl Error {
    fn timeout(limit: &str) -> Self {
        ramie_domain::Error::new(code::QUERY_TIMEOUT, format!("The query ran past {limit}, and was stopped."))
            .with_hint("Ask for less at a time, or start the server with a longer --query-timeout.")
            .into()
    }

    /// If this is a timeout, states the limit, which the database's own error doesn't know.
    pub(crate) fn naming_timeout(self, limit: Duration) -> Self {
        match self.0.code() {
            code::QUERY_TIMEOUT => Self::timeout(&format!("the time limit of {} s", limit.as_secs_f64())),
            _ => self,
        }
    }

    pub(crate) fn away(cause: impl std::fmt::Display) -> Self {
        tracing::warn!(%cause, "the database is unavailable");
        Self::unavailable()
    }

    fn unavailable() -> Self {
        Self(ramie_domain::Error::new(code::DATABASE_AWAY, "The database is unavailable. Try again shortly."))
    }

    pub(crate) fn internal(cause: impl std::fmt::Display) -> Self {
        Self(ramie_domain::Error::internal(cause))
    }
}
