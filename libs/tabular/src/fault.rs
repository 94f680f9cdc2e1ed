//! The errors of reading and writing.

use std::io;

use ramie_domain::error::shortened;
use ramie_domain::{Error, code};
use rust_xlsxwriter::utility::column_number_to_name;

use crate::{Setting, limits};

/// The text of a cell whose formula was never worked out.
pub(crate) const NO_RESULT: &str = "=";

/// Says where in the table an error lies. Rows are numbered as a spreadsheet shows them.
pub fn in_cell(error: Error, row: u64, column: Option<&str>) -> Error {
    let error = error.with_data("row", row);
    match column.map(shortened) {
        Some(column) => error.context(format_args!("Row {row}, column \"{column}\":")).with_data("column", column),
        None => error.context(format_args!("Row {row}:")),
    }
}

/// The error for a [`Cell::Unknown`](crate::Cell::Unknown) with this text. `index` is its place in its row.
pub(crate) fn unknown_value(text: &str, row: u64, index: usize) -> Error {
    let cell = format!("{}{row}", column_number_to_name(index.try_into().unwrap_or_default()));
    let error = |message| Error::new(code::VALUE_INVALID, message).with_data("cell", cell.as_str());
    match text {
        NO_RESULT => error(format!("The formula in cell {cell} has no stored result."))
            .with_hint("Have a spreadsheet program recalculate the workbook, and save it."),
        _ => (Setting::NULL.settles(error(format!("Cell {cell} holds the error {}.", shortened(text)))))
            .with_hint(format!("Put it right, or give --null '{}' to take it for an empty cell.", shortened(text))),
    }
}

pub(crate) fn invalid(message: impl Into<String>) -> Error {
    Error::new(code::REQUEST_INVALID, message)
}

pub(crate) fn past_limit(message: impl Into<String>) -> Error {
    Error::new(code::LIMIT_EXCEEDED, message)
}

pub(crate) fn row_too_long(row: u64) -> Error {
    in_cell(past_limit(format!("It is longer than the limit of {} MiB.", limits::ROW_BYTES >> 20)), row, None)
}

pub(crate) fn unreadable(cause: io::Error) -> Error {
    Error::internal(format_args!("could not read a table: {cause}"))
}

pub(crate) fn unwritable(cause: impl std::fmt::Display) -> Error {
    Error::no_room(cause)
}
