//! What a schema change asks about the stored entities, and the filling of a field that it adds.

use ramie_domain::query::{Bound, Column, Output, Rows, Scalar, Select, Test};
use ramie_domain::schema::{Field, Holds, Link, Schema, Storage, TypeKey, Uniqueness};
use ramie_domain::value::{Kind, RowKey, Value};
use ramie_domain::write::RANK_STEP;
use sea_orm::ConnectionTrait;
use sea_orm::sea_query::{Asterisk, Expr, ExprTrait, Func, OnConflict, Query};
use uuid::Uuid;

use super::{LINKED, SUBJECT, all_of, column_of, only, targets_of};
use crate::dialect::constant;
use crate::{DbSession, Error, Result, layout};

fn has_value(field: &Field) -> Test {
    match &field.holds {
        Holds::Link(link) if !field.has_column() => Test::Exists(Box::new(only(targets_of(link)))),
        _ => Test::IsNull(column_of(field)).negated(),
    }
}

impl DbSession {
    pub async fn any_entity(&self, type_key: TypeKey) -> Result<Option<Uuid>> {
        self.first(all_of(type_key, Test::Constant(true))).await
    }

    pub async fn any_entity_with(&self, field: &Field) -> Result<Option<Uuid>> {
        self.first(all_of(field.holder, has_value(field))).await
    }

    pub async fn any_entity_without(&self, field: &Field) -> Result<Option<Uuid>> {
        self.first(all_of(field.holder, has_value(field).negated())).await
    }

    async fn first(&self, rows: Rows) -> Result<Option<Uuid>> {
        let select = Select { limit: Some(1), ..Select::new(rows, Output::Value(Scalar::id(SUBJECT))) };
        Ok(self.fetch(&select, &[]).await?.pop())
    }

    /// Everything that a link field points at, from any entity.
    pub async fn all_targets(&self, holder: TypeKey, link: &Link) -> Result<Vec<Uuid>> {
        let mut rows = all_of(holder, Test::Constant(true));
        rows.sources.push(targets_of(link));
        self.fetch(&Select::new(rows, Output::Value(Scalar::id(LINKED))), &[]).await
    }

    /// Those of the entities that no link field points at.
    pub async fn unlinked_among(&self, schema: &Schema, type_key: TypeKey, ids: Vec<Uuid>) -> Result<Vec<Uuid>> {
        let links = schema.links_to(type_key).filter_map(|field| Some((field.holder, field.link()?)));
        let back = links.map(|(target, link)| Link { target, storage: link.storage.reversed(), ..link.clone() });
        let is_linked = Test::any(back.map(|link| Test::Exists(Box::new(only(targets_of(&link))))));
        let rows = all_of(type_key, Test::InList(Scalar::id(SUBJECT), 0).and(is_linked.negated()));
        let ids = Bound::List(ids.into_iter().map(Value::Uuid).collect());
        self.fetch(&Select::new(rows, Output::Value(Scalar::id(SUBJECT))), &[ids]).await
    }

    /// The keys of two entities that have the same value.
    pub async fn any_duplicates(&self, field: &Field, uniqueness: Uniqueness) -> Result<Option<[RowKey; 2]>> {
        let (key, value) = (Expr::col(layout::KEY), Expr::col(layout::column(Column::of(field))));
        let select = Query::select()
            .exprs([ExprTrait::min(key.clone()), ExprTrait::max(key)])
            .from(layout::table(field.holder))
            .and_where(value.clone().is_not_null())
            .add_group_by([if uniqueness == Uniqueness::IgnoringCase {
                self.dialect().fold_case(value)
            } else {
                value
            }])
            .and_having(Expr::col(Asterisk).count().gt(1))
            .limit(1)
            .take();
        let row = self.query_one(&select).await?;
        Ok(row.map(|row| row.try_get_many_by_index::<(RowKey, RowKey)>()).transpose()?.map(Into::into))
    }

    /// Gives this value to every entity that has none; or of a collection, this item to all.
    pub async fn fill(&self, field: &Field, value: &Value) -> Result<()> {
        // A field that was rolled back leaves its column's name to the next, which may be of another kind.
        let value = self.dialect().bound(field.kind().unwrap_or(Kind::Int), value);
        let Some(Storage::Pairs { owner, reversed }) = field.link().map(|link| link.storage) else {
            return self.fill_column(field, value).await;
        };
        let pairs = Query::select()
            .column(layout::KEY)
            .expr(value)
            .from(layout::table(field.holder))
            .and_where(constant(true))
            .take();
        let columns = if reversed { [layout::TARGET, layout::SOURCE] } else { [layout::SOURCE, layout::TARGET] };
        let mut insert = Query::insert();
        insert.into_table(layout::pairs_table(owner)).columns(columns).select_from(pairs).map_err(Error::internal)?;
        self.execute(insert.on_conflict(OnConflict::new().do_nothing().to_owned())).await?;
        Ok(())
    }

    /// Ranks the entities in the order of their creation.
    pub async fn fill_ranks(&self, field: &Field) -> Result<()> {
        const HIGHEST_KEY: i64 = i64::MAX / RANK_STEP;
        self.fill_column(field, Func::least([Expr::col(layout::KEY), Expr::val(HIGHEST_KEY)]).mul(RANK_STEP)).await?;
        let mut claimed = self.claim_types(&[field.holder].into()).await?;
        claimed.iter_mut().for_each(|(_, counters)| counters.last_rank = counters.last_key.saturating_mul(RANK_STEP));
        self.save_counters(&claimed).await
    }

    async fn fill_column(&self, field: &Field, value: Expr) -> Result<()> {
        let column = layout::column(Column::of(field));
        let mut update = Query::update();
        update.table(layout::table(field.holder)).value(column.clone(), value).and_where(Expr::col(column).is_null());
        self.execute(&update).await?;
        Ok(())
    }
}
