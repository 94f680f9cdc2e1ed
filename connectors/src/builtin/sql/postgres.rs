//! A PostgreSQL server that a user names. It is reached under the outbound rules, with nothing of this server's own:
//! no socket, no file and no `PG…` variable.

use std::fs::File;
use std::time::Duration;

use bytes::Bytes;
use futures_util::{StreamExt, stream};
use percent_encoding::percent_decode_str;
use ramie_domain::error::shortened;
use ramie_domain::value::ValueType;
use ramie_domain::{Error, Result, code};
use ramie_outbound::Url;
use ramie_store::{TlsError, TrustedRoots};
use sqlx::postgres::{PgConnectOptions, PgConnection};
use sqlx::{AssertSqlSafe, Column, ConnectOptions, Executor, SqlSafeStr, Statement, TypeInfo};

use super::{SourceTable, first_line, quoted, refused_by_database, row_too_long, too_slow};
use crate::builtin::fetch::{Access, unreachable};
use crate::builtin::refusal;
use crate::limits;

const PORT: u16 = 5432;
/// The driver takes these from the environment, and can't be told to forget them.
const UNAVOIDABLE_VARIABLES: [&str; 3] = ["PGSSLCERT", "PGSSLKEY", "PGOPTIONS"];
/// Hosted databases put these in their URLs, and a sync does as well without.
const IGNORED_OPTIONS: [&str; 3] = ["application_name", "connect_timeout", "channel_binding"];

const TABLES: &str = "
    SELECT n.nspname::text, c.relname::text, ARRAY(
        SELECT a.attname::text FROM pg_index i JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = ANY (i.indkey)
        WHERE i.indrelid = c.oid AND i.indisprimary ORDER BY a.attnum)
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition
        AND n.nspname !~ '^pg_' AND n.nspname <> 'information_schema'
        AND has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, 'SELECT')
    ORDER BY 1, 2";

pub(super) struct Postgres {
    /// With the address that was vetted, so the host's name is not resolved again.
    options: PgConnectOptions,
    time_limit: Duration,
}

/// A name for the account, which tells no secret.
pub(in crate::builtin) fn describe_url(url: &str) -> Result<String> {
    let options = read_url(url)?;
    Ok(format!("{} at {}", options.get_database().unwrap_or_default(), options.get_host()))
}

fn read_url(text: &str) -> Result<PgConnectOptions> {
    let malformed = || refusal("The field \"url\" must be of the form postgres://user:password@host:port/database.");
    let url = Url::parse(text).ok().filter(|url| ["postgres", "postgresql"].contains(&url.scheme()));
    let url = url.filter(|url| !url.username().is_empty()).ok_or_else(malformed)?;
    // With an escape, a host could be the folder of a Unix socket.
    let host = url.host_str().filter(|host| !host.is_empty() && !host.contains('%')).ok_or_else(malformed)?;
    let (mut ssl_mode, mut roots) = (None, TrustedRoots::Unnamed);
    for (name, value) in url.query_pairs().filter(|(name, _)| !IGNORED_OPTIONS.contains(&name.as_ref())) {
        match (name.as_ref(), TrustedRoots::given_by(&value)) {
            ("sslmode", _) => {
                let unknown = |_| refusal("The URL's sslmode is not one that PostgreSQL has.");
                ssl_mode = Some(value.parse().map_err(unknown)?);
            }
            ("sslrootcert", Some(given)) => roots = given,
            _ => {
                return Err(refusal(format!(
                    "The URL can't have this \"{}\", only sslmode, and an sslrootcert that is \"system\" or a \
                     certificate's text.",
                    shortened(&name)
                )));
            }
        }
    }
    let decoded = |part: &str| {
        let text = percent_decode_str(part).decode_utf8().map_err(|_| malformed())?;
        // A NUL would end the text early, and let the rest pass for further settings.
        if text.contains('\0') { Err(malformed()) } else { Ok(text.into_owned()) }
    };
    let (user, database) = (decoded(url.username())?, decoded(url.path().trim_start_matches('/'))?);
    let options = PgConnectOptions::new_without_pgpass()
        .host(host)
        .port(url.port().unwrap_or(PORT))
        .username(&user)
        .password(&decoded(url.password().unwrap_or_default())?)
        .database(if database.is_empty() { &user } else { &database })
        .application_name("ramie sync")
        // PgBouncer refuses it at start-up, so the transaction sets it.
        .extra_float_digits(None)
        .disable_statement_logging();
    roots.apply(ssl_mode, options).map_err(|cause| refusal(format!("The URL's {cause}.")))
}

impl Postgres {
    pub(super) async fn open(access: &Access, url: &str) -> Result<(Self, Vec<SourceTable>)> {
        if let Some(name) = UNAVOIDABLE_VARIABLES.iter().find(|name| std::env::var_os(name).is_some()) {
            return Err(refusal(format!("This server runs with {name} set, which a source must not be given.")));
        }
        let (options, time_limit) = (read_url(url)?, access.patience.timeout);
        let outbound = &access.engine.settings().outbound;
        let mut failure = refusal("The database's host has no address.");
        for address in outbound.resolve(options.get_host()).await.map_err(unreachable)? {
            let postgres = Self { options: options.clone().hostaddr(address), time_limit };
            match postgres.connect().await {
                Ok(connection) => return postgres.tables(connection).await.map(|tables| (postgres, tables)),
                Err(error) if error.code() == code::CONNECTOR_UNREACHABLE => failure = error,
                Err(error) => return Err(error),
            }
        }
        Err(failure)
    }

    /// In a transaction that can't write, and is never committed.
    async fn connect(&self) -> Result<PgConnection> {
        let millis = self.time_limit.as_millis().clamp(1, i32::MAX as u128);
        let connecting = async {
            let mut connection = self.options.connect().await?;
            // Once it has read something, a transaction can't be made to write.
            let begin = format!(
                "BEGIN READ ONLY; SET LOCAL statement_timeout = {millis}; SET LOCAL extra_float_digits = 2; SELECT"
            );
            connection.execute(sqlx::raw_sql(AssertSqlSafe(begin))).await?;
            Ok(connection)
        };
        let silent = |_| Error::new(code::CONNECTOR_UNREACHABLE, "The database did not answer in time.");
        let connected = tokio::time::timeout(self.time_limit.min(limits::PROMPT_TIME), connecting).await;
        connected.map_err(silent)?.map_err(|cause| self.explain(cause))
    }

    async fn tables(&self, mut connection: PgConnection) -> Result<Vec<SourceTable>> {
        let listing = sqlx::query_as::<_, (String, String, Vec<String>)>(TABLES).fetch_all(&mut connection);
        let listed = tokio::time::timeout(self.time_limit, listing).await.map_err(|_| too_slow(self.time_limit))?;
        let table = |(schema, name, primary_key): (String, String, _)| SourceTable {
            id: if schema == "public" { name.clone() } else { format!("{schema}.{name}") },
            quoted: format!("{}.{}", quoted(&schema), quoted(&name)),
            name,
            primary_key,
        };
        Ok(listed.map_err(|cause| self.explain(cause))?.into_iter().map(table).collect())
    }

    /// The rows as JSON Lines, and the columns' types.
    pub(super) async fn fetch(&self, access: &Access, query: String) -> Result<(File, Vec<(String, ValueType)>)> {
        let mut connection = self.connect().await?;
        let fetching = async {
            // Prepared by itself, it is known to be one whole statement.
            let statement = connection.prepare(AssertSqlSafe(query.as_str()).into_sql_str()).await;
            let statement = statement.map_err(|cause| self.explain(cause))?;
            let columns = statement.columns().iter();
            let declared = Vec::from_iter(columns.map(|it| (it.name().to_owned(), value_type(it.type_info().name()))));
            let names = first_line(declared.iter().map(|(name, _)| name.as_str()))?;

            let as_lines = format!(
                "SELECT CASE WHEN octet_length(line) <= {} THEN line END
                 FROM (SELECT to_json(source.*)::text AS line FROM ({query}\n) AS source OFFSET 0) AS lines",
                ramie_tabular::limits::ROW_BYTES
            );
            let rows = sqlx::query_scalar::<_, Option<String>>(AssertSqlSafe(as_lines)).fetch(&mut connection);
            let lines = rows.map(|row| {
                let line = row.map_err(|cause| self.explain(cause))?.ok_or_else(row_too_long)?;
                Ok(Bytes::from(line + "\n"))
            });
            let file = access.engine.spool(stream::iter([Ok(Bytes::from(names))]).chain(lines)).await?;
            Ok((file.into_file(), declared))
        };
        tokio::time::timeout(self.time_limit, fetching).await.map_err(|_| too_slow(self.time_limit))?
    }

    /// What is no PostgreSQL server has its bytes kept out of the message.
    fn explain(&self, cause: sqlx::Error) -> Error {
        const QUERY_CANCELED: &str = "57014";
        let unreached = |why: &dyn std::fmt::Display| {
            let message = format!("The connection to {} failed: {why}.", self.options.get_host());
            Error::new(code::CONNECTOR_UNREACHABLE, message)
        };
        if let Some(fault) = TlsError::behind(&cause) {
            return unreached(&fault);
        }
        match cause {
            sqlx::Error::Database(cause) if cause.code().as_deref() == Some(QUERY_CANCELED) => {
                too_slow(self.time_limit)
            }
            sqlx::Error::Database(cause) => refused_by_database(cause.message()),
            sqlx::Error::Io(cause) => unreached(&cause),
            sqlx::Error::Tls(cause) => unreached(&cause),
            _ => unreached(&"it does not answer as PostgreSQL does"),
        }
    }
}

fn value_type(name: &str) -> ValueType {
    match name {
        "INT2" | "INT4" | "INT8" => ValueType::Int,
        "NUMERIC" | "FLOAT4" | "FLOAT8" => ValueType::Decimal,
        "BOOL" => ValueType::Bool,
        "DATE" => ValueType::Date,
        "TIMESTAMP" | "TIMESTAMPTZ" => ValueType::DateTime,
        _ => ValueType::Text,
    }
}
