//! The syncs themselves.

use sea_orm::sea_query::{ExprTrait, Query};
use sea_orm::{ActiveModelTrait, ColumnTrait, EntityTrait, IntoActiveModel, QueryFilter, QueryOrder, QuerySelect};
use uuid::Uuid;

use super::StoredSync;
use crate::tables::{accounts, insert_all, syncs};
use crate::{DbSession, Result};

impl DbSession {
    pub async fn insert_sync(&self, sync: StoredSync) -> Result<()> {
        insert_all(self, vec![sync]).await
    }

    pub async fn syncs(&self) -> Result<Vec<StoredSync>> {
        Ok(syncs::Entity::find().order_by_asc(syncs::Column::Id).all(self).await?)
    }

    pub async fn syncs_of_connector(&self, connector: Uuid) -> Result<Vec<StoredSync>> {
        let mut accounts = Query::select();
        accounts
            .column(accounts::Column::Id)
            .from(accounts::Entity)
            .and_where(accounts::Column::ConnectorId.eq(connector));
        let found = syncs::Entity::find().filter(syncs::Column::AccountId.into_expr().in_subquery(accounts));
        Ok(found.order_by_asc(syncs::Column::Id).all(self).await?)
    }

    pub async fn sync(&self, id: Uuid) -> Result<Option<StoredSync>> {
        Ok(syncs::Entity::find_by_id(id).one(self).await?)
    }

    /// Keeps others from changing or deleting it, its runs or its events until the transaction ends.
    pub async fn lock_sync(&self, id: Uuid) -> Result<Option<StoredSync>> {
        Ok(syncs::Entity::find_by_id(id).lock_exclusive().one(self).await?)
    }

    pub async fn save_sync(&self, sync: StoredSync) -> Result<()> {
        Ok(sync.into_active_model().reset_all().update(self).await.map(drop)?)
    }

    /// Its runs and events go with it.
    pub async fn delete_sync(&self, id: Uuid) -> Result<()> {
        self.delete_lease(id).await?;
        Ok(syncs::Entity::delete_by_id(id).exec(self).await.map(drop)?)
    }
}
