//! A cell that is merged with those below it has its value for each of their rows, though only the first stores it.

use std::collections::{BTreeMap, HashMap};

use calamine::Dimensions;
use ramie_domain::Result;

use crate::{Cell, Row};

/// By the row's number and the index of a merged cell: the number of its last row.
#[derive(Default)]
pub(super) struct MergedCells(HashMap<(u64, usize), u64>);

impl MergedCells {
    pub(super) fn new(ranges: Vec<Dimensions>) -> Self {
        let tall = ranges.into_iter().filter(|range| range.end.0 > range.start.0);
        let number = |row: u32| u64::from(row) + 1;
        Self(tall.map(|range| ((number(range.start.0), range.start.1 as usize), number(range.end.0))).collect())
    }

    /// Returns what fills in each row, when it is given them in order.
    pub(super) fn filler(&self) -> impl FnMut(&mut Row) -> Result<()> {
        let mut above = BTreeMap::<usize, (u64, Cell<String>)>::new();
        move |row| {
            if self.0.is_empty() || row.is_blank() {
                return Ok(());
            }
            above.retain(|_, (last, _)| *last >= row.number);
            for (index, (_, cell)) in &above {
                row.set(*index, cell.map(String::as_str))?;
            }
            for (index, cell) in row.cells().enumerate() {
                let last = self.0.get(&(row.number, index));
                above.extend(last.map(|last| (index, (*last, cell.map(|text| (*text).to_owned())))));
            }
            Ok(())
        }
    }
}
