//! Chooses where a lone query runs, so that slow queries can't take every connection from quick ones.
//!
//! Only a few may run past [`SLOW`] at once. One that gets there when all those places are taken is stopped, and starts
//! again when it has a place.

use std::pin::pin;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8};
use std::time::{Duration, Instant};

use ramie_domain::query::Bound;

use super::run::{bind, write_array};
use super::{CompiledQuery, Context, Input, Sink};
use crate::{DbSession, Result, Store};

pub(super) const SLOW: Duration = Duration::from_millis(250);
const QUICK: Duration = Duration::from_millis(50);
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
        let runs = if time < QUICK { self.quick_runs_in_a_row.load(Relaxed).saturating_add(1) } else { 0 };
        self.quick_runs_in_a_row.store(runs, Relaxed);
        self.was_slow.store(time >= SLOW, Relaxed);
    }

    fn is_worth_trying_directly(&self) -> bool {
        self.runs_before_direct.fetch_update(Relaxed, Relaxed, |runs| runs.checked_sub(1)).is_err()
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
        let (was_slow, start) = (&query.timings.was_slow, sink.length());
        if !was_slow.load(Relaxed) {
            let session = self.reader_for(query, freshness).await?;
            // Another run may have shown it meanwhile.
            if !was_slow.load(Relaxed) {
                let (mut running, started) = (pin!(session.run_query(query, values, context, sink)), Instant::now());
                if let Ok(outcome) = tokio::time::timeout(SLOW, &mut running).await {
                    return outcome.inspect(|()| query.timings.note(started.elapsed()));
                }
                query.timings.note(SLOW);
                if let Some(_place) = self.slow_queries().try_enter() {
                    return running.await;
                }
            }
        }

        sink.truncate(start).await?;
        let _place = self.slow_queries().enter().await?;
        let (session, started) = (self.reader_for(query, freshness).await?, Instant::now());
        session.run_query(query, values, context, sink).await?;
        query.timings.note(started.elapsed());
        Ok(())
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
