//! A file of unknown format: its encoding, separator and header are sniffed, and its columns' types worked out.
#![no_main]

use std::io::Cursor;

use libfuzzer_sys::fuzz_target;
use ramie_fuzz::accepted;
use ramie_tabular::{ReadOptions, Table};

fuzz_target!(|bytes: &[u8]| {
    let table = Table::open(Cursor::new(bytes.to_vec()), ReadOptions::default());
    accepted(table.and_then(|mut table| table.survey(|_| Ok(()))));
});
