//! Stops a user's job that keeps other users' writes waiting. While nobody waits, a job may take any time.

use std::time::{Duration, Instant};

use ramie_admission::{Client, Work};
use ramie_domain::{Error, code};
use ramie_store::{Blocking, TransactionId};

use crate::Engine;

const LONGEST_JOB: Duration = Duration::from_secs(2);
/// Of that, for its queries, which could just as well be sent by themselves.
const LONGEST_QUERIES: Duration = Duration::from_millis(400);
const BETWEEN_LOOKS: Duration = Duration::from_millis(50);

/// How long a job has had the writer, in all its runs.
#[derive(Debug, Default, Clone, Copy)]
pub(super) struct Spent {
    in_all: Duration,
    in_queries: Duration,
}

pub(super) struct Overtime<'a> {
    pub(super) engine: &'a Engine,
    pub(super) work: Work,
    pub(super) transaction: Option<TransactionId>,
    /// Whether another client's job is in the same transaction.
    pub(super) is_shared: bool,
}

impl Overtime<'_> {
    /// Completes when the job must stop.
    pub(super) async fn reached(self, spent: &mut Spent) -> Error {
        loop {
            let started = Instant::now();
            tokio::time::sleep(BETWEEN_LOOKS).await;
            let (blocking, time) = (self.blocking().await, started.elapsed());
            if blocking.is_blocked {
                continue;
            }
            spent.in_all += time;
            spent.in_queries += if self.work.is_querying() { time } else { Duration::ZERO };
            if blocking.blocks_another || self.is_shared || self.is_in_the_way() {
                if spent.in_queries > LONGEST_QUERIES {
                    return timeout(
                        "Its queries",
                        LONGEST_QUERIES,
                        "Send the queries first, in a request that doesn't write.",
                    );
                } else if spent.in_all > LONGEST_JOB {
                    return timeout("It", LONGEST_JOB, "Send it in smaller parts, or have an admin send it.");
                }
            }
        }
    }

    async fn blocking(&self) -> Blocking {
        let Some(transaction) = &self.transaction else { return Blocking::default() };
        self.engine.0.store.blocking(transaction).await.unwrap_or_default()
    }

    fn is_in_the_way(&self) -> bool {
        let writer = &self.engine.0.writer;
        writer.lanes_in_use() >= self.engine.0.store.write_lanes()
            && writer.queue.has_job_of(|client| is_kept_waiting(client, self.work.client()))
    }
}

/// The server's own work can wait.
pub(super) fn is_kept_waiting(client: Client, by: Client) -> bool {
    client != by && client != Client::Server
}

fn timeout(subject: &str, limit: Duration, hint: &str) -> Error {
    let message = format!(
        "The write was stopped, and nothing of it was kept. {subject} took longer than the limit of {} s while other \
         users' writes were waiting.",
        limit.as_secs_f64()
    );
    Error::new(code::WRITE_TIMEOUT, message).with_hint(hint)
}
