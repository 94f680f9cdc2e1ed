//! An uploaded SQLite file. Neither its schema nor the query is trusted: they can read that file and do nothing else.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ramie_domain::file::file_too_large;
use ramie_domain::{Error, Result, limits};
use ramie_engine::off_thread;
use rusqlite::config::DbConfig;
use rusqlite::hooks::{AuthAction, AuthContext, Authorization};
use rusqlite::limits::Limit;
use rusqlite::types::ValueRef;
use rusqlite::{Connection, ErrorCode, OpenFlags};
use serde_json::Value;
use tempfile::NamedTempFile;
use tokio_util::sync::CancellationToken;
use url::Url;

use super::{SourceTable, first_line, quoted, refused_by_database, row_too_long, too_slow};
use crate::builtin::refusal;
use crate::limits::{SQLITE_ROW_BYTES, SQLITE_VALUE_BYTES};
use crate::protocol::Object;

/// How many of its instructions SQLite runs between two looks at the clock.
const STEPS_BETWEEN_CHECKS: i32 = 100;
const TABLES: &str = "
    SELECT name FROM pragma_table_list
    WHERE schema = 'main' AND type IN ('table', 'view') AND name NOT LIKE 'sqlite!_%' ESCAPE '!' ORDER BY name";
const PRIMARY_KEY: &str = "SELECT name FROM pragma_table_info(?1) WHERE pk > 0 ORDER BY pk";

pub(super) struct Sqlite {
    /// A copy of the upload.
    file: Arc<NamedTempFile>,
    time_limit: Duration,
}

enum Failure {
    Ours(Error),
    Sqlite(rusqlite::Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Ours(error)
    }
}

impl From<rusqlite::Error> for Failure {
    fn from(error: rusqlite::Error) -> Self {
        Self::Sqlite(error)
    }
}

impl Sqlite {
    pub(super) fn new(file: NamedTempFile, time_limit: Duration) -> Self {
        Self { file: Arc::new(file), time_limit }
    }

    pub(super) async fn tables(&self) -> Result<Vec<SourceTable>> {
        self.with_connection(|connection| {
            let names = |sql, values: &[&String]| -> rusqlite::Result<Vec<String>> {
                connection.prepare(sql)?.query_map(rusqlite::params_from_iter(values), |row| row.get(0))?.collect()
            };
            let table = |name: String| SourceTable {
                // A view may be of a table that is gone, which matters only if it is synced.
                primary_key: names(PRIMARY_KEY, &[&name]).unwrap_or_default(),
                id: name.clone(),
                quoted: quoted(&name),
                name,
            };
            Ok(names(TABLES, &[])?.into_iter().map(table).collect())
        })
        .await
    }

    /// The rows as JSON Lines.
    pub(super) async fn fetch(&self, query: String, scratch_dir: &Path) -> Result<File> {
        let mut lines = BufWriter::new(tempfile::tempfile_in(scratch_dir).map_err(Error::no_room)?);
        self.with_connection(move |connection| {
            connection.authorizer(Some(only_reading))?;
            let mut statement = connection.prepare(&query)?;
            let names = Vec::from_iter(statement.column_names().map(str::to_owned));
            // SQLite builds a whole row before it can be measured.
            let share = SQLITE_ROW_BYTES / i32::try_from(names.len().max(1)).unwrap_or(i32::MAX);
            connection.set_limit(Limit::SQLITE_LIMIT_LENGTH, share.min(SQLITE_VALUE_BYTES))?;
            lines.write_all(&first_line(names.iter().map(String::as_str))?).map_err(Error::no_room)?;
            let (mut rows, mut bytes) = (statement.query([])?, 0);
            while let Some(row) = rows.next()? {
                let line = line_of(row, &names)?;
                bytes += line.len() as u64;
                if bytes > limits::FILE_BYTES {
                    return Err(file_too_large().into());
                }
                writeln!(lines, "{line}").map_err(Error::no_room)?;
            }
            Ok(lines.into_inner().map_err(Error::no_room)?)
        })
        .await
    }

    /// The work is stopped at the time limit, or when the future is dropped.
    async fn with_connection<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Connection) -> Result<T, Failure> + Send + 'static,
    ) -> Result<T> {
        let (file, time_limit, abandoned) = (self.file.clone(), self.time_limit, CancellationToken::new());
        let _abandons = abandoned.clone().drop_guard();
        off_thread(move || {
            let started = Instant::now();
            let must_stop = move || abandoned.is_cancelled() || started.elapsed() > time_limit;
            open(file.path(), must_stop).and_then(|mut connection| work(&mut connection)).map_err(|failure| {
                match failure {
                    Failure::Ours(error) => error,
                    Failure::Sqlite(cause) => explain(cause, time_limit),
                }
            })
        })
        .await
    }
}

fn open(path: &Path, must_stop: impl FnMut() -> bool + Send + 'static) -> Result<Connection, Failure> {
    let mut uri = Url::from_file_path(path).map_err(|()| Error::internal("the data directory's path is relative"))?;
    // So that SQLite neither looks for a journal beside the file nor makes one.
    uri.set_query(Some("immutable=1"));
    let mut connection =
        Connection::open_with_flags(uri.as_str(), OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI)?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_DEFENSIVE, true)?;
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
    connection.set_limit(Limit::SQLITE_LIMIT_ATTACHED, 0)?;
    connection.set_limit(Limit::SQLITE_LIMIT_LENGTH, SQLITE_VALUE_BYTES)?;
    connection.progress_handler(STEPS_BETWEEN_CHECKS, Some(must_stop))?;
    connection.execute_batch("PRAGMA cell_size_check = on")?;
    Ok(connection)
}

fn only_reading(context: AuthContext<'_>) -> Authorization {
    match context.action {
        AuthAction::Function { function_name } if function_name.eq_ignore_ascii_case("load_extension") => {
            Authorization::Deny
        }
        AuthAction::Select | AuthAction::Read { .. } | AuthAction::Function { .. } | AuthAction::Recursive => {
            Authorization::Allow
        }
        _ => Authorization::Deny,
    }
}

fn line_of(row: &rusqlite::Row<'_>, names: &[String]) -> Result<String, Failure> {
    let (mut object, mut bytes) = (Object::new(), 0);
    for (index, name) in names.iter().enumerate() {
        let value: Value = match row.get_ref(index)? {
            ValueRef::Null => continue,
            ValueRef::Integer(number) => number.into(),
            ValueRef::Real(number) => number.into(),
            ValueRef::Text(text) => String::from_utf8_lossy(text).into(),
            ValueRef::Blob(blob) => hex::encode(blob).into(),
        };
        bytes += value.as_str().map_or(0, str::len);
        if bytes > ramie_tabular::limits::ROW_BYTES {
            return Err(row_too_long().into());
        }
        object.insert(name.clone(), value);
    }
    Ok(Value::from(object).to_string())
}

fn explain(cause: rusqlite::Error, time_limit: Duration) -> Error {
    match (cause.sqlite_error_code(), cause) {
        (Some(ErrorCode::OperationInterrupted), _) => too_slow(time_limit),
        (Some(ErrorCode::NotADatabase), _) => refusal("The file is not a SQLite database."),
        (Some(ErrorCode::AuthorizationForStatementDenied), _) | (_, rusqlite::Error::MultipleStatement) => {
            refusal("The query must be one statement that only reads.")
        }
        (_, rusqlite::Error::SqlInputError { msg, .. }) => refused_by_database(&msg),
        (_, cause) => refused_by_database(&cause.to_string()),
    }
}
