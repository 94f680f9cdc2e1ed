//! Work for the writer.

use futures_util::future::BoxFuture;
use ramie_admission::{Work, take_large_place};
use ramie_domain::write::Edit;
use ramie_domain::{Error, Result, code};
use ramie_store::{BackgroundPool, DbSession};
use tokio::sync::oneshot;

use super::Transaction;
use super::overtime::{Overtime, Spent};
use crate::Engine;

/// All of a job is committed, or none of it.
///
/// It may be run several times before one run is committed, and others wait while it runs. So it should touch
/// nothing but its transaction, and never the network.
pub trait WriteJob: Send + Sync + 'static {
    type Output: Send;

    fn run(&self, transaction: &mut Transaction) -> impl Future<Output = Result<Self::Output>> + Send;

    /// Edits that it is likely to apply. What those of a whole group need is loaded at once.
    fn edits_to_preload(&self, _: &Transaction) -> Vec<&Edit> {
        Vec::new()
    }
}

impl Engine {
    /// Returns once what the job wrote is on disk.
    pub async fn write<J: WriteJob>(&self, mut job: J) -> Result<J::Output> {
        let work = Work::current_or_new();
        loop {
            let (answer, answered) = oneshot::channel();
            let waiting = Waiting { job, work: work.clone(), spent: Spent::default(), output: None, answer };
            self.0.writer.queue.push(Box::new(waiting))?;
            let output;
            (output, job) = answered.await.map_err(|_| Error::internal("the writer dropped a job"))?;
            match output {
                // It waits for memory here, where it holds up nobody.
                Err(error) if error.code() == code::NEEDS_ROOM => work.clone().run(take_large_place()).await?,
                output => return output,
            }
        }
    }

    /// [`Self::write`] for a job that is too small to deserve a name. It is lent `input` on each run.
    pub async fn write_with<I, T, F>(&self, input: I, run: F) -> Result<T>
    where
        I: Send + Sync + 'static,
        T: Send + 'static,
        F: for<'a> Fn(&'a mut Transaction, &'a I) -> BoxFuture<'a, Result<T>> + Send + Sync + 'static,
    {
        self.write(Closure { input, run }).await
    }

    /// [`Self::write_with`] for fixed tables alone. Where the database lets it, it passes the queue.
    pub async fn write_in_background<I, T, F>(&self, pool: BackgroundPool, input: I, run: F) -> Result<T>
    where
        I: Send + Sync + 'static,
        T: Send + 'static,
        F: for<'a> Fn(&'a DbSession, &'a I) -> BoxFuture<'a, Result<T>> + Send + Sync + 'static,
    {
        let Some(session) = self.0.store.begin_background_write(pool).await? else {
            return self.write_with(input, move |transaction, input| run(transaction.session(), input)).await;
        };
        let output = run(&session, &input).await?;
        session.commit().await?;
        Ok(output)
    }
}

struct Closure<I, F> {
    input: I,
    run: F,
}

impl<I, T, F> WriteJob for Closure<I, F>
where
    I: Send + Sync + 'static,
    T: Send,
    F: for<'a> Fn(&'a mut Transaction, &'a I) -> BoxFuture<'a, Result<T>> + Send + Sync + 'static,
{
    type Output = T;

    async fn run(&self, transaction: &mut Transaction) -> Result<T> {
        (self.run)(transaction, &self.input).await
    }
}

/// A job of any type, in the queue.
pub(super) trait Queued: Send {
    fn work(&self) -> &Work;

    fn edits_to_preload(&self, transaction: &Transaction) -> Vec<&Edit>;

    /// Keeps the job's output for [`Self::answer`]. With `overtime`, it may be stopped midway.
    fn run<'a>(
        &'a mut self,
        transaction: &'a mut Transaction,
        overtime: Option<Overtime<'a>>,
    ) -> BoxFuture<'a, Result<()>>;

    fn answer(self: Box<Self>, outcome: Result<()>);
}

struct Waiting<J: WriteJob> {
    job: J,
    work: Work,
    spent: Spent,
    output: Option<J::Output>,
    /// The job goes back too, so that the writer spends no time on freeing it.
    answer: oneshot::Sender<(Result<J::Output>, J)>,
}

impl<J: WriteJob> Queued for Waiting<J> {
    fn work(&self) -> &Work {
        &self.work
    }

    fn edits_to_preload(&self, transaction: &Transaction) -> Vec<&Edit> {
        self.job.edits_to_preload(transaction)
    }

    fn run<'a>(
        &'a mut self,
        transaction: &'a mut Transaction,
        overtime: Option<Overtime<'a>>,
    ) -> BoxFuture<'a, Result<()>> {
        Box::pin(async {
            let run = self.work.run_without_waiting(self.job.run(transaction));
            self.output = Some(match overtime {
                None => run.await?,
                Some(overtime) => tokio::select! {
                    biased;
                    output = run => output?,
                    error = Box::pin(overtime.reached(&mut self.spent)) => return Err(error),
                },
            });
            Ok(())
        })
    }

    fn answer(self: Box<Self>, outcome: Result<()>) {
        let Self { job, output, answer, .. } = *self;
        let output = outcome.and_then(|()| output.ok_or_else(|| Error::internal("a job was committed unrun")));
        // Whoever asked may have gone.
        let _ = answer.send((output, job));
    }
}
