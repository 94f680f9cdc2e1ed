//! Writes that go on after their request was answered. A job's result is committed with its writes, so one that is
//! reported as completed has written all, and any other nothing.

use std::sync::Arc;

use chrono::{DateTime, Utc};
use ramie_admission::Work;
use ramie_domain::stored::{from_stored, to_stored};
use ramie_domain::value::time;
use ramie_domain::{Actor, Error, Json, Result, code, limits};
use ramie_store::StoredJob;
use serde::{Deserialize, Serialize};
use tokio::sync::{Semaphore, oneshot};
use uuid::Uuid;

use crate::{Engine, Transaction};

pub(crate) struct BackgroundJobs {
    node_id: Uuid,
    places: Arc<Semaphore>,
}

impl BackgroundJobs {
    pub(crate) fn new() -> Self {
        Self { node_id: Uuid::new_v4(), places: Arc::new(Semaphore::new(limits::BACKGROUND_JOBS)) }
    }
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum JobState {
    Executing,
    Completed(Json),
    /// With the reason.
    Failed(String),
}

/// What a job's work needs to complete it.
#[derive(Debug, Clone, Copy)]
pub struct BackgroundJob {
    id: Uuid,
    started_at: DateTime<Utc>,
}

impl BackgroundJob {
    /// To be called last, in the transaction that has the job's writes.
    pub async fn complete(self, transaction: &mut Transaction, result: Json) -> Result<()> {
        if time::now() > self.started_at + limits::BACKGROUND_JOB_TIME {
            return Err(cut_off());
        }
        self.end(transaction, &JobState::Completed(result)).await
    }

    async fn end(self, transaction: &mut Transaction, state: &JobState) -> Result<()> {
        let outcome = to_stored(state)?;
        Ok(transaction.session().jobs().end(self.id, &outcome).await?)
    }
}

impl Engine {
    /// Returns the job's id once any node can be asked about it. `work` must [complete](BackgroundJob::complete) it.
    pub async fn start_job<W, F>(&self, actor: &Actor, work: W) -> Result<Uuid>
    where
        W: FnOnce(BackgroundJob) -> F + Send + 'static,
        F: Future<Output = Result<()>> + Send,
    {
        let place = self.0.jobs.places.clone().try_acquire_owned().map_err(|_| {
            let limit = limits::BACKGROUND_JOBS;
            Error::new(code::OVERLOADED, format!("The limit of {limit} background jobs are running. Try again later."))
        })?;
        let job = BackgroundJob { id: Uuid::new_v4(), started_at: time::now() };
        let (engine, user_id) = (self.clone(), actor.user.id);
        let (answer, answered) = oneshot::channel();
        // The task notes the job itself, so that a client that leaves can't part the note from the work.
        self.spawn(Work::current_or_new().run(async move {
            let _place = place;
            let noted = engine.note_job(job, user_id).await;
            let _ = answer.send(noted.clone());
            if noted.is_ok()
                && let Err(error) = work(job).await
            {
                let failed = JobState::Failed(error.message().to_owned());
                // If this fails too, the job counts as cut off in time.
                let _ =
                    engine.write_with(failed, move |transaction, failed| Box::pin(job.end(transaction, failed))).await;
            }
        }));
        answered.await.map_err(Error::internal)?.map(|()| job.id)
    }

    async fn note_job(&self, job: BackgroundJob, user_id: Uuid) -> Result<()> {
        let (node_id, started_at) = (self.0.jobs.node_id, job.started_at.timestamp_millis());
        let stored = StoredJob { id: job.id, user_id, node_id, started_at, outcome: None };
        self.write_with(stored, move |transaction, stored| {
            Box::pin(async move {
                transaction.session().jobs().remove_from_before(job.started_at - limits::BACKGROUND_JOB_MEMORY).await?;
                Ok(transaction.session().jobs().insert(stored.clone()).await?)
            })
        })
        .await
    }

    /// Only the user who started a job can ask about it.
    pub async fn job_state(&self, actor: &Actor, id: Uuid) -> Result<JobState> {
        let age = |job: &StoredJob| time::now() - time::from_millis(job.started_at);
        let job = self.reader().await?.jobs().find(id).await?;
        let job = job
            .filter(|job| job.user_id == actor.user.id && age(job) < limits::BACKGROUND_JOB_MEMORY)
            .ok_or_else(|| Error::new(code::JOB_NOT_FOUND, format!("The job {id} was not found.")))?;
        let may_be_running =
            (self.is_shared() || job.node_id == self.0.jobs.node_id) && age(&job) < limits::BACKGROUND_JOB_TIME;
        match &job.outcome {
            Some(outcome) => from_stored(outcome),
            None if may_be_running => Ok(JobState::Executing),
            None => Ok(JobState::Failed(cut_off().message().to_owned())),
        }
    }
}

fn cut_off() -> Error {
    let limit = limits::BACKGROUND_JOB_TIME.num_minutes();
    let message = format!("The job was cut off, by its server's end or by the limit of {limit} minutes.");
    Error::new(code::LIMIT_EXCEEDED, message)
}
