//! Connecting accounts, and asking a connector what an account can sync.

use ramie_domain::access::forbidden;
use ramie_domain::stored::from_stored;
use ramie_domain::{Actor, Error, Result, code};
use ramie_store::syncs::{StoredAccount, StoredConnector};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::counterpart::Purpose;
use super::missing;
use super::{ConnectorId, Host, syncs};
use crate::protocol::{Choice, Config, Credentials, Manifest, Object};

#[derive(Deserialize, ToSchema)]
pub struct NewAccount {
    /// The id of one of the manifest's ways to authenticate. By default, the first that needs no browser.
    pub(super) auth: Option<String>,
    /// The values of that way's fields.
    #[schema(value_type = Option<Object>)]
    pub(super) fields: Option<Object>,
}

#[derive(Deserialize, ToSchema)]
pub struct AccountChanges {
    name: Option<String>,
    /// These replace the fields of the same ids, if the connector accepts the outcome.
    #[schema(value_type = Option<Object>)]
    fields: Option<Object>,
}

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct DatalistRequest {
    /// The id of the filter.
    field: String,
    /// All types by default.
    types: Option<Vec<String>>,
    /// The values of the filters in its `datalist_requires`.
    #[schema(value_type = Option<Object>)]
    depends_on: Option<Object>,
}

/// An account. Its credentials are never shown.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Account {
    id: Uuid,
    name: String,
    auth: String,
    connector: ConnectorId,
    connector_name: String,
    owner: Uuid,
}

impl Account {
    fn new(account: StoredAccount, connector: &StoredConnector) -> Result<Self> {
        let StoredAccount { id, name, auth, owner_id: owner, .. } = account;
        let connector_name = from_stored::<Manifest>(&connector.manifest)?.name;
        Ok(Self { id, name, auth, connector: ConnectorId(connector.id), connector_name, owner })
    }

    pub fn name(&self) -> &str {
        &self.name
    }
}

impl NewAccount {
    pub(super) fn credentials(self, id: Uuid, connector: &StoredConnector, owner: Uuid) -> Result<Credentials> {
        let manifest: Manifest = from_stored(&connector.manifest)?;
        let method = manifest.auth_method(self.auth.as_deref());
        let method = method.map_err(|fault| Error::new(code::REQUEST_INVALID, format!("{fault}.")).at("auth"))?;
        let mut fields = self.fields.unwrap_or_default();
        method.coerce(&mut fields);
        Ok(Credentials::new(&method.id, fields, id, connector.id, owner))
    }
}

impl Host {
    pub async fn add_account(&self, actor: &Actor, connector: Uuid, new: NewAccount) -> Result<Account> {
        let (id, owner, connector) = (Uuid::now_v7(), actor.user.id, self.find_connector(connector).await?);
        let (host, credentials) = (self.clone(), new.credentials(id, &connector, owner)?);
        self.engine.run_to_end(async move { host.connect(id, &connector, owner, credentials).await }).await
    }

    /// Validates new credentials, and stores them as an account.
    pub(super) async fn connect(
        &self,
        id: Uuid,
        connector: &StoredConnector,
        owner: Uuid,
        mut credentials: Credentials,
    ) -> Result<Account> {
        credentials.merge(self.validate(&self.counterpart(connector)?, owner, &credentials).await?);
        let account = StoredAccount {
            id,
            connector_id: connector.id,
            owner_id: owner,
            auth: credentials.auth().to_owned(),
            name: credentials.name().unwrap_or_else(|| credentials.auth().to_owned()),
            credentials: self.seal(id, &credentials)?,
        };
        let insert = self.engine.write_with(account.clone(), |transaction, account| {
            Box::pin(async move {
                transaction.session().connectors().lock(account.connector_id).await?.ok_or_else(missing::connector)?;
                Ok(transaction.session().connectors().insert_account(account.clone()).await?)
            })
        });
        insert.await?;
        Account::new(account, connector)
    }

    pub async fn accounts(&self, actor: &Actor) -> Result<Vec<Account>> {
        let session = self.engine.reader().await?;
        let (accounts, connectors) = (session.connectors().accounts().await?, session.connectors().all().await?);
        let show = |account: StoredAccount| {
            let connector = connectors.iter().find(|connector| connector.id == account.connector_id)?;
            Some(Account::new(account, connector))
        };
        accounts.into_iter().filter(|account| may_see(actor, account)).filter_map(show).collect()
    }

    pub async fn account(&self, actor: &Actor, id: Uuid) -> Result<Account> {
        let account = self.visible_account(actor, id).await?;
        let connector = self.find_connector(account.connector_id).await?;
        Account::new(account, &connector)
    }

    pub async fn change_account(&self, actor: &Actor, id: Uuid, changes: AccountChanges) -> Result<Account> {
        let account = self.own_account(actor, id).await?;
        let mut name = changes.name.map(|name| name.replace('\0', ""));
        if let Some(mut fields) = changes.fields {
            let connector = self.find_connector(account.connector_id).await?;
            if let Ok(method) = from_stored::<Manifest>(&connector.manifest)?.auth_method(Some(&account.auth)) {
                method.coerce(&mut fields);
            }
            let credentials = self.revalidate(id, self.counterpart(&connector)?, fields).await?;
            name = name.or(credentials.name());
        }
        if let Some(name) = name {
            self.update_account(id, move |account| account.name.clone_from(&name)).await?;
        }
        self.account(actor, id).await
    }

    /// Its syncs go with it, and their databases stay.
    pub async fn delete_account(&self, actor: &Actor, id: Uuid) -> Result<()> {
        self.visible_account(actor, id).await?;
        let delete = self.engine.write_with((actor.clone(), id), |transaction, (actor, id)| {
            Box::pin(async move {
                let account =
                    transaction.session().connectors().lock_account(*id).await?.ok_or_else(missing::account)?;
                let mut syncs = transaction.session().syncs().of_connector(account.connector_id).await?;
                syncs.retain(|sync| sync.account_id == *id);
                for sync in &syncs {
                    syncs::dissolve(transaction, actor, sync.id, false).await?;
                }
                transaction.session().connectors().delete_account(*id).await?;
                Ok(syncs)
            })
        });
        delete.await?.iter().for_each(|sync| self.stop_worker(sync.id));
        Ok(())
    }

    pub async fn config(&self, actor: &Actor, id: Uuid) -> Result<Config> {
        Ok(self.open_source(&self.own_account(actor, id).await?, Purpose::Browsing).await?.source().config().await?)
    }

    pub async fn datalist(&self, actor: &Actor, id: Uuid, request: DatalistRequest) -> Result<Vec<Choice>> {
        let opened = self.open_source(&self.own_account(actor, id).await?, Purpose::Browsing).await?;
        let source = opened.source();
        let types = match request.types {
            Some(types) => types,
            None => source.config().await?.types.into_iter().map(|entry| entry.id).collect(),
        };
        Ok(source.datalist(&types, &request.field, &request.depends_on.unwrap_or_default()).await?)
    }

    /// Only its owner may use an account's credentials, and so not even an admin.
    pub(super) async fn own_account(&self, actor: &Actor, id: Uuid) -> Result<StoredAccount> {
        let account = self.visible_account(actor, id).await?;
        if account.owner_id == actor.user.id {
            Ok(account)
        } else {
            Err(forbidden("Only its owner may use an account."))
        }
    }

    async fn visible_account(&self, actor: &Actor, id: Uuid) -> Result<StoredAccount> {
        Some(self.find_account(id).await?).filter(|account| may_see(actor, account)).ok_or_else(missing::account)
    }

    pub(super) async fn find_account(&self, id: Uuid) -> Result<StoredAccount> {
        self.engine.reader().await?.connectors().account(id).await?.ok_or_else(missing::account)
    }

    pub(super) async fn update_account(
        &self,
        id: Uuid,
        change: impl Fn(&mut StoredAccount) + Send + Sync + 'static,
    ) -> Result<()> {
        let update = self.engine.write_with((id, change), |transaction, (id, change)| {
            Box::pin(async move {
                let mut account =
                    transaction.session().connectors().lock_account(*id).await?.ok_or_else(missing::account)?;
                change(&mut account);
                Ok(transaction.session().connectors().save_account(account).await?)
            })
        });
        update.await
    }
}

fn may_see(actor: &Actor, account: &StoredAccount) -> bool {
    account.owner_id == actor.user.id || actor.is_admin()
}
