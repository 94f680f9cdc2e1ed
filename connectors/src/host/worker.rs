//! One turn of work on one sync: the events that wait, and then its run if it has one.

use ramie_domain::stored::to_stored;
use ramie_domain::value::time::now_millis;
use ramie_domain::{Error, Result, code};
use ramie_engine::{Fence, Transaction, WriteJob};
use ramie_store::syncs::{StoredEvent, StoredRun, StoredSync};
use uuid::Uuid;

use super::counterpart::{OpenSource, Purpose};
use super::events::Event;
use super::missing;
use super::sync_summary::selection_of;
use super::{Host, RunOptions, RunState, runs};
use crate::limits;
use crate::run::{Destination, Pass, Progress, Survey, Wanted};
use crate::settled::Settled;

pub(super) struct Worker<'a> {
    pub(super) host: &'a Host,
    pub(super) sync: Uuid,
    pub(super) fence: Fence,
}

/// A source and a destination that are ready for items.
struct Pipeline {
    source: OpenSource,
    survey: Survey,
    destination: Destination,
}

impl Worker<'_> {
    pub(super) async fn work(&self) -> Result<()> {
        let Some((sync, run)) = self.host.engine.write(Begin(self.fence, self.sync)).await? else { return Ok(()) };
        // Older events go before the run, so that they can't undo it. Newer ones wait for the next turn.
        self.apply_events(&sync, run.as_ref().map_or_else(|| now_millis() + 1, |run| run.started_at)).await?;
        let Some(run) = run else { return Ok(()) };

        let mut progress = Progress::default();
        let error = failure_of(self.run(&sync, &run, &mut progress).await)?;
        tracing::info!(sync = %sync.id, run = %run.id, error, "a sync's run ended");
        let run = StoredRun { error, progress: to_stored(&progress)?, ..run };
        self.host.engine.write(End(self.fence, run)).await?;
        self.host.node.run_ended.notify_waiters();
        Ok(())
    }

    async fn run(&self, sync: &StoredSync, run: &StoredRun, progress: &mut Progress) -> Result<()> {
        if run.attempts > limits::ATTEMPTS {
            return Err(Error::new(
                code::LIMIT_EXCEEDED,
                format!("The run was cut off {} times, and is given up.", limits::ATTEMPTS),
            ));
        }
        let Pipeline { source, survey, destination } = &self.prepare(sync, Some(run.id), progress).await?;
        if let Some(fault) = self.host.subscribe(sync, source, survey).await? {
            progress.warn(fault);
        }
        let since = destination.synced_at.filter(|_| !run.is_full);
        Pass { source: source.source(), survey, destination, progress }.run(since, run.is_forced).await
    }

    /// An event that fails is dropped. Events don't move `lastSynchronizedAt`, so the next run makes up for it.
    async fn apply_events(&self, sync: &StoredSync, before: i64) -> Result<()> {
        let mut pipeline = None;
        loop {
            let Some(event) = self.host.engine.reader().await?.runs().next_event(sync.id, before).await? else {
                return Ok(());
            };
            let mut progress = Progress::default();
            let prepared = match &pipeline {
                Some(prepared) => prepared,
                None => pipeline.insert(self.prepare(sync, None, &mut Progress::default()).await),
            };
            let applied = match prepared {
                Ok(pipeline) => self.apply_event(pipeline, &event, &mut progress).await,
                Err(error) => Err(error.clone()),
            };
            if let Some(fault) = failure_of(applied)?.or_else(|| progress.warnings().into_iter().next()) {
                self.host.update_sync(sync.id, move |sync| sync.last_event_error = Some(fault.clone())).await?;
            }
            let forget = self.host.engine.write_with((self.fence, event.id), |transaction, (fence, event)| {
                Box::pin(async move {
                    transaction.session().leases().check_fence(*fence).await?;
                    Ok(transaction.session().runs().delete_event(*event).await?)
                })
            });
            forget.await?;
        }
    }

    async fn apply_event(&self, pipeline: &Pipeline, event: &StoredEvent, progress: &mut Progress) -> Result<()> {
        let Pipeline { source, survey, destination } = pipeline;
        let Event { headers, payload } = self.host.open(event.id, &event.request)?;
        let items = source.session()?.transform(&survey.selection, &headers, &payload).await?;
        Pass { source: source.source(), survey, destination, progress }.apply(items).await
    }

    async fn prepare(&self, sync: &StoredSync, run: Option<Uuid>, progress: &mut Progress) -> Result<Pipeline> {
        let Host { engine, .. } = self.host;
        let owner = self.host.owner_of(sync).await?;
        let source =
            self.host.open_source(&self.host.find_account(sync.account_id).await?, Purpose::Work { sync, run }).await?;
        let (types, filter) = selection_of(sync)?;
        let wanted = Wanted { types: types.as_deref(), filter: &filter, settled: &Settled::of(sync)? };
        let survey = Survey::repeat(source.source(), wanted).await?;
        let destination = Destination::open(engine, sync, (self.fence, owner, run), &survey, progress).await?;
        Ok(Pipeline { source, survey, destination })
    }
}

/// Why the work failed, if it did. What is no fault of the work's own stays an error, so that it is taken up again.
fn failure_of(outcome: Result<()>) -> Result<Option<String>> {
    match outcome {
        Ok(()) => Ok(None),
        Err(error) if error.code() == code::LEASE_LOST || error.is_transient() => Err(error),
        Err(error) => Ok(Some(error.message().replace('\0', " "))),
    }
}

/// Gives the sync, unless it is gone, with the run that it has or is due for.
struct Begin(Fence, Uuid);

impl WriteJob for Begin {
    type Output = Option<(StoredSync, Option<StoredRun>)>;

    async fn run(&self, transaction: &mut Transaction) -> Result<Self::Output> {
        let (Self(fence, sync), session) = (self, transaction.session());
        session.leases().check_fence(*fence).await?;
        let Some(sync) = session.syncs().lock(*sync).await? else { return Ok(None) };
        let mut run = session.runs().unfinished(sync.id).await?;
        if run.is_none() && sync.next_run_at.is_some_and(|due| due <= now_millis()) {
            run = Some(runs::create(session, sync.id, RunOptions::default()).await?);
        }
        if let Some(run) = &mut run {
            run.attempts += 1;
            session.runs().save(run.clone()).await?;
        }
        Ok(Some((sync, run)))
    }
}

struct End(Fence, StoredRun);

impl WriteJob for End {
    type Output = ();

    async fn run(&self, transaction: &mut Transaction) -> Result<()> {
        let Self(fence, run) = self;
        transaction.session().leases().check_fence(*fence).await?;
        let session = transaction.session();
        let sync = session.syncs().lock(run.sync_id).await?.ok_or_else(missing::sync)?;
        runs::end(session, sync, run.clone(), if run.error.is_some() { RunState::Failed } else { RunState::Succeeded })
            .await
    }
}
