//! Takes the jobs that are waiting, runs them in one transaction, and answers them after its one commit.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use ramie_domain::{Error, Result, code};
use ramie_store::SchemaLock;
use tokio::runtime::Handle;
use tokio::sync::{Semaphore, mpsc, oneshot};
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

use super::job::Queued;
use super::transaction::{Mode, Transaction};
use crate::Engine;

const QUEUE_LENGTH: usize = 1024;
const LONGEST_WAIT_FOR_QUEUE: Duration = Duration::from_secs(10);
const LARGEST_GROUP: usize = 256;
/// Sharing a commit is quicker than competing for locks, so another group starts only beside a slow one.
const SLOW_GROUP: Duration = Duration::from_millis(20);
/// One that takes this long has written much.
const LARGE_GROUP: Duration = Duration::from_millis(10);
const RETRIES_AFTER_DEADLOCK: usize = 3;

type Group = Vec<Box<dyn Queued>>;

pub(crate) struct Writer {
    queue: mpsc::Sender<Box<dyn Queued>>,
    /// How many groups are being written.
    running: AtomicUsize,
    /// How many jobs were in the last commit, or waited behind it.
    last_company: AtomicUsize,
    runtime: Handle,
    closing: CancellationToken,
    tasks: TaskTracker,
}

pub(crate) struct Queue(mpsc::Receiver<Box<dyn Queued>>);

impl Writer {
    pub(crate) fn new() -> (Self, Queue) {
        let (queue, receiver) = mpsc::channel(QUEUE_LENGTH);
        (
            Self {
                queue,
                running: AtomicUsize::new(0),
                last_company: AtomicUsize::new(0),
                runtime: Handle::current(),
                closing: CancellationToken::new(),
                tasks: TaskTracker::new(),
            },
            Queue(receiver),
        )
    }

    pub(crate) fn start(&self, engine: Engine, queue: Queue) {
        self.tasks.spawn(dispatch(engine, queue.0));
    }

    /// The runtime that the engine was started on, which outlives those of the HTTP workers.
    pub(crate) fn runtime(&self) -> &Handle {
        &self.runtime
    }

    pub(super) async fn enqueue(&self, job: Box<dyn Queued>) -> Result<()> {
        let queued = self.queue.send_timeout(job, LONGEST_WAIT_FOR_QUEUE).await;
        queued
            .map_err(|_| Error::new(code::OVERLOADED, "The server can't take more writes just now. Try again shortly."))
    }

    /// Finishes the jobs that are queued.
    pub(crate) async fn stop(&self) {
        self.closing.cancel();
        self.tasks.close();
        self.tasks.wait().await;
    }
}

impl Engine {
    /// For work that nobody is waiting for: waits for a lull in the writes, but no longer than `patience`.
    pub(crate) async fn give_way_to_writes(&self, patience: Duration) {
        const LOOKS: usize = 4;
        let (started, mut idle_looks) = (Instant::now(), 0);
        while idle_looks < LOOKS && started.elapsed() < patience && self.rest(Duration::from_millis(1)).await {
            idle_looks = if self.0.writer.running.load(Relaxed) == 0 { idle_looks + 1 } else { 0 };
        }
    }
}

async fn dispatch(engine: Engine, mut queue: mpsc::Receiver<Box<dyn Queued>>) {
    let writer = &engine.0.writer;
    let lanes = Arc::new(Semaphore::new(engine.0.store.write_lanes()));
    let mut gather_until = Instant::now();
    while let Ok(lane) = lanes.clone().acquire_owned().await {
        let mut group = Group::new();
        if writer.closing.run_until_cancelled(queue.recv_many(&mut group, LARGEST_GROUP)).await.is_none() {
            queue.close();
            queue.recv_many(&mut group, LARGEST_GROUP).await;
        }
        if group.is_empty() {
            return;
        }
        // Clients that were just answered are often back at once. Without them, two halves would take turns to commit.
        while group.len() < writer.last_company.load(Relaxed).min(LARGEST_GROUP)
            && Instant::now() < gather_until
            && let Ok(Some(job)) = tokio::time::timeout_at(gather_until.into(), queue.recv()).await
        {
            group.push(job);
        }

        let (started, (ending, ended)) = (Instant::now(), oneshot::channel::<()>());
        writer.tasks.spawn(write_in_lane(engine.clone(), group, (lane, ending)));
        let _ = tokio::time::timeout(SLOW_GROUP, ended).await;
        let took = started.elapsed();
        gather_until = Instant::now() + if took < LARGE_GROUP { took / 2 } else { Duration::ZERO };
    }
}

/// The next group may start once `lane` is dropped.
async fn write_in_lane(engine: Engine, group: Group, lane: impl Send) {
    let (writer, store, started) = (&engine.0.writer, &engine.0.store, Instant::now());
    writer.running.fetch_add(1, Relaxed);
    run_group(&engine, group).await;
    let was_large = started.elapsed() >= LARGE_GROUP;
    if let Err(error) = store.tend().await {
        tracing::debug!(%error, "could not tend the database");
    }
    writer.running.fetch_sub(1, Relaxed);
    drop(lane);
    if was_large && let Err(error) = store.checkpoint_aside().await {
        tracing::debug!(%error, "could not copy the log to the database");
    }
}

async fn run_group(engine: &Engine, mut group: Group) {
    match run_with_retries(engine, &mut group).await {
        // One job's failure must not be the others'.
        Err(Failure::Undone(error)) if group.len() > 1 && error.code() != code::DATABASE_AWAY => {
            for job in group {
                Box::pin(run_group(engine, vec![job])).await;
            }
        }
        Err(Failure::Undone(error) | Failure::InDoubt(error)) => {
            group.into_iter().for_each(|job| job.answer(Err(error.clone())))
        }
        Ok(()) => {
            let Writer { queue, last_company, .. } = &engine.0.writer;
            last_company.store(group.len() + QUEUE_LENGTH - queue.capacity(), Relaxed);
            group.into_iter().for_each(|job| job.answer(Ok(())));
        }
    }
}

enum Failure {
    /// Nothing was kept.
    Undone(Error),
    /// The commit itself failed, and may have taken effect.
    InDoubt(Error),
}

/// Begins hopefully, without savepoints and beside other writers, and asks for more only when a job needs it.
async fn run_with_retries(engine: &Engine, group: &mut Group) -> Result<(), Failure> {
    let lock = if engine.0.store.is_shared() { SchemaLock::Shared } else { SchemaLock::Exclusive };
    let mut mode = Mode { lock, has_savepoints: false };
    let (mut deadlocks, mut has_reconnected) = (0, false);
    loop {
        let error = match attempt(engine, group, mode).await {
            Err(Failure::Undone(error)) => error,
            other => return other,
        };
        match error.code() {
            code::NEEDS_SCHEMA_LOCK => mode = Mode { lock: SchemaLock::Exclusive, has_savepoints: true },
            code::NEEDS_SAVEPOINTS => mode.has_savepoints = true,
            // Alone, it can't deadlock with another writer again.
            code::DEADLOCK if deadlocks < RETRIES_AFTER_DEADLOCK => {
                (mode.lock, deadlocks) = (SchemaLock::Exclusive, deadlocks + 1)
            }
            code::DATABASE_AWAY if !has_reconnected => has_reconnected = true,
            // The database refused what several steps wrote together. With savepoints, only the step at fault fails.
            code::LIMIT_EXCEEDED if !mode.has_savepoints => mode.has_savepoints = true,
            _ => return Err(Failure::Undone(error)),
        }
    }
}

async fn attempt(engine: &Engine, group: &mut Group, mode: Mode) -> Result<(), Failure> {
    let mut transaction = Transaction::begin(engine.clone(), mode).await.map_err(Failure::Undone)?;
    let written = async {
        if group.len() > 1 && !mode.has_savepoints {
            let foreseen: Vec<_> = group.iter().flat_map(|job| job.foresee(&transaction)).collect();
            transaction.load(&foreseen).await?;
        }
        for job in group {
            transaction.begin_job();
            job.run(&mut transaction).await?;
        }
        transaction.write_out().await
    };
    match written.await {
        Ok(last_sequence) => transaction.commit(last_sequence).await.map_err(Failure::InDoubt),
        Err(error) => {
            transaction.rollback().await;
            Err(Failure::Undone(error))
        }
    }
}
