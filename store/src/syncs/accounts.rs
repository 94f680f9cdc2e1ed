//! Connectors, accounts and OAuth flows.

use sea_orm::{ActiveModelTrait, ColumnTrait, EntityTrait, IntoActiveModel, QueryFilter, QueryOrder, QuerySelect};
use uuid::Uuid;

use super::{StoredAccount, StoredConnector, StoredFlow};
use crate::subjects::ConnectorStore;
use crate::tables::{accounts, connectors, insert_all, oauth_flows};
use crate::{LeaseOn, Result};

impl ConnectorStore<'_> {
    pub async fn insert(self, connector: StoredConnector) -> Result<()> {
        insert_all(self.session, vec![connector]).await
    }

    pub async fn all(self) -> Result<Vec<StoredConnector>> {
        Ok(connectors::Entity::find().order_by_asc(connectors::Column::Id).all(self.session).await?)
    }

    pub async fn find(self, id: Uuid) -> Result<Option<StoredConnector>> {
        Ok(connectors::Entity::find_by_id(id).one(self.session).await?)
    }

    /// Keeps others from changing or deleting it until the transaction ends.
    pub async fn lock(self, id: Uuid) -> Result<Option<StoredConnector>> {
        Ok(connectors::Entity::find_by_id(id).lock_exclusive().one(self.session).await?)
    }

    pub async fn save(self, connector: StoredConnector) -> Result<()> {
        Ok(connector.into_active_model().reset_all().update(self.session).await.map(drop)?)
    }

    /// Its accounts, flows and syncs go with it.
    pub async fn delete(self, id: Uuid) -> Result<()> {
        Ok(connectors::Entity::delete_by_id(id).exec(self.session).await.map(drop)?)
    }

    pub async fn insert_account(self, account: StoredAccount) -> Result<()> {
        insert_all(self.session, vec![account]).await
    }

    pub async fn accounts(self) -> Result<Vec<StoredAccount>> {
        Ok(accounts::Entity::find().order_by_asc(accounts::Column::Id).all(self.session).await?)
    }

    pub async fn account(self, id: Uuid) -> Result<Option<StoredAccount>> {
        Ok(accounts::Entity::find_by_id(id).one(self.session).await?)
    }

    pub async fn lock_account(self, id: Uuid) -> Result<Option<StoredAccount>> {
        Ok(accounts::Entity::find_by_id(id).lock_exclusive().one(self.session).await?)
    }

    pub async fn save_account(self, account: StoredAccount) -> Result<()> {
        Ok(account.into_active_model().reset_all().update(self.session).await.map(drop)?)
    }

    /// Its syncs go with it.
    pub async fn delete_account(self, id: Uuid) -> Result<()> {
        self.session.leases().revoke(LeaseOn::Account(id)).await?;
        Ok(accounts::Entity::delete_by_id(id).exec(self.session).await.map(drop)?)
    }

    /// Also forgets the flows that nobody finished.
    pub async fn insert_flow(self, flow: StoredFlow, now: i64) -> Result<()> {
        oauth_flows::Entity::delete_many().filter(oauth_flows::Column::ExpiresAt.lte(now)).exec(self.session).await?;
        insert_all(self.session, vec![flow]).await
    }

    /// Gives a flow to one caller only.
    pub async fn take_flow(self, state_hash: &str, now: i64) -> Result<Option<StoredFlow>> {
        let taken = oauth_flows::Entity::delete_many()
            .filter(oauth_flows::Column::StateHash.eq(state_hash))
            .filter(oauth_flows::Column::ExpiresAt.gt(now));
        Ok(taken.exec_with_returning(self.session).await?.pop())
    }
}
