//! `ramie_unpack(cells, width)`, a table of the rows that are packed in one bound value.
//!
//! With SQLite's own `json_each`, a row would be searched once for each of its cells.

use std::borrow::Cow;
use std::ffi::{CStr, CString, c_int};

use rusqlite::types::{ToSqlOutput, ValueRef};
use rusqlite::vtab::{Context, Filters, IndexInfo, Module, VTab, VTabConnection, VTabCursor};
use rusqlite::{Connection, Error, Result, ffi};
use sea_orm::Value;

use super::record_column;

pub(super) const TABLE: &str = "ramie_unpack";
/// Room for all of a type's fields.
const COLUMNS: usize = 2 * ramie_domain::limits::FIELDS;

/// Each cell is one of these tags and a number: an int's value, or the length of the text that follows.
const NULL: u8 = 0;
const INT: u8 = 1;
const TEXT: u8 = 2;

/// Takes the cells row after row.
pub(super) fn pack(cells: impl IntoIterator<Item = Value>) -> Vec<u8> {
    let mut packed = Vec::new();
    for cell in cells {
        let (tag, number, text) = match &cell {
            Value::String(Some(text)) => (TEXT, text.len() as i64, text.as_str()),
            Value::BigInt(Some(number)) => (INT, *number, ""),
            Value::Bool(Some(flag)) => (INT, (*flag).into(), ""),
            _ => (NULL, 0, ""),
        };
        packed.push(tag);
        packed.extend_from_slice(&number.to_le_bytes());
        packed.extend_from_slice(text.as_bytes());
    }
    packed
}

/// The first cell, and what follows it.
fn unpack(packed: &[u8]) -> Option<(ValueRef<'_>, &[u8])> {
    let (tag, rest) = packed.split_first()?;
    let (number, rest) = rest.split_first_chunk().map(|(bytes, rest)| (i64::from_le_bytes(*bytes), rest))?;
    match *tag {
        TEXT => rest.split_at_checked(number.try_into().ok()?).map(|(text, rest)| (ValueRef::Text(text), rest)),
        INT => Some((ValueRef::Integer(number), rest)),
        _ => Some((ValueRef::Null, rest)),
    }
}

pub(crate) fn register(connection: &Connection) -> Result<()> {
    const MODULE: Module<Records> = Module::eponymous_only_module();
    connection.create_module(TABLE, &MODULE, None)
}

#[repr(C)]
#[derive(Default)]
struct Records {
    base: ffi::sqlite3_vtab,
}

// SAFETY: it has C's layout, and begins with `sqlite3_vtab`.
unsafe impl VTab<'_> for Records {
    type Aux = ();
    type Cursor = Cursor;

    fn connect(
        _: &mut VTabConnection,
        _: Option<&()>,
        _: &[u8],
        _: &[u8],
        _: &[u8],
        _: &[&[u8]],
    ) -> Result<(Cow<'static, CStr>, Self)> {
        let columns = Vec::from_iter((0..COLUMNS).map(record_column)).join(", ");
        let definition = CString::new(format!("CREATE TABLE x({columns}, cells HIDDEN, width HIDDEN)"))?;
        Ok((definition.into(), Self::default()))
    }

    fn best_index(&self, plan: &mut IndexInfo) -> Result<bool> {
        for (constraint, mut usage) in plan.constraints_and_usages() {
            if let argument @ 1.. = constraint.column() - COLUMNS as c_int + 1 {
                usage.set_argv_index(argument);
                usage.set_omit(true);
            }
        }
        // So that it is read once, and the other table is searched.
        plan.set_estimated_cost(1.0);
        plan.set_estimated_rows(1);
        Ok(true)
    }

    fn open(&mut self) -> Result<Cursor> {
        Ok(Cursor::default())
    }
}

#[repr(C)]
#[derive(Default)]
struct Cursor {
    base: ffi::sqlite3_vtab_cursor,
    packed: Vec<u8>,
    width: usize,
    /// Where each cell of this row begins. There are none after the last row.
    cells: Vec<usize>,
    next_row: usize,
}

// SAFETY: it has C's layout, and begins with `sqlite3_vtab_cursor`.
unsafe impl VTabCursor for Cursor {
    fn filter(&mut self, _: c_int, _: Option<&str>, arguments: &Filters<'_>) -> Result<()> {
        (self.packed, self.width, self.next_row) = (arguments.get(0)?, arguments.get::<u16>(1)?.into(), 0);
        self.next()
    }

    fn next(&mut self) -> Result<()> {
        self.cells.clear();
        while self.cells.len() < self.width
            && let Some((_, rest)) = unpack(&self.packed[self.next_row..])
        {
            self.cells.push(self.next_row);
            self.next_row = self.packed.len() - rest.len();
        }
        Ok(())
    }

    fn eof(&self) -> bool {
        self.cells.is_empty()
    }

    fn column(&self, result: &mut Context, index: c_int) -> Result<()> {
        let index = index.unsigned_abs() as usize;
        let cell = self.cells.get(index).and_then(|start| unpack(&self.packed[*start..]));
        result.set_result(ToSqlOutput::Borrowed(cell.ok_or(Error::InvalidColumnIndex(index))?.0))
    }

    fn rowid(&self) -> Result<i64> {
        Ok(self.next_row as i64)
    }
}
