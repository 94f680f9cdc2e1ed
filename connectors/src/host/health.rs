//! How each sync is doing, for those who watch the server.

use chrono::{DateTime, Utc};
use ramie_domain::value::time;
use ramie_domain::{Actor, Result};
use uuid::Uuid;

use super::{Host, RunState};

#[derive(Debug)]
pub struct SyncHealth {
    pub id: Uuid,
    pub is_running: bool,
    /// Of the last run that has ended.
    pub last_outcome: Option<RunState>,
    /// When the last good run ended, of those that are kept.
    pub last_success: Option<DateTime<Utc>>,
    pub waiting_events: u64,
}

impl Host {
    pub async fn health(&self, actor: &Actor) -> Result<Vec<SyncHealth>> {
        actor.require_admin("watch every sync")?;
        let (session, mut all) = (self.engine.reader().await?, Vec::new());
        for sync in session.syncs().all().await? {
            let runs = session.runs().states(sync.id).await?;
            let ended = || runs.iter().filter_map(|(state, end)| Some((RunState::from_stored(state)?, (*end)?)));
            let last_success = ended().find(|(state, _)| *state == RunState::Succeeded);
            all.push(SyncHealth {
                id: sync.id,
                is_running: runs.iter().any(|(_, end)| end.is_none()),
                last_outcome: ended().next().map(|(state, _)| state),
                last_success: last_success.map(|(_, end)| time::from_millis(end)),
                waiting_events: session.runs().count_events(sync.id).await?,
            });
        }
        Ok(all)
    }
}
