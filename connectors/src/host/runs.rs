//! Asking for runs, following them and cancelling them. A run is a row, which any node's worker may take up.

use std::time::Duration;

use indexmap::IndexMap;
use ramie_domain::stored::from_stored;
use ramie_domain::value::time::{format_millis, now_millis};
use ramie_domain::{Actor, Error, Result, code};
use ramie_engine::DbSession;
use ramie_engine::LeaseOn;
use ramie_store::syncs::{StoredRun, StoredSync};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::missing;
use super::{Counts, Host};
use crate::limits;
use crate::run::Progress;

/// How often someone who waits looks for the end of a run on another node.
const END_POLL: Duration = Duration::from_millis(250);

#[derive(Clone, Copy, Default, Deserialize, ToSchema)]
pub struct RunOptions {
    /// Ask the connector for all items, not only for changes.
    full: Option<bool>,
    /// Make the removals that would be held for their number, for items without an id, or for a filter that has moved.
    force: Option<bool>,
    /// Answer when the run has ended.
    wait: Option<bool>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, ToSchema)]
#[serde(rename_all = "lowercase")]
pub enum RunState {
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Run {
    id: Uuid,
    state: RunState,
    started_at: String,
    finished_at: Option<String>,
    /// Set while it waits for a source that has asked it to try later.
    waiting: Option<Wait>,
    /// Why it failed, with the call that did.
    error: Option<String>,
    warnings: Vec<String>,
    /// By the type's id.
    #[schema(value_type = std::collections::HashMap<String, Counts>)]
    types: IndexMap<String, Counts>,
}

#[derive(Serialize, ToSchema)]
#[schema(as = RunWait)]
struct Wait {
    until: String,
    /// What the source said, with the call that it said it to.
    reason: String,
}

impl RunState {
    const ALL: [Self; 4] = [Self::Running, Self::Succeeded, Self::Failed, Self::Cancelled];

    pub(super) fn from_stored(text: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|state| state.stored() == text)
    }

    fn stored(self) -> &'static str {
        match self {
            Self::Running => "running",
            Self::Succeeded => "succeeded",
            Self::Failed => "failed",
            Self::Cancelled => "cancelled",
        }
    }
}

impl Run {
    pub(super) fn new(run: StoredRun) -> Result<Self> {
        let progress: Progress = from_stored(&run.progress)?;
        let state = RunState::from_stored(&run.state);
        let until = run.resume_at.filter(|due| run.finished_at.is_none() && *due > now_millis());
        Ok(Self {
            id: run.id,
            state: state.ok_or_else(|| Error::internal("a run has an unknown state"))?,
            started_at: format_millis(run.started_at),
            finished_at: run.finished_at.map(format_millis),
            waiting: until.map(|until| Wait { until: format_millis(until), reason: progress.wait_reason.clone() }),
            error: run.error,
            warnings: progress.warnings(),
            types: progress.types,
        })
    }
}

impl Host {
    pub async fn start_run(&self, actor: &Actor, sync: Uuid, options: RunOptions) -> Result<Run> {
        self.refuse_paused_account(self.managed_sync(actor, sync).await?.account_id).await?;
        let start = self.engine.write_with((sync, options), |transaction, (sync, options)| {
            Box::pin(async move {
                let session = transaction.session();
                session.syncs().lock(*sync).await?.ok_or_else(missing::sync)?;
                match session.runs().unfinished(*sync).await? {
                    None => create(session, *sync, *options).await,
                    Some(run) => Err(Error::new(code::RUN_UNDER_WAY, "A run of this sync is under way.")
                        .with_data("run", run.id.to_string())),
                }
            })
        });
        let run = start.await?;
        self.node.has_work.notify_one();
        Run::new(if options.wait == Some(true) { self.await_end(sync, run.id).await? } else { run })
    }

    /// Newest first.
    pub async fn runs(&self, actor: &Actor, sync: Uuid) -> Result<Vec<Run>> {
        self.managed_sync(actor, sync).await?;
        self.engine.reader().await?.runs().of_sync(sync, limits::RUNS_KEPT).await?.into_iter().map(Run::new).collect()
    }

    pub async fn run(&self, actor: &Actor, sync: Uuid, id: Uuid) -> Result<Run> {
        self.managed_sync(actor, sync).await?;
        Run::new(self.find_run(sync, id).await?)
    }

    /// Once this returns, the run writes nothing more. One that has ended stays as it is.
    pub async fn cancel_run(&self, actor: &Actor, sync: Uuid, id: Uuid) -> Result<Run> {
        self.managed_sync(actor, sync).await?;
        let cancel = self.engine.write_with((sync, id), |transaction, (sync, id)| {
            Box::pin(async move {
                let session = transaction.session();
                if session.runs().find(*sync, *id).await?.is_none_or(|run| run.finished_at.is_some()) {
                    return Ok(false);
                }
                // This waits for a batch that is being written, so the run is read again after it.
                session.leases().revoke(LeaseOn::Sync(*sync)).await?;
                let sync = session.syncs().lock(*sync).await?.ok_or_else(missing::sync)?;
                if let Some(run) = session.runs().unfinished(sync.id).await?.filter(|run| run.id == *id) {
                    end(session, sync, run, RunState::Cancelled).await?;
                }
                Ok(true)
            })
        });
        if cancel.await? {
            self.stop_worker(sync);
        }
        Run::new(self.find_run(sync, id).await?)
    }

    async fn find_run(&self, sync: Uuid, id: Uuid) -> Result<StoredRun> {
        let run = self.engine.reader().await?.runs().find(sync, id).await?;
        run.ok_or_else(|| Error::new(code::RUN_NOT_FOUND, "This sync has no such run."))
    }

    /// Gives up, with the run as it then is, when the server stops.
    async fn await_end(&self, sync: Uuid, id: Uuid) -> Result<StoredRun> {
        loop {
            let ended = self.node.run_ended.notified();
            let run = self.find_run(sync, id).await?;
            if run.finished_at.is_some() {
                return Ok(run);
            }
            tokio::select! {
                _ = tokio::time::timeout(END_POLL, ended) => {}
                () = self.engine.stopping() => return Ok(run),
            }
        }
    }
}

/// The sync must be locked.
pub(super) async fn create(session: &DbSession, sync: Uuid, options: RunOptions) -> Result<StoredRun> {
    let run = StoredRun {
        id: Uuid::now_v7(),
        sync_id: sync,
        state: RunState::Running.stored().to_owned(),
        is_full: options.full.unwrap_or_default(),
        is_forced: options.force.unwrap_or_default(),
        attempts: 0,
        started_at: now_millis(),
        finished_at: None,
        error: None,
        progress: "{}".to_owned(),
        bookmark: None,
        resume_at: None,
    };
    session.runs().insert(run.clone(), limits::RUNS_KEPT - 1).await?;
    Ok(run)
}

/// The sync must be locked.
pub(super) async fn end(session: &DbSession, mut sync: StoredSync, run: StoredRun, state: RunState) -> Result<()> {
    let now = now_millis();
    sync.next_run_at = sync.interval_millis.map(|interval| now + interval);
    let progress: Progress = from_stored(&run.progress)?;
    if progress.needs_full_run {
        sync.synced_at = None;
    } else if state == RunState::Succeeded && !progress.is_incomplete {
        // Its start, so that the next delta has what changed while this run was reading.
        sync.synced_at = Some(run.started_at);
    }
    session.syncs().save(sync).await?;
    let state = state.stored().to_owned();
    Ok(session.runs().save(StoredRun { state, finished_at: Some(now), bookmark: None, resume_at: None, ..run }).await?)
}
