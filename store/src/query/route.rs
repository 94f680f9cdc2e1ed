//! Chooses where a lone query runs.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8};
use std::time::{Duration, Instant};

use ramie_admission::{Attempts, QUICK};
use ramie_domain::query::Bound;

use super::run::{bind, write_array};
use super::{CompiledQuery, Context, Input, Sink};
use crate::{DbSession, Result, Store};

const VERY_QUICK: Duration = Duration::from_millis(50);
const QUICK_RUNS: u8 = 100;
/// How many runs go straight to the pool after one that was too long for the asking thread.
const RUNS_AFTER_OVERRUN: u8 = 32;

/// Whether a query may be answered from a replica.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Freshness {
    Current,
    StaleOk,
}

/// What the runs of a compiled query have shown.
#[derive(Debug, Default)]
pub(super) struct Timings {
    was_slow: AtomicBool,
    runs_before_direct: AtomicU8,
    quick_runs_in_a_row: AtomicU8,
}

impl Timings {
    /// Then planning for each run's values takes longer than it saves. Values that need it end the row of quick runs.
    pub(super) fn is_reliably_quick(&self) -> bool {
        self.quick_runs_in_a_row.load(Relaxed) >= QUICK_RUNS
    }

    fn note(&self, time: Duration) {
        let runs = if time < VERY_QUICK { self.quick_runs_in_a_row.load(Relaxed).saturating_add(1) } else { 0 };
        self.quick_runs_in_a_row.store(runs, Relaxed);
        self.was_slow.store(time >= QUICK, Relaxed);
    }

    fn is_worth_trying_directly(&self) -> bool {
        self.runs_before_direct.fetch_update(Relaxed, Relaxed, |runs| runs.checked_sub(1)).is_err()
    }
}

/// Notes a run's time when it ends or is stopped.
struct Timer<'a> {
    timings: &'a Timings,
    started: Instant,
}

impl Drop for Timer<'_> {
    fn drop(&mut self) {
        self.timings.note(self.started.elapsed());
    }
}

impl Store {
    /// Writes the result of a query that is part of no transaction, a JSON array, to `sink`.
    pub async fn run_query(
        &self,
        query: &CompiledQuery,
        values: &[Bound],
        context: Context<'_>,
        freshness: Freshness,
        sink: &mut impl Sink,
    ) -> Result<()> {
        if let Some(direct) = self.direct_readers().filter(|_| query.timings.is_worth_trying_directly()) {
            let values = bind(self.dialect(), &query.inputs, values, Some(context))?;
            match direct.try_query(&query.sql, &values) {
                Some(array) => return Ok(sink.write(&array).await?),
                None => query.timings.runs_before_direct.store(RUNS_AFTER_OVERRUN, Relaxed),
            }
        }
        if let Some(item) = self.try_beside_others(query, values, context, freshness).await {
            return write_array(&item, sink).await;
        }
        Box::pin(self.run_pooled(query, values, context, freshness, sink)).await
    }

    async fn run_pooled(
        &self,
        query: &CompiledQuery,
        values: &[Bound],
        context: Context<'_>,
        freshness: Freshness,
        sink: &mut impl Sink,
    ) -> Result<()> {
        let start = sink.length();
        let mut attempts =
            if query.timings.was_slow.load(Relaxed) { Attempts::slow().await? } else { Attempts::default() };
        loop {
            let session = self.reader_for(query, freshness).await?;
            let run = async {
                let (session, _timer) = (session, Timer { timings: &query.timings, started: Instant::now() });
                Ok(session.run_query(query, values, context, sink).await?)
            };
            match attempts.run(run).await? {
                Some(()) => return Ok(()),
                None => sink.truncate(start).await?,
            }
        }
    }

    pub(super) async fn reader_for(&self, query: &CompiledQuery, freshness: Freshness) -> Result<DbSession> {
        // On a replica, the caller may still have a grant or an assignment that was taken away.
        if freshness == Freshness::StaleOk
            && !query.inputs.iter().any(|input| matches!(input, Input::Subjects | Input::CallerKey))
            && let Some(session) = Box::pin(self.replica_reader()).await
        {
            return Ok(session);
        }
        self.reader().await
    }
}
