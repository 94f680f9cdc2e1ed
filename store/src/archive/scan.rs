//! Reads a table in the order of its key, in pages that stay small however large its rows are.

use std::sync::atomic::Ordering::Relaxed;

use ramie_domain::Json;
use ramie_domain::value::Kind;
use sea_orm::sea_query::{Asterisk, Expr, ExprTrait, Order, Query};
use sea_orm::{ConnectionTrait, QueryResult};
use serde::Deserialize;
use uuid::Uuid;

use super::Table;
use super::tables::Cell;
use crate::dialect::{call, literal, verbatim};
use crate::subjects::ArchiveStore;
use crate::{DbSession, Error, Result};

/// A page is at most about this large, unless it is a single row.
const PAGE_BYTES: i64 = 2 << 20;
const PAGE_ROWS: u64 = 8192;
/// The most that a value takes if it is not text: a UUID with its quotes.
const SHORT_VALUE_BYTES: usize = 40;
/// PostgreSQL's functions take 100 arguments.
const VALUES_IN_A_CALL: usize = 99;

pub struct Scan<'a> {
    session: &'a DbSession,
    table: &'a Table,
    /// Holds for the rows that are yet to be read.
    rest: Option<Expr>,
    /// How many rows the next page tries to take.
    limit: u64,
}

pub struct Page {
    /// With a line break between rows, and none at the end.
    pub lines: String,
    pub rows: u64,
}

impl<'a> ArchiveStore<'a> {
    /// Begins a read of one moment that may take any time. Writes go on; on PostgreSQL, schema changes wait.
    pub async fn begin_snapshot(self) -> Result<()> {
        self.session.is_patient.store(true, Relaxed);
        for statement in self.transfer().begin_snapshot() {
            self.session.begin(statement).await?;
        }
        self.lift_time_limits().await
    }

    pub fn scan(self, table: &'a Table) -> Scan<'a> {
        Scan { session: self.session, table, rest: None, limit: PAGE_ROWS }
    }
}

impl Scan<'_> {
    pub async fn next_page(&mut self) -> Result<Option<Page>> {
        let mut bytes = self.page_bytes().await?;
        while bytes > PAGE_BYTES && self.limit > 1 {
            let fitting = self.limit * PAGE_BYTES.unsigned_abs() / bytes.unsigned_abs();
            self.limit = fitting.clamp(1, self.limit / 2);
            bytes = self.page_bytes().await?;
        }

        let totals = [call("string_agg", [Expr::col("value"), literal("\n")]), Expr::col(Asterisk).count()];
        let (lines, rows): (Option<String>, i64) = self.sum_up(self.line(), totals).await?.try_get_many_by_index()?;
        let Some(lines) = lines else { return Ok(None) };
        self.rest = Some(self.after(lines.rsplit('\n').next().unwrap_or_default())?);
        if bytes < PAGE_BYTES / 2 {
            self.limit = Ord::min(self.limit * 2, PAGE_ROWS);
        }
        Ok(Some(Page { lines, rows: rows.unsigned_abs() }))
    }

    /// Neither database reads a text to tell its length.
    async fn page_bytes(&self) -> Result<i64> {
        let length = |(name, cell): &(String, Cell)| match cell {
            Cell::Plain(Kind::Text) => Some(format!(r#" + coalesce(octet_length("{name}"), 0)"#)),
            Cell::Bytes => Some(format!(r#" + 2 * coalesce(octet_length("{name}"), 0)"#)),
            Cell::Plain(_) | Cell::PackedUuid => None,
        };
        let lengths: String = self.table.columns.iter().filter_map(length).collect();
        let size = verbatim(format!("{}{lengths}", self.table.columns.len() * SHORT_VALUE_BYTES));
        let total: Option<i64> = self.sum_up(size, [Expr::col("value").sum()]).await?.try_get_by_index(0)?;
        Ok(total.unwrap_or(0))
    }

    /// Aggregates over the next page, in which each row has been turned into `value`.
    async fn sum_up<const N: usize>(&self, value: Expr, totals: [Expr; N]) -> Result<QueryResult> {
        let mut page = Query::select();
        page.expr_as(value, "value").from(self.table.name.clone()).and_where_option(self.rest.clone());
        for (column, _) in self.key() {
            page.order_by(column.clone(), Order::Asc);
        }
        let select = Query::select().exprs(totals).from_subquery(page.limit(self.limit).take(), "page").take();
        self.session.query_one(&select).await?.ok_or_else(|| Error::internal("an aggregate gave no row"))
    }

    fn key(&self) -> impl Iterator<Item = &(String, Cell)> {
        self.table.key.iter().map(|place| &self.table.columns[*place])
    }

    fn line(&self) -> Expr {
        let (dialect, transfer) = (self.session.dialect(), self.session.archive().transfer());
        let json = |(name, cell): &(String, Cell)| match cell {
            Cell::Plain(kind) => dialect.json_text(Expr::col(name.clone()), *kind),
            Cell::PackedUuid => dialect.json_text(transfer.unpack_uuid(Expr::col(name.clone())), Kind::Uuid),
            Cell::Bytes => dialect.json_text(transfer.encode_hex(Expr::col(name.clone())), Kind::Text),
        };
        let listed = |values: Vec<Expr>| call("concat_ws", [literal(",")].into_iter().chain(values));
        let parts = self.table.columns.chunks(VALUES_IN_A_CALL).map(|part| listed(part.iter().map(json).collect()));
        call("concat", [literal("["), listed(parts.collect()), literal("]")])
    }

    /// The condition that a row comes after the one on `line`.
    fn after(&self, line: &str) -> Result<Expr> {
        let values: Vec<Json> = serde_json::from_str(line)?;
        let bound = |place: &usize| -> Result<Expr> {
            Ok(match self.table.columns[*place].1 {
                Cell::Plain(kind) => self.session.dialect().bound(kind, &kind.read(&values[*place])?),
                Cell::PackedUuid => Expr::val(Uuid::deserialize(&values[*place])?),
                Cell::Bytes => return Err(Error::internal("a backup can't page through a key of bytes")),
            })
        };
        let last: Vec<Expr> = self.table.key.iter().map(bound).collect::<Result<_>>()?;
        Ok(Expr::tuple(self.key().map(|(column, _)| Expr::col(column.clone()))).gt(Expr::tuple(last)))
    }
}
