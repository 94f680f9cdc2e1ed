//! Notices that PostgreSQL was started anew, or replaced. It may then have gone back, as after a failover to a replica
//! that was behind.
//!
//! Whether it has, no node can know for sure. So the first connection to each new server lets the sequence ids and the
//! schema's version leap past all that the old one may have given out. Nodes then reload the schema, webhooks go on
//! with the first new change, and a reader of the feed whose `since` was lost is told so.

use std::sync::atomic::AtomicI64;
use std::sync::atomic::Ordering::Relaxed;

use sea_orm::{ConnectionTrait, DbBackend, DbErr, Statement};
use tokio::sync::Mutex;

/// Far more changes than a replica can be behind by, unseen by this node.
const LEAP: i64 = 1_000_000;

/// Differs after each start of the server, and for each database.
pub(super) const IDENTITY: &str = "extract(epoch FROM pg_postmaster_start_time())::text || '/' ||
    (SELECT oid FROM pg_database WHERE datname = current_database())";

/// Of several nodes, only one changes the identity. The others wait for its commit.
const LEAP_IF_NEW: &str = "
    WITH first_start AS (INSERT INTO database_start VALUES (1, $1) ON CONFLICT DO NOTHING),
    restart AS (UPDATE database_start SET identity = $1 WHERE identity <> $1 RETURNING 1),
    gap AS (
        INSERT INTO log_gaps (after, until, is_restore)
        SELECT last_sequence, greatest(last_sequence, $2) + $3, FALSE FROM change_counter, restart
        RETURNING after, until
    ),
    counter AS (UPDATE change_counter SET last_sequence = until FROM gap)
    UPDATE workspace SET schema_version = schema_version + until - after FROM gap
";

#[derive(Default)]
pub(crate) struct Restarts {
    /// The server that is known to have had its leap. `None` until the tables are there.
    settled: Mutex<Option<String>>,
    last_sequence_seen: AtomicI64,
}

impl Restarts {
    pub(crate) fn note_sequence(&self, sequence: i64) {
        self.last_sequence_seen.fetch_max(sequence, Relaxed);
    }

    /// To be called once the tables are there.
    pub(super) async fn begin_watching(&self, connection: &impl ConnectionTrait, identity: &str) -> Result<(), DbErr> {
        *self.settled.lock().await = Some(String::new());
        self.settle(connection, identity).await
    }

    /// To be called on each new connection, before it is used.
    pub(super) async fn settle(&self, connection: &impl ConnectionTrait, identity: &str) -> Result<(), DbErr> {
        let mut settled = self.settled.lock().await;
        if settled.as_ref().is_some_and(|settled| settled != identity) {
            let values = [identity.into(), self.last_sequence_seen.load(Relaxed).into(), LEAP.into()];
            let leap = Statement::from_sql_and_values(DbBackend::Postgres, LEAP_IF_NEW, values);
            if connection.execute_raw(leap).await?.rows_affected() > 0 {
                tracing::info!("PostgreSQL was started anew, so sequence ids leap past any that it may have lost");
            }
            *settled = Some(identity.to_owned());
        }
        Ok(())
    }
}
