//! Runs jobs in one transaction, and answers them after its one commit.

use std::time::{Duration, Instant};

use ramie_admission::{Client, Work};
use ramie_domain::{Error, Result, code};
use ramie_store::SchemaLock;

use super::job::Queued;
use super::overtime::{Overtime, is_kept_waiting};
use super::transaction::{Mode, Transaction};
use crate::Engine;

pub(super) const LARGEST_GROUP: usize = 256;
/// For how long after its first job a group takes in those that come. That job waits for them all.
const OPEN_FOR: Duration = Duration::from_millis(25);
/// After this, the jobs that it has yet to run go back to the queue.
const LONGEST_RUN: Duration = Duration::from_millis(100);
const RETRIES_AFTER_DEADLOCK: usize = 3;

pub(super) struct Group {
    jobs: Vec<Box<dyn Queued>>,
    /// Whether other jobs may join it.
    is_open: bool,
}

enum Failure {
    /// Nothing was kept.
    Undone(Error),
    /// Nothing was kept, because of the job in this place.
    OfJob(usize, Error),
    /// The commit itself failed, and may have taken effect.
    InDoubt(Error),
}

impl Group {
    pub(super) fn new(jobs: Vec<Box<dyn Queued>>) -> Self {
        Self { jobs, is_open: true }
    }

    pub(super) async fn run(mut self, engine: &Engine) {
        let outcome = match self.run_with_retries(engine).await {
            Ok(()) => {
                engine.0.writer.note_group_size(self.jobs.len());
                Ok(())
            }
            // One job's failure must not be the others', and its error may quote its data.
            Err(Failure::OfJob(place, error)) => {
                let (queue, job) = (&engine.0.writer.queue, self.jobs.remove(place));
                queue.put_back(self.jobs.into_iter());
                if error.code() == code::WRITE_TIMEOUT {
                    queue.keep_apart(job.work().client());
                }
                return job.answer(Err(error));
            }
            Err(Failure::Undone(error)) if self.jobs.len() > 1 && error.code() != code::DATABASE_AWAY => {
                for job in self.jobs {
                    Box::pin(Self { jobs: vec![job], is_open: false }.run(engine)).await;
                }
                return;
            }
            Err(Failure::Undone(error) | Failure::InDoubt(error)) => Err(error),
        };
        self.jobs.into_iter().for_each(|job| job.answer(outcome.clone()));
    }

    /// Begins hopefully, without savepoints and beside other writers, and asks for more only when a job needs it.
    async fn run_with_retries(&mut self, engine: &Engine) -> Result<(), Failure> {
        let mut mode = Mode { lock: SchemaLock::Shared, has_savepoints: false };
        let (mut deadlocks, mut has_reconnected) = (0, false);
        loop {
            let Err(failure) = self.attempt(engine, mode).await else { return Ok(()) };
            let (Failure::Undone(error) | Failure::OfJob(_, error)) = &failure else { return Err(failure) };
            // Those that come now need not share its trouble.
            self.is_open = false;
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
                code::DISK_FULL => {
                    engine.note_full_disk();
                    return Err(failure);
                }
                _ => return Err(failure),
            }
        }
    }

    async fn attempt(&mut self, engine: &Engine, mode: Mode) -> Result<(), Failure> {
        let mut transaction = Transaction::begin(engine.clone(), mode).await.map_err(Failure::Undone)?;
        let last_sequence = match self.write(engine, &mut transaction).await {
            Ok(last_sequence) => last_sequence,
            // A statement may still be running. Dropping the transaction stops it.
            Err(Failure::OfJob(place, error)) if error.code() == code::WRITE_TIMEOUT => {
                return Err(Failure::OfJob(place, error));
            }
            Err(failure) => {
                transaction.rollback().await;
                return Err(failure);
            }
        };
        transaction.commit(last_sequence).await.map_err(|error| match error.code() {
            code::OUTCOME_UNKNOWN => Failure::InDoubt(error),
            _ => Failure::Undone(error),
        })
    }

    async fn write(&mut self, engine: &Engine, transaction: &mut Transaction) -> Result<Option<i64>, Failure> {
        let (writer, started) = (&engine.0.writer, Instant::now());
        let (mut done, mut closes_at) = (0, None);
        loop {
            if self.is_open && closes_at.is_none_or(|closes_at| Instant::now() < closes_at) {
                writer.take_waiting(&mut self.jobs);
            }
            let waiting = &mut self.jobs[done..];
            if waiting.is_empty() {
                return transaction.write_out().await.map_err(Failure::Undone);
            }
            if waiting.len() > 1 && !transaction.has_savepoints() {
                let edits: Vec<_> = waiting.iter().flat_map(|job| job.edits_to_preload(transaction)).collect();
                Work::new(Client::Server)
                    .run_without_waiting(transaction.load(&edits))
                    .await
                    .map_err(Failure::Undone)?;
            }
            while done < self.jobs.len() {
                self.run_job(done, engine, transaction).await.map_err(|error| Failure::OfJob(done, error))?;
                writer.note_progress();
                closes_at.get_or_insert_with(|| Instant::now() + OPEN_FOR);
                done += 1;
                if started.elapsed() > LONGEST_RUN {
                    writer.queue.put_back(self.jobs.drain(done..));
                    self.is_open = false;
                }
            }
        }
    }

    async fn run_job(&mut self, place: usize, engine: &Engine, transaction: &mut Transaction) -> Result<()> {
        let work = self.jobs[place].work().clone();
        let client = work.client();
        let _busy = client.must_give_way().then(|| engine.0.writer.queue.hold_back(client));
        let overtime = client.must_give_way().then(|| {
            let is_shared = self.jobs.iter().any(|job| is_kept_waiting(job.work().client(), client));
            Overtime { engine, work, transaction: transaction.id().cloned(), is_shared }
        });
        transaction.begin_job();
        self.jobs[place].run(transaction, overtime).await
    }
}
