//! Reads rows into typed values on a thread of its own, a chunk ahead of the writes.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use ramie_domain::document::Format;
use ramie_domain::schema::Holds;
use ramie_domain::value::Value;
use ramie_domain::{Error, Json, Result};
use ramie_tabular::{Cell, Notation, Row, Table, in_cell};
use tokio::sync::mpsc;
use tokio::task::JoinHandle;

use super::plan::MappedColumn;
use crate::rich_text::{self, RichText};

/// A chunk is one change in the log, and so one delivery of a webhook.
pub(super) const CHUNK_ROWS: usize = 1000;
const CHUNK_BYTES: usize = 2 << 20;
const CHUNK_CELLS: usize = 20_000;

pub(super) struct Draft {
    pub(super) row: u64,
    /// One for each target. `None` leaves its field alone.
    pub(super) entries: Vec<Option<Entry>>,
    /// What a field has no place for, after the place of its target.
    pub(super) left_out: Vec<(usize, &'static str)>,
}

pub(super) enum Entry {
    Value(Value),
    Document(RichText),
    /// Of entities, which have yet to be found.
    Names(Cell<String>),
}

/// Dropping it stops the reading.
pub(super) struct Drafts {
    chunks: mpsc::Receiver<Vec<Draft>>,
    reading: JoinHandle<Result<()>>,
}

impl Drafts {
    pub(super) fn read(table: &Arc<Mutex<Table>>, targets: &[MappedColumn]) -> Self {
        let (table, targets, (sender, chunks)) = (table.clone(), targets.to_vec(), mpsc::channel(1));
        let reading = tokio::task::spawn_blocking(move || {
            let (mut chunk, mut bytes) = (Vec::new(), 0);
            let outcome = table.lock().unwrap_or_else(PoisonError::into_inner).read(|row| {
                chunk.push(Draft::of(row, &targets)?);
                bytes += row.bytes();
                if chunk.len() < CHUNK_ROWS && bytes < CHUNK_BYTES && chunk.len() * targets.len() < CHUNK_CELLS {
                    return Ok(ControlFlow::Continue(()));
                }
                bytes = 0;
                let sent = sender.blocking_send(std::mem::take(&mut chunk));
                Ok(if sent.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
            });
            // Also before an error, since one of these rows may have an earlier one.
            drop(sender.blocking_send(chunk));
            outcome
        });
        Self { chunks, reading }
    }

    /// `None` once every row has been read.
    pub(super) async fn next(&mut self) -> Result<Option<Vec<Draft>>> {
        match self.chunks.recv().await {
            Some(chunk) => Ok(Some(chunk)),
            None => (&mut self.reading).await.map_err(Error::internal)?.map(|()| None),
        }
    }
}

impl Draft {
    fn of(row: &Row, targets: &[MappedColumn]) -> Result<Self> {
        let (mut entries, mut left_out) = (Vec::with_capacity(targets.len()), Vec::new());
        for (place, target) in targets.iter().enumerate() {
            let (column, cell) = (&target.column, row.cell(target.column.index));
            entries.push(Entry::of(cell, target).map_err(|error| in_cell(error, row.number, Some(&column.name)))?);
            left_out.extend(target.field.kind().and_then(|kind| Some((place, Notation::left_out(cell, kind)?))));
        }
        Ok(Self { row: row.number, entries, left_out })
    }
}

impl Entry {
    fn of(cell: Cell<&str>, target: &MappedColumn) -> Result<Option<Self>> {
        Ok(Some(match &target.field.holds {
            _ if cell == Cell::Absent => return Ok(None),
            Holds::Value(kind) => Self::Value(target.column.notation.read(cell, *kind)?),
            Holds::Document(_) => Self::Document(rich_text::read_cell(cell.text().unwrap_or(""))?),
            Holds::Link(_) => Self::Names(cell.map(|text| (*text).to_owned())),
        }))
    }

    /// As a preview shows it.
    pub(super) fn shown(&self) -> Json {
        let text = match self {
            Self::Value(Value::Text(text)) => Some(text.into()),
            Self::Value(value) => return value.to_json(),
            Self::Document(text) => text.whole.render(Format::MARKDOWN).ok(),
            Self::Names(cell) => cell.map(String::as_str).text().map(Into::into),
        };
        text.as_deref().map(ramie_domain::error::shortened).into()
    }
}
