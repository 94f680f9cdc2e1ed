//! Writes a working set's pending changes.

use ramie_domain::query::Column;
use ramie_domain::schema::{EntityType, Field, FieldKey, Role, Schema, TypeKey};
use ramie_domain::value::{Kind, RowKey, Value};
use ramie_domain::write::{Counters, Pending, Row};
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict, Query, SelectStatement, TableRef};
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryTrait};

use crate::dialect::record_column;
use crate::tables::type_counters;
use crate::{Result, Session, layout};

const RECORDS: &str = "records";
const PAIR: [&str; 2] = [layout::SOURCE, layout::TARGET];

impl Session {
    /// The last statement may still be running when this returns: see [`Self::finish_writing`].
    pub async fn write(&self, schema: &Schema, pending: &Pending<'_>) -> Result<()> {
        for (type_key, counters) in &pending.counters {
            self.save_counters(*type_key, *counters).await?;
        }
        for (type_key, keys) in &pending.deletes {
            self.delete_where(layout::table(*type_key), [layout::KEY], keys.iter().map(|key| [*key]).collect()).await?;
        }
        for (type_key, rows) in &pending.inserts {
            self.insert_rows(&schema[*type_key], rows).await?;
        }
        for ((type_key, changed), rows) in &pending.updates {
            self.update_rows(&schema[*type_key], changed.iter().map(|field| &schema[*field]).collect(), rows).await?;
        }
        for (owner, pairs) in &pending.unlinks {
            self.delete_where(layout::pairs_table(*owner), PAIR, pairs.iter().copied().map(Into::into).collect())
                .await?;
        }
        for (owner, pairs) in &pending.links {
            self.insert_pairs(*owner, pairs).await?;
            self.note_growth(layout::pairs_table(*owner), pairs.len());
        }
        self.write_documents(pending.documents).await
    }

    /// Returns as early as [`Self::write`].
    pub async fn insert_rows(&self, entity_type: &EntityType, rows: &[&Row]) -> Result<()> {
        self.note_growth(layout::table(entity_type.key), rows.len());
        let fields: Vec<&Field> = entity_type.fields.iter().filter(|field| field.has_column()).collect();
        let mut insert = Query::insert();
        insert.into_table(layout::table(entity_type.key)).columns(fields.iter().copied().map(column_name));
        self.insert_records(&insert, self.records_of(rows, &fields)).await
    }

    async fn update_rows(&self, entity_type: &EntityType, changed: Vec<&Field>, rows: &[&Row]) -> Result<()> {
        let table = layout::table(entity_type.key);
        let fields: Vec<&Field> = entity_type.field_with(Role::PublicId).into_iter().chain(changed).collect();
        let given = |index| Expr::col((RECORDS, record_column(index)));
        for records in self.records_of(rows, &fields) {
            let update = Query::update()
                .table(table.clone())
                .values(fields.iter().enumerate().skip(1).map(|(index, field)| (column_name(field), given(index))))
                .from(TableRef::SubQuery(records.into(), RECORDS.into()))
                .and_where(Expr::col((table.clone(), layout::KEY)).eq(given(0)))
                .take();
            self.send_ahead(&update).await?;
        }
        Ok(())
    }

    /// A pair that was removed and added again since the last write is still there.
    async fn insert_pairs(&self, owner: FieldKey, pairs: &[(RowKey, RowKey)]) -> Result<()> {
        let rows = pairs.iter().map(|(source, target)| [*source, *target].map(Value::Int));
        let mut insert = Query::insert();
        insert.into_table(layout::pairs_table(owner)).columns(PAIR);
        insert.on_conflict(OnConflict::new().do_nothing().to_owned());
        self.insert_records(&insert, self.records(&[Kind::Int; 2], rows)).await
    }

    pub(crate) async fn save_counters(&self, type_key: TypeKey, counters: Counters) -> Result<()> {
        let update = type_counters::Entity::update_many()
            .col_expr(type_counters::Column::LastKey, Expr::val(counters.last_key))
            .col_expr(type_counters::Column::LastRank, Expr::val(counters.last_rank))
            .filter(type_counters::Column::TypeKey.eq(type_key.0));
        self.send_ahead(&update.into_query()).await
    }

    fn records_of(&self, rows: &[&Row], fields: &[&Field]) -> Vec<SelectStatement> {
        let kinds = Vec::from_iter(fields.iter().map(|field| field.kind().unwrap_or(Kind::Int)));
        self.records(&kinds, rows.iter().map(|row| fields.iter().map(|field| &row[*field])))
    }
}

fn column_name(field: &Field) -> String {
    layout::column(Column::of(field))
}
