//! What one PostgreSQL connection can find out about another's transaction.

use std::time::{Duration, Instant};

use sea_orm::{ConnectionTrait, DbBackend, Statement, TryGetableMany, Value};

use super::restarts::IDENTITY;
use super::{DbSession, Store};
use crate::{Error, Result};

/// Longer than PostgreSQL takes to end the transaction of a connection that has died without a word.
const LONGEST_INQUIRY: Duration = Duration::from_secs(15);
const BETWEEN_TRIES: Duration = Duration::from_millis(100);

#[derive(Debug, Clone)]
pub struct TransactionId {
    id: String,
    process_id: i32,
    server: String,
}

/// How a transaction stands to the locks of others.
#[derive(Debug, Clone, Copy, Default)]
pub struct Blocking {
    pub is_blocked: bool,
    pub blocks_another: bool,
}

impl DbSession {
    /// For a writer that has just begun: its id, and the schema's version. SQLite has no need of either.
    pub async fn identify_transaction(&self) -> Result<Option<(TransactionId, i64)>> {
        let Some(backend) = self.backend() else { return Ok(None) };
        let (id, version) = self.row("SELECT pg_current_xact_id()::text, schema_version FROM workspace", []).await?;
        Ok(Some((TransactionId { id, process_id: backend.process_id, server: backend.server.clone() }, version)))
    }

    async fn row<T: TryGetableMany>(&self, sql: &str, values: impl IntoIterator<Item = Value>) -> Result<T> {
        let row = self.query_one_raw(Statement::from_sql_and_values(DbBackend::Postgres, sql, values)).await?;
        Ok(row.ok_or_else(|| Error::internal("a select gave no row"))?.try_get_many_by_index()?)
    }
}

impl Store {
    pub async fn blocking(&self, transaction: &TransactionId) -> Result<Blocking> {
        let sql = "SELECT cardinality(pg_blocking_pids($1)) > 0,
            EXISTS (SELECT FROM pg_locks WHERE NOT granted AND $1 = ANY (pg_blocking_pids(pid)))";
        let (is_blocked, blocks_another) = self.reader().await?.row(sql, [transaction.process_id.into()]).await?;
        Ok(Blocking { is_blocked, blocks_another })
    }

    /// For a transaction whose `COMMIT` got no answer. `sequence` is that of a change in it. `None` if the database
    /// stays away, or can't tell.
    pub async fn has_committed(&self, transaction: &TransactionId, sequence: Option<i64>) -> Option<bool> {
        let started = Instant::now();
        while started.elapsed() < LONGEST_INQUIRY {
            match self.status_of(transaction, sequence).await.as_deref() {
                Ok("committed") => return Some(true),
                Ok("aborted") => return Some(false),
                Ok("unknown") => return None,
                _ => tokio::time::sleep(BETWEEN_TRIES).await,
            }
        }
        None
    }

    /// A server that has started since may have given the id to another transaction. It gives no sequence id twice.
    async fn status_of(&self, transaction: &TransactionId, sequence: Option<i64>) -> Result<String> {
        let sql = format!(
            "SELECT CASE WHEN {IDENTITY} = $2 THEN coalesce(pg_xact_status($1::xid8), 'unknown')
                 WHEN $3 IS NULL THEN 'unknown'
                 WHEN EXISTS (SELECT FROM changes WHERE sequence = $3 AND xmin = $1::xid8::xid) THEN 'committed'
                 ELSE 'aborted' END"
        );
        let values = [transaction.id.as_str().into(), transaction.server.as_str().into(), sequence.into()];
        self.reader().await?.row(&sql, values).await
    }
}
