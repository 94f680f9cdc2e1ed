//! Writes a working set's pending changes.

use std::borrow::Borrow;

use ramie_domain::query::Column;
use ramie_domain::schema::{EntityType, Field, FieldKey, Role, Schema, TypeKey};
use ramie_domain::value::{Kind, RowKey};
use ramie_domain::write::{Counters, Pending, Row};
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict, Query, SelectStatement, TableRef};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryTrait};
use serde::Serialize;

use crate::dialect::{ITEM, constant};
use crate::query::Stored;
use crate::tables::type_counters;
use crate::{Error, Result, Session, layout};

const RECORDS: &str = "records";

/// About how much JSON one statement takes, so that memory stays bounded however large the rows are.
const STATEMENT_BYTES: usize = 4 << 20;

impl Session {
    /// The last statement may still be running when this returns: see [`Self::finish_writing`].
    pub async fn write(&self, schema: &Schema, pending: &Pending) -> Result<()> {
        for (type_key, counters) in &pending.counters {
            self.save_counters(*type_key, *counters).await?;
        }
        for (type_key, keys) in &pending.deletes {
            self.delete_where(layout::table(*type_key), &[layout::KEY], keys.iter().map(|key| [key])).await?;
        }
        for (type_key, rows) in &pending.inserts {
            self.insert_rows(&schema[*type_key], rows).await?;
        }
        for ((type_key, changed), rows) in &pending.updates {
            self.update_rows(&schema[*type_key], changed.iter().map(|field| &schema[*field]).collect(), rows).await?;
        }
        for (owner, pairs) in &pending.unlinks {
            self.delete_where(layout::pairs_table(*owner), &[layout::SOURCE, layout::TARGET], pairs).await?;
        }
        for (owner, pairs) in &pending.links {
            self.insert_pairs(*owner, pairs).await?;
            self.note_growth(layout::pairs_table(*owner), pairs.len());
        }
        self.write_documents(&pending.documents).await
    }

    /// Returns as early as [`Self::write`].
    pub async fn insert_rows(&self, entity_type: &EntityType, rows: &[impl Borrow<Row> + Sync]) -> Result<()> {
        self.note_growth(layout::table(entity_type.key), rows.len());
        let fields: Vec<&Field> = entity_type.fields.iter().filter(|field| field.has_column()).collect();
        for records in in_chunks(rows.iter().map(|row| record(row.borrow(), &fields)))? {
            let source = self.records(records, fields.iter().copied().map(stored_kind));
            let mut insert = Query::insert();
            insert.into_table(layout::table(entity_type.key)).columns(fields.iter().copied().map(column_name));
            self.send_ahead(insert.select_from(source).map_err(Error::internal)?).await?;
        }
        Ok(())
    }

    async fn update_rows(&self, entity_type: &EntityType, changed: Vec<&Field>, rows: &[Row]) -> Result<()> {
        let table = layout::table(entity_type.key);
        let fields: Vec<&Field> = entity_type.field_with(Role::PublicId).into_iter().chain(changed).collect();
        for records in in_chunks(rows.iter().map(|row| record(row, &fields)))? {
            let values = fields
                .iter()
                .enumerate()
                .skip(1)
                .map(|(index, field)| (column_name(field), self.part(index, stored_kind(field))));
            let update = Query::update()
                .table(table.clone())
                .values(values)
                .from(TableRef::FunctionCall(self.dialect().array_items(Expr::val(records), true), RECORDS.into()))
                .and_where(Expr::col((table.clone(), layout::KEY)).eq(self.part(0, Kind::Int)))
                .take();
            self.send_ahead(&update).await?;
        }
        Ok(())
    }

    /// A pair that was removed and added again since the last write is still there.
    async fn insert_pairs(&self, owner: FieldKey, pairs: &[(RowKey, RowKey)]) -> Result<()> {
        for records in in_chunks(pairs)? {
            // Without a WHERE, SQLite would read ON CONFLICT as a join's ON.
            let source = self.records(records, [Kind::Int; 2]).and_where(constant(true)).take();
            let mut insert = Query::insert();
            insert.into_table(layout::pairs_table(owner)).columns([layout::SOURCE, layout::TARGET]);
            insert.on_conflict(OnConflict::new().do_nothing().to_owned());
            self.send_ahead(insert.select_from(source).map_err(Error::internal)?).await?;
        }
        Ok(())
    }

    pub(crate) async fn delete_where(
        &self,
        table: String,
        columns: &[&'static str],
        keys: impl IntoIterator<Item: Serialize>,
    ) -> Result<()> {
        for records in in_chunks(keys)? {
            let keys = self.records(records, columns.iter().map(|_| Kind::Int));
            let key = Expr::tuple(columns.iter().map(|column| Expr::col(*column)));
            self.send_ahead(&Query::delete().from_table(table.clone()).and_where(key.in_subquery(keys)).take()).await?;
        }
        Ok(())
    }

    pub(crate) async fn save_counters(&self, type_key: TypeKey, counters: Counters) -> Result<()> {
        let update = type_counters::Entity::update_many()
            .col_expr(type_counters::Column::LastKey, Expr::val(counters.last_key))
            .col_expr(type_counters::Column::LastRank, Expr::val(counters.last_rank))
            .filter(type_counters::Column::TypeKey.eq(type_key.0));
        self.send_ahead(&update.into_query()).await
    }

    /// A select of a JSON array of arrays.
    pub(crate) fn records(&self, records: String, kinds: impl IntoIterator<Item = Kind>) -> SelectStatement {
        Query::select()
            .exprs(kinds.into_iter().enumerate().map(|(index, kind)| self.part(index, kind)))
            .from_function(self.dialect().array_items(Expr::val(records), true), RECORDS)
            .take()
    }

    pub(crate) fn part(&self, index: usize, kind: Kind) -> Expr {
        self.dialect().item_part(Expr::col((RECORDS, ITEM)), index, kind)
    }
}

fn column_name(field: &Field) -> String {
    layout::column(Column::of(field))
}

fn stored_kind(field: &Field) -> Kind {
    field.kind().unwrap_or(Kind::Int)
}

fn record<'a>(row: &'a Row, fields: &[&Field]) -> Vec<Stored<'a>> {
    fields.iter().map(|field| Stored(&row[field])).collect()
}

/// The records as JSON arrays of about [`STATEMENT_BYTES`] each.
pub(crate) fn in_chunks(records: impl IntoIterator<Item: Serialize>) -> Result<Vec<String>> {
    let mut chunks = Vec::new();
    let mut records = records.into_iter().peekable();
    while records.peek().is_some() {
        let mut chunk = Vec::new();
        while chunk.len() < STATEMENT_BYTES
            && let Some(record) = records.next()
        {
            chunk.push(if chunk.is_empty() { b'[' } else { b',' });
            serde_json::to_writer(&mut chunk, &record)?;
        }
        chunk.push(b']');
        chunks.push(String::from_utf8(chunk).map_err(Error::internal)?);
    }
    Ok(chunks)
}
