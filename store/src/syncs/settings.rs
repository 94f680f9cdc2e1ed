//! The syncs themselves.

use sea_orm::{
    ActiveModelTrait, ColumnTrait, EntityTrait, IntoActiveModel, QueryFilter, QueryOrder, QuerySelect, QueryTrait,
};
use uuid::Uuid;

use super::StoredSync;
use crate::subjects::SyncStore;
use crate::tables::{accounts, insert_all, syncs};
use crate::{LeaseOn, Result};

impl SyncStore<'_> {
    pub async fn insert(self, sync: StoredSync) -> Result<()> {
        insert_all(self.session, vec![sync]).await
    }

    pub async fn all(self) -> Result<Vec<StoredSync>> {
        Ok(syncs::Entity::find().order_by_asc(syncs::Column::Id).all(self.session).await?)
    }

    pub async fn of_connector(self, connector: Uuid) -> Result<Vec<StoredSync>> {
        let accounts = accounts::Entity::find().filter(accounts::Column::ConnectorId.eq(connector));
        let ids = accounts.select_only().column(accounts::Column::Id).into_query();
        let found = syncs::Entity::find().filter(syncs::Column::AccountId.in_subquery(ids));
        Ok(found.order_by_asc(syncs::Column::Id).all(self.session).await?)
    }

    pub async fn find(self, id: Uuid) -> Result<Option<StoredSync>> {
        Ok(syncs::Entity::find_by_id(id).one(self.session).await?)
    }

    /// Keeps others from changing or deleting it, its runs or its events until the transaction ends.
    pub async fn lock(self, id: Uuid) -> Result<Option<StoredSync>> {
        Ok(syncs::Entity::find_by_id(id).lock_exclusive().one(self.session).await?)
    }

    pub async fn save(self, sync: StoredSync) -> Result<()> {
        Ok(sync.into_active_model().reset_all().update(self.session).await.map(drop)?)
    }

    /// Its runs and events go with it.
    pub async fn delete(self, id: Uuid) -> Result<()> {
        self.session.leases().revoke(LeaseOn::Sync(id)).await?;
        Ok(syncs::Entity::delete_by_id(id).exec(self.session).await.map(drop)?)
    }
}
