//! Keeps the planners' statistics in step with growing tables, so that plans are good right after a bulk load.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError};

/// Below this, any plan is quick.
const FIRST_ANALYSIS_AT: usize = 500;

/// Counts the rows that this process has added to each table.
#[derive(Default)]
pub(crate) struct Growth(Mutex<Counts>);

#[derive(Default)]
struct Counts {
    added: HashMap<String, usize>,
    due: Vec<String>,
}

impl Growth {
    /// A table is due each time its count doubles, so a load of any size is analysed only a few times.
    pub(crate) fn note(&self, table: String, rows: usize) {
        let mut counts = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let doublings = |count: usize| (count / FIRST_ANALYSIS_AT).checked_ilog2();
        let before = counts.added.get(&table).copied().unwrap_or(0);
        if doublings(before + rows) > doublings(before) && !counts.due.contains(&table) {
            counts.due.push(table.clone());
        }
        counts.added.insert(table, before + rows);
    }

    /// Each with its count.
    pub(crate) fn take_due(&self) -> Vec<(usize, String)> {
        let Counts { added, due } = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        due.drain(..).map(|table| (added.get(&table).copied().unwrap_or(0), table)).collect()
    }
}
