//! One turn of work on one sync: the events that wait, and then its run if it has one.

use ramie_domain::stored::{from_stored, to_stored};
use ramie_domain::value::time::{self, now_millis};
use ramie_domain::{Error, Result, code};
use ramie_engine::{Fence, Transaction, WriteJob};
use ramie_store::syncs::{StoredEvent, StoredRun, StoredSync};
use uuid::Uuid;

use super::counterpart::Purpose;
use super::events::Event;
use super::missing;
use super::open_source::OpenSource;
use super::sync_summary::selection_of;
use super::{Host, RunOptions, RunState, runs};
use crate::limits;
use crate::run::{Bookmark, Destination, Pass, Progress, Survey, Wanted};
use crate::settled::Settled;
use crate::waiting::TryLater;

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

/// Where a turn leaves a run that has not failed.
enum Outcome {
    Done,
    Waiting,
}

impl Worker<'_> {
    pub(super) async fn work(&self) -> Result<()> {
        let Some((sync, run)) = self.host.engine.write(Begin(self.fence, self.sync)).await? else { return Ok(()) };
        // Older events go before the run, so that they can't undo it. Newer ones wait for the next turn, and so do all
        // while a run is partway: their items would lose the mark of having been listed.
        if run.as_ref().is_none_or(|run| run.bookmark.is_none()) {
            self.apply_events(&sync, run.as_ref().map_or_else(|| now_millis() + 1, |run| run.started_at)).await?;
        }
        let Some(run) = run else { return Ok(()) };

        let mut progress = from_stored(&run.progress)?;
        let error = match self.run(&sync, &run, &mut progress).await {
            Ok(Outcome::Waiting) => return Ok(()),
            outcome => failure_of(outcome.map(drop))?,
        };
        tracing::info!(sync = %sync.id, run = %run.id, error, "a sync's run ended");
        let run = StoredRun { error, progress: to_stored(&progress)?, ..run };
        self.host.engine.write(End(self.fence, run)).await?;
        self.host.node.run_ended.notify_waiters();
        Ok(())
    }

    /// Reads until the source has no more, or asks for a wait that is better spent without a worker.
    async fn run(&self, sync: &StoredSync, run: &StoredRun, progress: &mut Progress) -> Result<Outcome> {
        if run.attempts > limits::ATTEMPTS {
            return Err(Error::new(
                code::LIMIT_EXCEEDED,
                format!("The run was cut off {} times, and is given up.", limits::ATTEMPTS),
            ));
        }
        let engine = &self.host.engine;
        let (mut bookmark, mut pipeline) = (Bookmark::of(engine, run).unwrap_or_default(), None);
        loop {
            let Err(error) = self.read(sync, run, &mut pipeline, &mut bookmark, progress).await else {
                return Ok(Outcome::Done);
            };
            let Some(later) = TryLater::noted_in(&error) else { return Err(error) };
            let Some(wait) = later.wait(bookmark.waits) else {
                return Err(error.context(format_args!("Given up after {} waits in a row:", bookmark.waits)));
            };
            tracing::info!(sync = %sync.id, run = %run.id, ?wait, "a source has asked a run to wait");
            error.message().clone_into(&mut progress.wait_reason);
            bookmark.wait(engine, (run.id, self.fence), progress, (time::now() + wait).timestamp_millis()).await?;
            if wait > limits::WAIT_IN_PLACE {
                return Ok(Outcome::Waiting);
            }
            if bookmark.waits > 1 {
                bookmark.note_age();
            }
            tokio::time::sleep(wait).await;
        }
    }

    /// One try at the rest of a run. The pipeline is made by the first try that gets so far.
    async fn read(
        &self,
        sync: &StoredSync,
        run: &StoredRun,
        pipeline: &mut Option<Pipeline>,
        bookmark: &mut Bookmark,
        progress: &mut Progress,
    ) -> Result<()> {
        let since = |destination: &Destination| destination.synced_at.filter(|_| !run.is_full);
        let Pipeline { source, survey, destination } = match pipeline {
            Some(pipeline) => pipeline,
            None => {
                let mut fresh = Progress::default();
                let new = pipeline.insert(self.prepare(sync, Some(run), &mut fresh).await?);
                let since = since(&new.destination);
                if !new.destination.resume(bookmark, since) {
                    *progress = fresh;
                    if let Some(fault) = self.host.subscribe(sync, &new.source, &new.survey).await? {
                        progress.warn(fault);
                    }
                }
                new
            }
        };
        let pass = Pass { source: source.source(), survey, destination, progress };
        pass.run(since(destination), run.is_forced, bookmark).await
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
                let note = move |sync: &mut StoredSync| {
                    sync.last_event_error = Some(fault.clone());
                    Ok(())
                };
                self.host.update_sync(sync.id, note).await?;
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

    async fn prepare(&self, sync: &StoredSync, run: Option<&StoredRun>, progress: &mut Progress) -> Result<Pipeline> {
        // A run that waits past midnight keeps its date ranges, or it would have to begin again.
        let today = time::from_millis(run.map_or_else(now_millis, |run| run.started_at)).date_naive();
        let run = run.map(|run| run.id);
        let Host { engine, .. } = self.host;
        let owner = self.host.owner_of(sync).await?;
        let source =
            self.host.open_source(&self.host.find_account(sync.account_id).await?, Purpose::Work { sync, run }).await?;
        let (types, filter) = selection_of(sync)?;
        let wanted = Wanted { types: types.as_deref(), filter: &filter, settled: &Settled::of(sync)?, today };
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

/// Gives the sync, unless it is gone or its run is waiting, with the run that it has or is due for.
struct Begin(Fence, Uuid);

impl WriteJob for Begin {
    type Output = Option<(StoredSync, Option<StoredRun>)>;

    async fn run(&self, transaction: &mut Transaction) -> Result<Self::Output> {
        let (Self(fence, sync), session) = (self, transaction.session());
        session.leases().check_fence(*fence).await?;
        let Some(sync) = session.syncs().lock(*sync).await? else { return Ok(None) };
        let mut run = session.runs().unfinished(sync.id).await?;
        if run.as_ref().is_some_and(|run| run.resume_at.is_some_and(|due| due > now_millis())) {
            return Ok(None);
        }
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
