//! Imports a table into a type, and exports a type as a table, each for an actor and in bounded memory.
//!
//! `ramie_tabular` knows the files. This crate knows which column is which field, and which title which entity.

mod directory;
mod export;
mod headers;
mod import;
mod pages;
mod titles;

use ramie_domain::{Error, Result};
pub use ramie_tabular::{DateOrder, DecimalMark, Format, ReadOptions};

pub use self::export::{Export, ExportOptions, export};
pub use self::import::{ImportOptions, ImportReport, Progress, ReportColumn, import};

/// For work with files, which blocks.
async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(Error::internal)?
}
