//! Hears what the nodes that share a PostgreSQL database announce. Triggers announce what they write.

use sea_orm::sqlx::postgres::{PgConnectOptions, PgListener, PgPoolOptions};
use sea_orm::sqlx::{self, Executor};
use sea_orm::{ConnectionTrait, DbBackend, Statement};

use super::postgres::CONNECT_TIMEOUT;
use super::{BackgroundPool, Endpoint, Store};
use crate::{Error, Result};

const COMMITS: &str = "ramie_commits";
const WEBHOOKS: &str = "ramie_webhooks";
const NEW_NODES: &str = "ramie_new_nodes";
/// An advisory lock that all listeners share, by which a new node knows that there are some.
const LISTENING: i64 = 491_260_832_103;

pub struct Listener(PgListener);

#[derive(Debug, Clone, Copy)]
pub enum Notice {
    /// With the sequence id of its last change.
    Commit(i64),
    WebhookEdit,
    /// It waits for the mark in the file storage to be renewed.
    NewNode,
}

impl Store {
    /// Opens a connection of its own. A database that has one node has nothing to hear.
    pub async fn listen(&self) -> Result<Option<Listener>> {
        let Endpoint::Postgres(options, _) = self.readers.endpoint() else { return Ok(None) };
        let pool = PgPoolOptions::new()
            .max_connections(1)
            .idle_timeout(None)
            .max_lifetime(None)
            .acquire_timeout(CONNECT_TIMEOUT)
            .connect_lazy_with(PgConnectOptions::clone(options));
        let mut listener = PgListener::connect_with(&pool).await.map_err(Error::away)?;
        listener.eager_reconnect(false);
        let listening = async {
            listener.listen_all([COMMITS, WEBHOOKS, NEW_NODES]).await?;
            listener.execute(sqlx::query("SELECT pg_advisory_lock_shared($1)").bind(LISTENING)).await
        };
        tokio::time::timeout(CONNECT_TIMEOUT, listening).await.map_err(Error::away)?.map_err(Error::away)?;
        Ok(Some(Listener(listener)))
    }

    /// Sends [`Notice::NewNode`]. Returns whether any node is listening.
    pub async fn announce_node(&self) -> Result<bool> {
        let Some(session) = self.begin_background_write(BackgroundPool::Urgent).await? else { return Ok(false) };
        let announce = format!("SELECT NOT pg_try_advisory_xact_lock({LISTENING}), pg_notify('{NEW_NODES}', '')");
        let row = session.query_one_raw(Statement::from_string(DbBackend::Postgres, announce)).await?;
        session.commit().await?;
        Ok(row.ok_or_else(|| Error::internal("a select gave no row"))?.try_get_by_index(0)?)
    }
}

impl Listener {
    /// `None` once the connection is lost.
    pub async fn next(&mut self) -> Option<Notice> {
        let notification = self.0.try_recv().await.ok()??;
        Some(match notification.channel() {
            COMMITS => Notice::Commit(notification.payload().parse().unwrap_or_default()),
            NEW_NODES => Notice::NewNode,
            _ => Notice::WebhookEdit,
        })
    }
}
