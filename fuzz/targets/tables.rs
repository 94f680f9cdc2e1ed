//! A file of unknown format: its encoding, separator and header are sniffed, its columns' types worked out, and its
//! cells read as values.
#![no_main]

use std::io::Cursor;
use std::ops::ControlFlow;

use libfuzzer_sys::fuzz_target;
use ramie_domain::Result;
use ramie_domain::value::Kind;
use ramie_fuzz::accepted;
use ramie_tabular::{ReadOptions, Table};

/// Kinds that an existing field may ask of a column, whatever was inferred.
const ASKED: [Kind; 4] = [Kind::Int, Kind::DateTime, Kind::DateRange, Kind::Location];

fn import(bytes: &[u8]) -> Result<()> {
    let mut table = Table::open(Cursor::new(bytes.to_vec()), ReadOptions::default())?;
    let survey = table.survey(|_| Ok(()))?;
    table.read(|row| {
        for column in &survey.columns {
            for kind in ASKED.into_iter().chain([column.value_type.kind()]) {
                accepted(column.notation.read(row.cell(column.index), kind));
            }
        }
        Ok(ControlFlow::Continue(()))
    })
}

fuzz_target!(|bytes: &[u8]| {
    accepted(import(bytes));
});
