//! Reads someone else's database: its tables, or a query that only reads.

mod postgres;
mod sqlite;

use std::time::Duration;

use ramie_domain::error::shortened;
use ramie_domain::wording::printable;
use ramie_domain::{Error, Result};
use ramie_tabular::ReadOptions;

use self::postgres::Postgres;
pub(super) use self::postgres::describe_url;
use self::sqlite::Sqlite;
use super::fetch::{Access, Place};
use super::refusal;
use super::staging::Fetched;
use crate::protocol::Object;

pub(super) struct Database {
    backend: Backend,
    pub(super) tables: Vec<SourceTable>,
}

enum Backend {
    Postgres(Box<Postgres>),
    Sqlite(Sqlite),
}

/// A table or a view.
pub(super) struct SourceTable {
    pub(super) id: String,
    pub(super) name: String,
    /// As SQL names it.
    quoted: String,
    primary_key: Vec<String>,
}

impl Database {
    pub(super) async fn open(access: &Access) -> Result<Self> {
        let (backend, tables) = match access.place()? {
            Place::Url(url) => {
                let (postgres, tables) = Postgres::open(access, &url).await?;
                (Backend::Postgres(Box::new(postgres)), tables)
            }
            Place::File(_) => {
                let sqlite = Sqlite::new(access.download().await?, access.patience.timeout);
                let tables = sqlite.tables().await?;
                (Backend::Sqlite(sqlite), tables)
            }
        };
        Ok(Self { backend, tables })
    }

    /// The rows of `query`, or without one of the table with this id.
    pub(super) async fn fetch(
        &self,
        access: &Access,
        type_id: &str,
        query: Option<&str>,
        options: ReadOptions,
    ) -> Result<Fetched> {
        let (query, primary_key) = match (query, self.tables.iter().find(|table| table.id == type_id)) {
            (Some(query), _) => {
                (query.trim_end_matches(|c: char| c == ';' || c.is_whitespace()).to_owned(), Vec::new())
            }
            (None, Some(table)) => (format!("SELECT * FROM {}", table.quoted), table.primary_key.clone()),
            (None, None) => return Err(refusal("There is no such table.")),
        };
        let (file, declared) = match &self.backend {
            Backend::Postgres(postgres) => postgres.fetch(access, query).await?,
            Backend::Sqlite(sqlite) => (sqlite.fetch(query, &access.engine.settings().scratch_dir).await?, Vec::new()),
        };
        Ok(Fetched { is_from_database: true, declared, primary_key, ..Fetched::new(file, options) })
    }
}

fn quoted(identifier: &str) -> String {
    format!("\"{}\"", identifier.replace('"', "\"\""))
}

/// A row of nulls, which is no item but names the columns of a result that may have no rows.
fn first_line<'a>(columns: impl IntoIterator<Item = &'a str>) -> Result<Vec<u8>> {
    let mut row = Object::new();
    for name in columns {
        if row.insert(name.to_owned(), serde_json::Value::Null).is_some() {
            return Err(refusal(format!("Two columns are called \"{}\". Rename one with AS.", shortened(name))));
        }
    }
    if row.is_empty() {
        return Err(refusal("The query must be one that gives rows."));
    }
    Ok(format!("{}\n", serde_json::Value::from(row)).into_bytes())
}

fn refused_by_database(message: &str) -> Error {
    refusal(format!("The database says: {}.", printable(&shortened(message))))
}

fn too_slow(limit: Duration) -> Error {
    refusal(format!("The database took longer than the limit of {limit:?}, which --connector-timeout sets."))
}

fn row_too_long() -> Error {
    refusal(format!("A row is longer than the limit of {} MiB.", ramie_tabular::limits::ROW_BYTES >> 20))
}
