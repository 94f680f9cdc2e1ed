//! Lets look-ups of single entities that come at the same moment share a statement, as writes share a commit.
//!
//! A trip to PostgreSQL takes several times as long as finding the entity. A look-up never waits for others to join it,
//! and never joins a statement that has been sent, so it still sees all that was committed before it came.

use std::sync::{Mutex, MutexGuard, PoisonError};

use ramie_admission::QUICK;
use ramie_domain::query::Bound;
use ramie_domain::value::Kind;
use sea_orm::sea_query::{BinOper, Expr, ExprTrait, Query, SelectStatement};
use sea_orm::{ConnectionTrait, Statement};
use tokio::sync::oneshot;

use super::run::pack_inputs;
use super::{CompiledQuery, Context, Freshness};
use crate::dialect::{Dialect, ITEM, call, verbatim};
use crate::{Result, Store};

const RUNS: &str = "runs";
/// The database cuts off a longer result, and it is read again by itself. So a statement's results fit in memory.
const LONGEST_RESULT: usize = 256 << 10;

#[derive(Debug)]
pub(super) struct LookUps {
    /// Takes a JSON array with each run's inputs, and gives a row for each run, in their order.
    sql: String,
    waiting: Mutex<Vec<Run>>,
}

/// One that is dropped without an answer runs by itself, which also explains any failure.
#[derive(Debug)]
struct Run {
    inputs: String,
    freshness: Freshness,
    answer: oneshot::Sender<Vec<u8>>,
}

impl LookUps {
    /// `one_run` gives one row at most, and gets its inputs by [`input_of_run`].
    pub(super) fn new(dialect: &dyn Dialect, one_run: SelectStatement) -> Self {
        let all_runs = Query::select()
            .expr(call("left", [one_run.into(), verbatim(LONGEST_RESULT.to_string())]))
            .from_function(dialect.array_items(dialect.placeholder(1, Kind::Text), true), RUNS)
            .take();
        Self { sql: dialect.render(&all_runs), waiting: Mutex::default() }
    }

    fn waiting(&self) -> MutexGuard<'_, Vec<Run>> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) fn input_of_run(dialect: &dyn Dialect, index: usize, kind: Kind) -> Expr {
    dialect.item(Expr::col((RUNS, ITEM)).binary(BinOper::Custom("->"), verbatim(index.to_string())), kind)
}

impl Store {
    /// The JSON of the query's item, which is empty if it has none. `None` leaves the query to run by itself.
    pub(super) async fn try_beside_others(
        &self,
        query: &CompiledQuery,
        values: &[Bound],
        context: Context<'_>,
        freshness: Freshness,
    ) -> Option<Vec<u8>> {
        let look_ups = query.shortcuts(self.dialect())?.look_ups.as_ref()?;
        let (inputs, (answer, answered)) = (pack_inputs(&query.inputs, values, context).ok()?, oneshot::channel());
        look_ups.waiting().push(Run { inputs, freshness, answer });
        // The requests that have already come get this far too. The first to go on runs them all.
        tokio::task::yield_now().await;

        let runs = Vec::from_iter(look_ups.waiting().extract_if(.., |run| run.freshness == freshness));
        if runs.len() > 1 {
            let _ = tokio::time::timeout(QUICK, Box::pin(self.answer_all(query, &look_ups.sql, runs, freshness))).await;
        } else {
            drop(runs);
        }
        answered.await.ok()
    }

    async fn answer_all(&self, query: &CompiledQuery, sql: &str, runs: Vec<Run>, freshness: Freshness) -> Result<()> {
        let inputs = format!("[{}]", Vec::from_iter(runs.iter().map(|run| run.inputs.as_str())).join(","));
        let session = self.reader_for(query, freshness).await?;
        let statement = Statement::from_sql_and_values(session.get_database_backend(), sql, [inputs.into()]);
        let rows = session.query_all_raw(statement).await?;
        tracing::trace!(runs = runs.len(), "look-ups shared a statement");
        for (run, row) in runs.into_iter().zip(rows) {
            let result = row.try_get_by_index::<Option<String>>(0)?.unwrap_or_default();
            if result.len() < LONGEST_RESULT {
                // Whoever asked may have gone.
                let _ = run.answer.send(result.into_bytes());
            }
        }
        Ok(())
    }
}
