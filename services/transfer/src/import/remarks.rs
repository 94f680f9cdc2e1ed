//! Counts the cells that an import could not take as they were, for the notes of its report.

use std::collections::BTreeMap;

use super::plan::MappedColumn;

#[derive(Default)]
pub(super) struct Remarks {
    /// By a column's place and what happened: its header, the first row, and how many rows.
    counts: BTreeMap<(usize, &'static str), (String, u64, u64)>,
}

impl Remarks {
    pub(super) fn add(&mut self, target: &MappedColumn, row: u64, what: &'static str) {
        self.counts.entry((target.place, what)).or_insert_with(|| (target.column.name.clone(), row, 0)).2 += 1;
    }

    pub(super) fn into_notes(self) -> impl Iterator<Item = String> {
        self.counts.into_iter().map(|((_, what), (header, row, count))| match count {
            1 => format!("In the column \"{header}\", row {row}: {what}."),
            _ => format!("In the column \"{header}\", row {row} and {} more: {what}.", count - 1),
        })
    }
}
