//! Deleted entities, kept for as long as the changes that deleted them.

use std::collections::{BTreeMap, HashMap};

use ramie_domain::effect::{BrokenLinks, PackedChange};
use ramie_domain::schema::TypeKey;
use ramie_domain::write::Trashed;
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{ActiveModelTrait, ColumnTrait, EntityTrait, IntoActiveModel, QueryFilter, QueryOrder, QuerySelect, Set};
use uuid::Uuid;

use crate::Result;
use crate::subjects::TrashStore;
use crate::tables::insert_all;
use crate::tables::trash::{ActiveModel, Column, Entity, Model};

const IDS_IN_A_STATEMENT: usize = 1000;

impl TrashStore<'_> {
    pub(super) async fn add(self, changes: impl Iterator<Item = (i64, &PackedChange)>) -> Result<()> {
        // Of two deletions of one entity, the later counts.
        let mut rows = BTreeMap::new();
        for (sequence, change) in changes {
            for trashed in change.deletions.iter().filter_map(Trashed::of) {
                let (entity_id, type_key) = (trashed.id, trashed.type_key.0);
                let row = Model { entity_id, type_key, sequence, content: serde_json::to_string(&trashed)? };
                rows.insert((entity_id, type_key), row);
            }
        }
        insert_all(self.session, rows.into_values().collect()).await
    }

    /// Each entity as it was when it was last deleted. It may have come back since.
    pub async fn find(self, type_key: TypeKey, ids: &[Uuid]) -> Result<HashMap<Uuid, Trashed>> {
        let rows = self.last_deletions(type_key, ids).await?;
        rows.into_iter().map(|(id, row)| Ok((id, serde_json::from_str(&row.content)?))).collect()
    }

    /// Passes over the entities that are not in the trash.
    pub async fn add_links(self, type_key: TypeKey, added: &HashMap<Uuid, BrokenLinks>) -> Result<()> {
        for (id, row) in self.last_deletions(type_key, &Vec::from_iter(added.keys().copied())).await? {
            let mut trashed: Trashed = serde_json::from_str(&row.content)?;
            trashed.links.add(&added[&id]);
            let changed = ActiveModel { content: Set(serde_json::to_string(&trashed)?), ..row.into_active_model() };
            changed.update_without_returning(self.session).await?;
        }
        Ok(())
    }

    async fn last_deletions(self, type_key: TypeKey, ids: &[Uuid]) -> Result<HashMap<Uuid, Model>> {
        let mut latest = HashMap::new();
        for ids in ids.chunks(IDS_IN_A_STATEMENT) {
            let found = Entity::find()
                .filter(Column::TypeKey.eq(type_key.0))
                .filter(Column::EntityId.is_in(ids.iter().copied()))
                .order_by_asc(Column::Sequence);
            latest.extend(found.all(self.session).await?.into_iter().map(|row| (row.entity_id, row)));
        }
        Ok(latest)
    }

    /// A page of the entities deleted by the changes up to `until`, going on after `previous`, which is the last of the page
    /// before. Each comes with its change's sequence id.
    pub async fn old(self, until: i64, previous: Option<&(i64, Trashed)>) -> Result<Vec<(i64, Trashed)>> {
        let order = [Column::Sequence, Column::EntityId, Column::TypeKey];
        let mut page = Entity::find().filter(Column::Sequence.lte(until)).limit(IDS_IN_A_STATEMENT as u64);
        if let Some((sequence, trashed)) = previous {
            let start = Expr::tuple([Expr::val(*sequence), Expr::val(trashed.id), Expr::val(trashed.type_key.0)]);
            page = page.filter(Expr::tuple(order.map(Expr::col)).gt(start));
        }
        let rows = order.into_iter().fold(page, QueryOrder::order_by_asc).all(self.session).await?;
        rows.into_iter().map(|row| Ok((row.sequence, serde_json::from_str(&row.content)?))).collect()
    }

    /// Those of the entities that a change after `since` has deleted.
    pub async fn deleted_since(self, since: i64, type_key: TypeKey, ids: &[Uuid]) -> Result<Vec<Uuid>> {
        let deleted = Entity::find()
            .filter(Column::TypeKey.eq(type_key.0))
            .filter(Column::EntityId.is_in(ids.iter().copied()))
            .filter(Column::Sequence.gt(since));
        Ok(deleted.select_only().column(Column::EntityId).into_tuple().all(self.session).await?)
    }
}
