//! Which entity stands for each of a source's items, and what was last written to it.

use ramie_domain::schema::{FieldKey, TypeKey};
use ramie_domain::value::{Kind, Value};
use sea_orm::ConnectionTrait;
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict, Order, Query};
use uuid::Uuid;

use crate::{Result, Session};

const TABLE: &str = "sync_items";
const COLUMNS: [&str; 6] = ["type_key", "source_id", "entity_id", "digest", "seen", "is_removed"];
const KINDS: [Kind; 6] = [Kind::Int, Kind::Text, Kind::Uuid, Kind::Int, Kind::Int, Kind::Bool];

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SyncedItem {
    pub source_id: String,
    pub entity_id: Uuid,
    /// Of the values last written. An item with the same digest needs no write.
    pub digest: Option<i64>,
    /// It has left the source, and its entity was kept.
    pub is_removed: bool,
}

impl Session {
    pub async fn synced_items(&self, type_key: TypeKey, ids: &[&str]) -> Result<Vec<SyncedItem>> {
        if ids.is_empty() {
            return Ok(Vec::new());
        }
        let columns = ["source_id", "entity_id", "digest", "is_removed"];
        let select = Query::select().columns(columns).from(TABLE).and_where(self.among(type_key, ids)?).take();
        let read = |row: sea_orm::QueryResult| {
            Ok(SyncedItem {
                source_id: row.try_get_by_index(0)?,
                entity_id: self.entity_id(&row, 1)?,
                digest: row.try_get_by_index(2)?,
                is_removed: row.try_get_by_index(3)?,
            })
        };
        self.query_all(&select).await?.into_iter().map(read).collect()
    }

    pub async fn save_synced_items(&self, type_key: TypeKey, items: &[SyncedItem], seen: i64) -> Result<()> {
        self.note_growth(TABLE.to_owned(), items.len());
        let rows = items.iter().map(|item| {
            [
                Value::Int(type_key.0.into()),
                Value::Text(item.source_id.clone()),
                Value::Uuid(item.entity_id),
                item.digest.map_or(Value::Null, Value::Int),
                Value::Int(seen),
                Value::Bool(item.is_removed),
            ]
        });
        let mut insert = Query::insert();
        insert.into_table(TABLE).columns(COLUMNS);
        insert.on_conflict(OnConflict::columns(COLUMNS[..2].to_vec()).update_columns(COLUMNS[3..].to_vec()).to_owned());
        self.insert_records(&insert, self.records(&KINDS, rows)).await
    }

    /// Notes which pass over the source last listed these items.
    pub async fn mark_items_seen(&self, type_key: TypeKey, ids: &[&str], seen: i64) -> Result<()> {
        if !ids.is_empty() {
            self.send_ahead(Query::update().table(TABLE).value("seen", seen).and_where(self.among(type_key, ids)?))
                .await?;
        }
        Ok(())
    }

    /// The next ids, in order, of the items that the pass `seen` did not list.
    pub async fn unseen_items(&self, type_key: TypeKey, seen: i64, after: &str, limit: u64) -> Result<Vec<String>> {
        let select = Query::select()
            .column("source_id")
            .from(TABLE)
            .and_where(of_type(type_key).and(Expr::col("source_id").gt(after)).and(Expr::col("seen").ne(seen)))
            .order_by("source_id", Order::Asc)
            .limit(limit)
            .take();
        self.query_all(&select).await?.iter().map(|row| Ok(row.try_get_by_index(0)?)).collect()
    }

    pub async fn delete_synced_items(&self, type_key: TypeKey, ids: &[&str]) -> Result<()> {
        if !ids.is_empty() {
            self.send_ahead(Query::delete().from_table(TABLE).and_where(self.among(type_key, ids)?)).await?;
        }
        Ok(())
    }

    /// Forgets all that is kept for these types and fields, and for those that no longer exist.
    pub async fn forget_synced(&self, types: &[TypeKey], fields: &[FieldKey]) -> Result<()> {
        let retired = self.query_all(Query::select().column("key").from("retired_names")).await?;
        let mut keys: Vec<i32> = retired.iter().map(|row| row.try_get_by_index(0)).collect::<Result<_, _>>()?;
        keys.extend(types.iter().map(|key| key.0).chain(fields.iter().map(|key| key.0)));
        for (table, column) in
            [(TABLE, "type_key"), (super::keys::TABLE, "field_key")].into_iter().filter(|_| !keys.is_empty())
        {
            let is_gone = Expr::col(column).in_subquery(self.listed(&keys, Kind::Int)?);
            self.send_ahead(Query::delete().from_table(table).and_where(is_gone)).await?;
        }
        Ok(())
    }

    fn among(&self, type_key: TypeKey, ids: &[&str]) -> Result<Expr> {
        Ok(of_type(type_key).and(Expr::col("source_id").in_subquery(self.listed(ids, Kind::Text)?)))
    }
}

fn of_type(type_key: TypeKey) -> Expr {
    Expr::col("type_key").eq(i64::from(type_key.0))
}
