//! The search index: an entry for each entity, under the database's own full-text index.

use std::ops::Range;

use ramie_domain::access::Permission;
use ramie_domain::schema::{Schema, TypeKey};
use ramie_domain::search::{Entry, Pattern, Scope};
use ramie_domain::value::{Kind, RowKey, Value};
use ramie_domain::{Actor, limits};
use sea_orm::sea_query::{Asterisk, Expr, ExprTrait, Order, Query};
use sea_orm::{ActiveModelTrait, ColumnTrait, ConnectionTrait, EntityTrait, IntoActiveModel, QueryFilter};

use crate::tables::search_progress;
pub use crate::tables::search_progress::Model as SearchProgress;
use crate::{DbSession, Error, Result, layout};

const ENTRIES: &str = "search_entries";
const ENTITY: [&str; 2] = ["type_key", "entity_key"];

impl DbSession {
    pub async fn search_progress(&self) -> Result<SearchProgress> {
        search_progress::Entity::find()
            .one(self)
            .await?
            .ok_or_else(|| Error::internal("the search index has no progress"))
    }

    /// Saves it if it directly follows the stored version, and returns whether it did.
    pub async fn advance_search(&self, progress: SearchProgress) -> Result<bool> {
        let follows = search_progress::Column::Version.eq(progress.version - 1);
        let update =
            search_progress::Entity::update_many().set(progress.into_active_model().reset_all()).filter(follows);
        Ok(update.exec(self).await?.rows_affected == 1)
    }

    pub async fn remove_search_entries(&self, entities: &[(TypeKey, RowKey)]) -> Result<()> {
        let keys = entities.iter().map(|(type_key, key)| [type_key.0.into(), *key]).collect();
        self.delete_where(ENTRIES.to_owned(), ENTITY, keys).await
    }

    pub async fn remove_search_range(&self, type_key: TypeKey, keys: Range<RowKey>) -> Result<()> {
        let [of_type, key] = ENTITY.map(Expr::col);
        let within = of_type.eq(type_key.0).and(key.between(keys.start, keys.end - 1));
        self.execute(&Query::delete().from_table(ENTRIES).and_where(within).take()).await?;
        Ok(())
    }

    pub async fn insert_search_entries(&self, entries: &[Entry]) -> Result<()> {
        let kinds = [Kind::Int, Kind::Int, Kind::Int, Kind::Int, Kind::Text, Kind::Text];
        let rows = entries.iter().map(|entry| {
            let numbers = [entry.type_key.0.into(), entry.key, entry.title_length as i64, entry.length as i64];
            numbers.map(Value::Int).into_iter().chain([entry.terms.clone(), entry.excerpt.clone()].map(Value::Text))
        });
        let mut insert = Query::insert();
        insert.into_table(ENTRIES).columns(ENTITY.into_iter().chain(["title_length", "length", "terms", "excerpt"]));
        self.insert_records(&insert, self.records(&kinds, rows)).await
    }

    /// Begins a read in which [`Self::search`] always goes by the index.
    pub async fn begin_search(&self) -> Result<()> {
        self.begin(self.dialect().begin_search()).await
    }

    /// The best of the first [`limits::SEARCH_CANDIDATES`] matches that the actor may see: the shortest, and then the
    /// newest. `view` is the actor's.
    pub async fn search(
        &self,
        view: &Schema,
        actor: &Actor,
        pattern: &Pattern,
        limit: usize,
    ) -> Result<Vec<(TypeKey, RowKey)>> {
        let length = if pattern.is_of_title { "title_length" } else { "length" };
        let mut candidates = self.dialect().matching_entries(pattern);
        candidates.columns(ENTITY).column(length).limit(limits::SEARCH_CANDIDATES as u64);
        if !actor.is_admin() {
            candidates.and_where(self.is_visible_entry(view, actor)?);
        }
        let best = Query::select()
            .column(Asterisk)
            .from_subquery(candidates, "candidates")
            .order_by_columns([(length, Order::Asc), ("entity_key", Order::Desc), ("type_key", Order::Desc)])
            .limit(limit as u64)
            .take();
        let rows = self.time_limited(async { Ok(self.query_all(&best).await?) }).await?;
        let read = |row: sea_orm::QueryResult| {
            let (type_key, key): (i64, RowKey) = row.try_get_many_by_index()?;
            Ok((TypeKey(type_key.try_into().map_err(Error::internal)?), key))
        };
        rows.into_iter().map(read).collect()
    }

    fn is_visible_entry(&self, view: &Schema, actor: &Actor) -> Result<Expr> {
        let [of_type, key] = ENTITY.map(Expr::col);
        // As an expression, so that no planner takes the index on types instead of the one on words.
        let of_type = of_type.add(0);
        let searched = Scope::all(view).map(|scope| scope.entity_type).filter(|searched| searched.access.is_visible);
        let (whole, partly): (Vec<_>, Vec<_>) =
            searched.partition(|searched| searched.access.may_always(Permission::See));
        let mut is_visible = of_type.clone().is_in(whole.iter().map(|searched| searched.key.0));
        for searched in partly {
            let visible = self.visible_keys(view, actor, searched.key)?;
            is_visible = is_visible.or(of_type.clone().eq(searched.key.0).and(key.clone().in_subquery(visible)));
        }
        Ok(is_visible)
    }

    pub async fn search_excerpts(&self, type_key: TypeKey, keys: &[RowKey]) -> Result<Vec<(RowKey, String)>> {
        let [of_type, key] = ENTITY.map(Expr::col);
        let wanted = of_type.eq(type_key.0).and(key.is_in(keys.iter().copied()));
        let select = Query::select().columns(["entity_key", "excerpt"]).from(ENTRIES).and_where(wanted).take();
        self.query_all(&select).await?.iter().map(|row| Ok(row.try_get_many_by_index()?)).collect()
    }

    /// The highest keys below `key` that entities of a type have, highest first.
    pub async fn keys_below(&self, type_key: TypeKey, key: RowKey, limit: usize) -> Result<Vec<RowKey>> {
        let select = Query::select()
            .column(layout::KEY)
            .from(layout::table(type_key))
            .and_where(Expr::col(layout::KEY).lt(key))
            .order_by(layout::KEY, Order::Desc)
            .limit(limit as u64)
            .take();
        self.query_all(&select).await?.iter().map(|row| Ok(row.try_get_by_index(0)?)).collect()
    }
}
