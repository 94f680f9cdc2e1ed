//! Imports a table, all or nothing.
//!
//! ```text
//! file → Survey (first pass) → ImportPlan (columns to fields) → drafts (second pass) → edits → the write path
//! ```
//!
//! The first pass holds no lock. The second is one job, which writes a chunk while the next is being read.

mod drafts;
mod job;
mod keys;
mod options;
mod plan;
mod public_ids;
mod related;
mod remarks;
mod report;
mod writer;

use std::collections::BTreeSet;
use std::fs::File;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};

use ramie_domain::{Actor, Error, Result, code};
use ramie_engine::{Engine, off_thread};
use ramie_tabular::{Survey, Table};
use tokio_util::sync::CancellationToken;

pub use self::options::ImportOptions;
pub use self::related::{RelatedTable, import_related};
pub use self::report::{ImportReport, ReportColumn};
use crate::rich_text;

/// A workbook may unpack to 200 times its size, and a cell may hold a document. So all but small files are large work.
const MEMORY_FOR_BYTE: usize = 400;

/// How far an import has come. Its clones tell the same.
#[derive(Debug, Clone, Default)]
pub struct Progress(Arc<Counters>);

#[derive(Debug, Default)]
struct Counters {
    read: AtomicU64,
    written: AtomicU64,
    abandoned: CancellationToken,
}

impl Progress {
    /// The rows that the first pass has read. Once any is written, that is all of them.
    pub fn read(&self) -> u64 {
        self.0.read.load(Relaxed)
    }

    pub fn written(&self) -> u64 {
        self.0.written.load(Relaxed)
    }

    fn check_wanted(&self) -> Result<()> {
        match self.0.abandoned.is_cancelled() {
            true => Err(Error::new(code::REQUEST_INVALID, "The import was given up.")),
            false => Ok(()),
        }
    }
}

/// Makes the type if need be. If the future is dropped before the last row is written, nothing is kept.
pub async fn import(
    engine: &Engine,
    actor: &Actor,
    file: File,
    options: ImportOptions,
    progress: Progress,
) -> Result<ImportReport> {
    options.check(engine, actor).await?;
    let length = file.metadata().map_err(Error::internal)?.len();
    ramie_admission::keep(usize::try_from(length).unwrap_or(usize::MAX).saturating_mul(MEMORY_FOR_BYTE)).await?;
    let _abandons = progress.0.abandoned.clone().drop_guard();
    let (reading, watched) = (options.reading.clone(), progress.clone());
    let (table, survey, rich_columns) = off_thread(move || {
        let (mut table, mut rich_columns) = (Table::open(file, reading)?, BTreeSet::new());
        let survey = table.survey(|row| {
            let has_markup = |index: &usize| row.cell(*index).text().is_some_and(rich_text::has_markup);
            rich_columns.extend((0..row.width()).filter(has_markup));
            let is_time_to_look = watched.0.read.fetch_add(1, Relaxed).is_multiple_of(drafts::CHUNK_ROWS as u64);
            if is_time_to_look { watched.check_wanted() } else { Ok(()) }
        })?;
        Ok((table, survey, rich_columns))
    })
    .await?;
    let (actor, is_json, table) = (actor.clone(), table.is_json(), Arc::new(Mutex::new(table)));
    engine.write(Import { actor, table, is_json, survey, rich_columns, options, progress }).await
}

/// The job that writes a table.
struct Import {
    actor: Actor,
    table: Arc<Mutex<Table>>,
    is_json: bool,
    survey: Survey,
    /// The indexes of the columns that hold exported rich text with its markup.
    rich_columns: BTreeSet<usize>,
    options: ImportOptions,
    progress: Progress,
}
