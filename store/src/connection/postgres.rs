//! Connects to PostgreSQL, with the settings that Ramie's statements are written for.

use std::sync::Arc;
use std::time::Duration;

use ramie_outbound::Url;
use sea_orm::sqlx::postgres::{PgConnectOptions, PgConnection, PgPoolOptions};
use sea_orm::sqlx::{self, ConnectOptions, Connection as _, Row};
use sea_orm::{ConnectionTrait, DbBackend, DbErr, RuntimeErr, Statement};

use super::restarts::{IDENTITY, Restarts};
use super::{Canceller, Connection, Purpose, STATEMENTS_KEPT, tls};
use crate::OpenError;

pub(super) const CONNECT_TIMEOUT: Duration = Duration::from_secs(4);
/// For connecting and the first statements. A pooler accepts a client at once, and may then keep it waiting.
const SET_UP_TIMEOUT: Duration = Duration::from_secs(8);
const OLDEST_VERSION: i32 = 150_000;

/// - Compiling a plan to machine code takes longer than running these statements.
/// - At the default page cost, the planner scans whole tables for the sub-queries of a page.
/// - A node that hangs, between statements or while it is sent rows, must not hold the others' locks for long.
/// - An answer means it is on disk, whatever the cluster's default.
/// - Long texts are compressed as they are written, and the default method is slow.
const SETTINGS: &str = "
    SET jit = off;
    SET random_page_cost = 1.1;
    SET idle_in_transaction_session_timeout = '10s';
    SET tcp_user_timeout = '10s';
    SET default_transaction_isolation = 'read committed';
    SET client_min_messages = error;
    SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';
    SELECT set_config(name, 'lz4', false) FROM pg_settings
    WHERE name = 'default_toast_compression' AND 'lz4' = ANY (enumvals);
";

pub(super) fn options(url: &str) -> Result<PgConnectOptions, OpenError> {
    let is_postgres = url.starts_with("postgres://") || url.starts_with("postgresql://");
    let url = Url::parse(url).ok().filter(|_| is_postgres).ok_or(OpenError::InvalidUrl)?;
    let options =
        tls::verify_as_configured(&url, PgConnectOptions::from_url(&url).map_err(|_| OpenError::InvalidUrl)?)?;
    // PgBouncer refuses it, and no column holds a float.
    let options = options.extra_float_digits(None);
    Ok(options.application_name("ramie").statement_cache_capacity(STATEMENTS_KEPT).disable_statement_logging())
}

/// Makes sure that the server can hold a workspace.
pub(super) async fn check(options: &PgConnectOptions) -> Result<(), OpenError> {
    let checking = tokio::time::timeout(SET_UP_TIMEOUT, check_server(options));
    checking.await.map_err(|_| OpenError::Silent(SET_UP_TIMEOUT))?
}

async fn check_server(options: &PgConnectOptions) -> Result<(), OpenError> {
    let (mut connection, mut other) = tokio::try_join!(options.connect(), options.connect())?;
    let has_own_session = has_own_session(&mut connection, &mut other).await?;
    other.close().await?;
    if !has_own_session {
        return Err(OpenError::SharedSessions);
    }
    let (version, encoding, has_icu): (i32, String, bool) = sqlx::query_as(
        "SELECT current_setting('server_version_num')::int, current_setting('server_encoding'),
                EXISTS (SELECT FROM pg_collation WHERE collname = 'und-x-icu')",
    )
    .fetch_one(&mut connection)
    .await?;
    connection.close().await?;

    if version < OLDEST_VERSION {
        Err(OpenError::Unsuitable("Ramie needs PostgreSQL 15 or later"))
    } else if encoding != "UTF8" {
        Err(OpenError::Unsuitable("the database's encoding must be UTF8"))
    } else if !has_icu {
        Err(OpenError::Unsuitable("Ramie needs a PostgreSQL that was built with ICU, to lower the case of text"))
    } else {
        Ok(())
    }
}

/// A pooler that lends a backend for one transaction gives two clients the same one in turn, or one client several.
async fn has_own_session(connection: &mut PgConnection, other: &mut PgConnection) -> sqlx::Result<bool> {
    const ROUNDS: usize = 3;
    // Not prepared, since a prepared statement would stay behind in such a pool.
    let backend_of = async |connection: &mut PgConnection| -> sqlx::Result<i32> {
        sqlx::raw_sql("SELECT pg_backend_pid()").fetch_one(connection).await?.try_get(0)
    };
    let own = backend_of(connection).await?;
    for _ in 0..ROUNDS {
        if backend_of(connection).await? != own || backend_of(other).await? == own {
            return Ok(false);
        }
    }
    Ok(true)
}

pub(super) async fn connect(
    options: &Arc<PgConnectOptions>,
    restarts: &Restarts,
    purpose: Purpose,
    query_timeout: Duration,
) -> Result<Connection, DbErr> {
    let silent = |_| DbErr::Conn(RuntimeErr::Internal(OpenError::Silent(SET_UP_TIMEOUT).to_string()));
    tokio::time::timeout(SET_UP_TIMEOUT, set_up(options, restarts, purpose, query_timeout)).await.map_err(silent)?
}

async fn set_up(
    options: &Arc<PgConnectOptions>,
    restarts: &Restarts,
    purpose: Purpose,
    query_timeout: Duration,
) -> Result<Connection, DbErr> {
    let pool = PgPoolOptions::new()
        .max_connections(1)
        .idle_timeout(None)
        .max_lifetime(None)
        .test_before_acquire(false)
        .acquire_timeout(CONNECT_TIMEOUT)
        .connect_with(PgConnectOptions::clone(options))
        .await
        .map_err(|cause| DbErr::Conn(RuntimeErr::SqlxError(cause.into())))?;
    let (sql, owner) = Connection::pin(pool.into()).await?;

    sql.execute_unprepared(SETTINGS).await?;
    let identity =
        format!("SELECT pid, backend_start::text, {IDENTITY} FROM pg_stat_activity WHERE pid = pg_backend_pid()");
    let row = sql.query_one_raw(Statement::from_string(DbBackend::Postgres, &identity)).await?;
    let (process_id, started_at, server) = row.ok_or(DbErr::RecordNotFound(identity))?.try_get_many_by_index()?;
    let backend = Backend { options: options.clone(), process_id, started_at, server };
    restarts.settle(&*sql, &backend.server).await?;

    let for_purpose = match purpose {
        Purpose::Read => {
            format!("SET statement_timeout = {}; SET default_transaction_read_only = on", millis(query_timeout))
        }
        Purpose::Write => "SET statement_timeout = 0".to_owned(),
    };
    sql.execute_unprepared(&for_purpose).await?;
    Ok(Connection::new(sql, owner, Canceller::Postgres(backend)))
}

/// As `statement_timeout` takes it, where 0 would mean no limit.
pub(super) fn millis(timeout: Duration) -> i32 {
    timeout.as_millis().try_into().unwrap_or(i32::MAX).max(1)
}

/// The server's process at the other end of a connection.
pub(super) struct Backend {
    options: Arc<PgConnectOptions>,
    pub(super) process_id: i32,
    /// After a restart, the id may be another's.
    started_at: String,
    /// Its [`IDENTITY`].
    pub(super) server: String,
}

impl Backend {
    pub(super) async fn terminate(&self) {
        let terminate = async {
            let mut connection = self.options.connect().await?;
            sqlx::query(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE pid = $1 AND backend_start::text = $2",
            )
            .bind(self.process_id)
            .bind(&self.started_at)
            .execute(&mut connection)
            .await?;
            connection.close().await
        };
        if let Ok(Err(cause)) = tokio::time::timeout(CONNECT_TIMEOUT, terminate).await {
            tracing::debug!(%cause, "could not stop an abandoned statement");
        }
    }
}
