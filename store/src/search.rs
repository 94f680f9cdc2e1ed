//! The search index: an entry for each entity, under the database's own full-text index.

use std::ops::Range;

use ramie_domain::access::Permission;
use ramie_domain::schema::{Schema, TypeKey};
use ramie_domain::search::{Entry, Pattern, Scope};
use ramie_domain::value::{Kind, RowKey, Value};
use ramie_domain::{Actor, limits};
use sea_orm::sea_query::{Asterisk, Expr, ExprTrait, Order, Query};
use sea_orm::{ConnectionTrait, EntityTrait};

use crate::subjects::SearchStore;
pub use crate::tables::search_progress::Model as SearchProgress;
use crate::tables::search_progress::{self, Column};
use crate::{Error, Result, layout};

const ENTRIES: &str = "search_entries";
const ENTITY: [&str; 2] = ["type_key", "entity_key"];

impl SearchStore<'_> {
    pub async fn progress(self) -> Result<SearchProgress> {
        search_progress::Entity::find()
            .one(self.session)
            .await?
            .ok_or_else(|| Error::internal("the search index has no progress"))
    }

    pub async fn save_notes(self, types: &str) -> Result<()> {
        Ok(search_progress::Entity::update_many()
            .col_expr(Column::Types, types.into())
            .exec(self.session)
            .await
            .map(drop)?)
    }

    pub async fn ask_for_rebuild(self) -> Result<()> {
        let one_more = Expr::col(Column::Rebuilds).add(1);
        Ok(search_progress::Entity::update_many()
            .col_expr(Column::Rebuilds, one_more)
            .exec(self.session)
            .await
            .map(drop)?)
    }

    pub async fn remove_entries(self, entities: &[(TypeKey, RowKey)]) -> Result<()> {
        let keys = entities.iter().map(|(type_key, key)| [type_key.0.into(), *key]).collect();
        self.session.delete_where(ENTRIES.to_owned(), ENTITY, keys).await
    }

    pub async fn remove_range(self, type_key: TypeKey, keys: Range<RowKey>) -> Result<()> {
        let [of_type, key] = ENTITY.map(Expr::col);
        let within = of_type.eq(type_key.0).and(key.between(keys.start, keys.end - 1));
        self.session.execute(&Query::delete().from_table(ENTRIES).and_where(within).take()).await?;
        Ok(())
    }

    pub async fn insert_entries(self, entries: &[Entry]) -> Result<()> {
        let kinds = [Kind::Int, Kind::Int, Kind::Int, Kind::Int, Kind::Text, Kind::Text];
        let rows = entries.iter().map(|entry| {
            let numbers = [entry.type_key.0.into(), entry.key, entry.title_length as i64, entry.length as i64];
            numbers.map(Value::Int).into_iter().chain([entry.terms.clone(), entry.excerpt.clone()].map(Value::Text))
        });
        let mut insert = Query::insert();
        insert.into_table(ENTRIES).columns(ENTITY.into_iter().chain(["title_length", "length", "terms", "excerpt"]));
        self.session.insert_records(&insert, self.session.records(&kinds, rows)?).await
    }

    /// Begins a read in which [`Self::find`] always goes by the index.
    pub async fn begin(self) -> Result<()> {
        self.session.begin(self.session.dialect().begin_search()).await
    }

    /// The best of the first [`limits::SEARCH_CANDIDATES`] matches that the actor may see: the shortest, and then the
    /// newest. `user_schema` is the actor's.
    pub async fn find(
        self,
        user_schema: &Schema,
        actor: &Actor,
        pattern: &Pattern,
        limit: usize,
    ) -> Result<Vec<(TypeKey, RowKey)>> {
        let length = if pattern.is_of_title { "title_length" } else { "length" };
        let mut candidates = self.session.dialect().matching_entries(pattern);
        candidates.columns(ENTITY).column(length).limit(limits::SEARCH_CANDIDATES as u64);
        if !actor.is_admin() {
            candidates.and_where(self.is_visible_entry(user_schema, actor)?);
        }
        let best = Query::select()
            .column(Asterisk)
            .from_subquery(candidates, "candidates")
            .order_by_columns([(length, Order::Asc), ("entity_key", Order::Desc), ("type_key", Order::Desc)])
            .limit(limit as u64)
            .take();
        let rows = self.session.limited(async { Ok(self.session.query_all(&best).await?) }).await?;
        let read = |row: sea_orm::QueryResult| {
            let (type_key, key): (i64, RowKey) = row.try_get_many_by_index()?;
            Ok((TypeKey(type_key.try_into().map_err(Error::internal)?), key))
        };
        rows.into_iter().map(read).collect()
    }

    fn is_visible_entry(self, user_schema: &Schema, actor: &Actor) -> Result<Expr> {
        let [of_type, key] = ENTITY.map(Expr::col);
        // As an expression, so that no planner takes the index on types instead of the one on words.
        let of_type = of_type.add(0);
        let searched =
            Scope::all(user_schema).map(|scope| scope.entity_type).filter(|searched| searched.access.is_visible);
        let (whole, partly): (Vec<_>, Vec<_>) =
            searched.partition(|searched| searched.access.may_always(Permission::See));
        let mut is_visible = of_type.clone().is_in(whole.iter().map(|searched| searched.key.0));
        for searched in partly {
            let visible = self.session.entities().visible_keys(user_schema, actor, searched.key)?;
            is_visible = is_visible.or(of_type.clone().eq(searched.key.0).and(key.clone().in_subquery(visible)));
        }
        Ok(is_visible)
    }

    pub async fn excerpts(self, type_key: TypeKey, keys: &[RowKey]) -> Result<Vec<(RowKey, String)>> {
        let [of_type, key] = ENTITY.map(Expr::col);
        let wanted = of_type.eq(type_key.0).and(key.is_in(keys.iter().copied()));
        let select = Query::select().columns(["entity_key", "excerpt"]).from(ENTRIES).and_where(wanted).take();
        self.session.query_all(&select).await?.iter().map(|row| Ok(row.try_get_many_by_index()?)).collect()
    }

    /// The highest keys below `key` that entities of a type have, highest first.
    pub async fn keys_below(self, type_key: TypeKey, key: RowKey, limit: usize) -> Result<Vec<RowKey>> {
        let select = Query::select()
            .column(layout::KEY)
            .from(layout::table(type_key))
            .and_where(Expr::col(layout::KEY).lt(key))
            .order_by(layout::KEY, Order::Desc)
            .limit(limit as u64)
            .take();
        self.session.query_all(&select).await?.iter().map(|row| Ok(row.try_get_by_index(0)?)).collect()
    }
}
