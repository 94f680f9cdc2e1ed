//! Who changed access, and how.

use ramie_domain::stored::from_stored;
use ramie_domain::value::time;
use ramie_domain::{Actor, Json, Result};
use ramie_store::{AccessLogEntry, DbSession};
use serde_json::json;
use uuid::Uuid;

use crate::Transaction;

impl Transaction {
    /// Also makes the change count on this node as soon as it is committed.
    pub(super) async fn log_access(&mut self, author: &Actor, action: &str, details: Json) -> Result<()> {
        self.has_changed_access = true;
        let entry = AccessLogEntry {
            id: Uuid::now_v7(),
            created_at: self.now().timestamp_millis(),
            author_id: author.user.id,
            action: action.to_owned(),
            details: details.to_string(),
        };
        Ok(self.session().access_log().append(entry).await?)
    }
}

pub(super) async fn list(session: &DbSession, actor: &Actor, before: Option<Uuid>, limit: u64) -> Result<Json> {
    actor.require_admin("read the log of changes to access")?;
    let describe = |entry: AccessLogEntry| {
        Ok(json!({
            "id": entry.id,
            "date": time::format_millis(entry.created_at),
            "author": entry.author_id,
            "action": entry.action,
            "details": from_stored::<Json>(&entry.details)?,
        }))
    };
    session.access_log().page(before, limit).await?.into_iter().map(describe).collect()
}
