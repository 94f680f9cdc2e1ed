//! Runs jobs in one transaction, and answers them after its one commit.

use std::time::{Duration, Instant};

use ramie_domain::{Error, Result, code};
use ramie_store::SchemaLock;

use super::Writer;
use super::job::Queued;
use super::transaction::{Mode, Transaction};
use crate::Engine;

pub(super) const LARGEST_GROUP: usize = 256;
/// For how long after its first job a group takes in those that come. That job waits for them all.
const OPEN_FOR: Duration = Duration::from_millis(25);
const RETRIES_AFTER_DEADLOCK: usize = 3;

pub(super) struct Group {
    jobs: Vec<Box<dyn Queued>>,
    /// Whether other jobs may join it.
    is_open: bool,
}

enum Failure {
    /// Nothing was kept.
    Undone(Error),
    /// The commit itself failed, and may have taken effect.
    InDoubt(Error),
}

impl Group {
    pub(super) fn new(jobs: Vec<Box<dyn Queued>>) -> Self {
        Self { jobs, is_open: true }
    }

    pub(super) async fn run(mut self, engine: &Engine) {
        let outcome = match self.run_with_retries(engine).await {
            // One job's failure must not be the others'.
            Err(Failure::Undone(error)) if self.jobs.len() > 1 && error.code() != code::DATABASE_AWAY => {
                for job in self.jobs {
                    Box::pin(Self { jobs: vec![job], is_open: false }.run(engine)).await;
                }
                return;
            }
            Err(Failure::Undone(error) | Failure::InDoubt(error)) => Err(error),
            Ok(()) => {
                engine.0.writer.note_group_size(self.jobs.len());
                Ok(())
            }
        };
        self.jobs.into_iter().for_each(|job| job.answer(outcome.clone()));
    }

    /// Begins hopefully, without savepoints and beside other writers, and asks for more only when a job needs it.
    async fn run_with_retries(&mut self, engine: &Engine) -> Result<(), Failure> {
        let mut mode = Mode { lock: SchemaLock::Shared, has_savepoints: false };
        let (mut deadlocks, mut has_reconnected) = (0, false);
        loop {
            let error = match self.attempt(engine, mode).await {
                Err(Failure::Undone(error)) => error,
                other => return other,
            };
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
                _ => return Err(Failure::Undone(error)),
            }
        }
    }

    async fn attempt(&mut self, engine: &Engine, mode: Mode) -> Result<(), Failure> {
        let mut transaction = Transaction::begin(engine.clone(), mode).await.map_err(Failure::Undone)?;
        match self.write(&engine.0.writer, &mut transaction).await {
            Ok(last_sequence) => transaction.commit(last_sequence).await.map_err(Failure::InDoubt),
            Err(error) => {
                transaction.rollback().await;
                Err(Failure::Undone(error))
            }
        }
    }

    async fn write(&mut self, writer: &Writer, transaction: &mut Transaction) -> Result<Option<i64>> {
        let (mut done, mut closes_at) = (0, None);
        loop {
            if self.is_open && closes_at.is_none_or(|closes_at| Instant::now() < closes_at) {
                writer.take_waiting(&mut self.jobs);
            }
            let waiting = &mut self.jobs[done..];
            if waiting.is_empty() {
                return transaction.write_out().await;
            }
            if waiting.len() > 1 && !transaction.has_savepoints() {
                let edits: Vec<_> = waiting.iter().flat_map(|job| job.edits_to_preload(transaction)).collect();
                transaction.load(&edits).await?;
            }
            for job in waiting {
                transaction.begin_job();
                job.run(transaction).await?;
                writer.note_progress();
                closes_at.get_or_insert_with(|| Instant::now() + OPEN_FOR);
                done += 1;
            }
        }
    }
}
