//! Registering connectors.

use bytes::Bytes;
use ramie_domain::stored::{from_stored, to_stored};
use ramie_domain::{Actor, Error, Result, code};
use ramie_store::syncs::StoredConnector;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::missing;
use super::{ConnectorId, Host, syncs};
use crate::builtin::BuiltIn;
use crate::client::Connector;
use crate::protocol::Manifest;

#[derive(Deserialize, ToSchema)]
pub struct NewConnector {
    /// Where the connector answers `GET /` with its manifest.
    #[schema(example = "http://127.0.0.1:7900")]
    url: String,
}

#[derive(Deserialize, ToSchema)]
pub struct ConnectorChanges {
    /// The manifest is read again whether or not this is given.
    url: Option<String>,
}

/// A connector. The keys of its manifest stand beside these: `name`, `version`, `description`, `authentication`.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = Connector)]
pub struct RegisteredConnector {
    id: ConnectorId,
    /// Without any credentials or query that it was given with. A built-in source has none.
    url: Option<String>,
    /// Where the outside service should send its webhooks.
    events_url: Option<String>,
    #[serde(flatten)]
    #[schema(value_type = Object)]
    manifest: Manifest,
}

impl Host {
    pub async fn add_connector(&self, actor: &Actor, new: NewConnector) -> Result<RegisteredConnector> {
        actor.require_admin("register connectors")?;
        let connector = self.introduce(Uuid::now_v7(), &new.url).await?;
        let insert = self.engine.write_with(connector.clone(), |transaction, connector| {
            Box::pin(async move { Ok(transaction.session().connectors().insert(connector.clone()).await?) })
        });
        insert.await?;
        self.show_connector(&connector)
    }

    pub async fn connectors(&self) -> Result<Vec<RegisteredConnector>> {
        self.engine
            .reader()
            .await?
            .connectors()
            .all()
            .await?
            .iter()
            .map(|connector| self.show_connector(connector))
            .collect()
    }

    pub async fn connector(&self, id: Uuid) -> Result<RegisteredConnector> {
        self.show_connector(&self.find_connector(id).await?)
    }

    pub async fn change_connector(
        &self,
        actor: &Actor,
        id: Uuid,
        changes: ConnectorChanges,
    ) -> Result<RegisteredConnector> {
        actor.require_admin("change connectors")?;
        refuse_built_in(id)?;
        let present: String = self.open(id, &self.find_connector(id).await?.url)?;
        let connector = self.introduce(id, &changes.url.unwrap_or(present)).await?;
        let save = self.engine.write_with(connector.clone(), |transaction, connector| {
            Box::pin(async move {
                transaction.session().connectors().lock(connector.id).await?.ok_or_else(missing::connector)?;
                Ok(transaction.session().connectors().save(connector.clone()).await?)
            })
        });
        save.await?;
        self.show_connector(&connector)
    }

    /// Its accounts and syncs go with it, and their databases stay.
    pub async fn delete_connector(&self, actor: &Actor, id: Uuid) -> Result<()> {
        actor.require_admin("delete connectors")?;
        refuse_built_in(id)?;
        let delete = self.engine.write_with((actor.clone(), id), |transaction, (actor, id)| {
            Box::pin(async move {
                transaction.session().connectors().lock(*id).await?.ok_or_else(missing::connector)?;
                let syncs = transaction.session().syncs().of_connector(*id).await?;
                for sync in &syncs {
                    syncs::dissolve(transaction, actor, sync.id, false).await?;
                }
                transaction.session().connectors().delete(*id).await?;
                Ok(syncs)
            })
        });
        delete.await?.iter().for_each(|sync| self.stop_worker(sync.id));
        Ok(())
    }

    pub async fn logo(&self, actor: &Actor, id: Uuid) -> Result<Bytes> {
        let logo = match BuiltIn::with_id(id) {
            Some(_) => None,
            None => {
                self.require_trust(actor.user.id).await?;
                self.client_of(&self.find_connector(id).await?)?.logo().await?
            }
        };
        logo.ok_or_else(|| Error::new(code::LOGO_NOT_FOUND, "The connector has no logo."))
    }

    pub(super) async fn find_connector(&self, id: Uuid) -> Result<StoredConnector> {
        self.engine.reader().await?.connectors().find(id).await?.ok_or_else(missing::connector)
    }

    pub(super) fn client_of(&self, connector: &StoredConnector) -> Result<Connector> {
        refuse_built_in(connector.id)?;
        self.client_at(&self.open::<String>(connector.id, &connector.url)?)
    }

    fn client_at(&self, url: &str) -> Result<Connector> {
        let url = ramie_outbound::parse_url(url).map_err(|fault| {
            Error::new(code::REQUEST_INVALID, format!("The connector can't be called: {fault}.")).at("url")
        })?;
        Ok(Connector::new(self.engine.settings().outbound.clone(), url, self.patience))
    }

    async fn introduce(&self, id: Uuid, url: &str) -> Result<StoredConnector> {
        let mut manifest = self.client_at(url)?.manifest().await?;
        manifest.other.retain(|key, _| !["id", "url", "eventsUrl", "builtIn"].contains(&key.as_str()));
        Ok(StoredConnector { id, url: self.seal(id, &url)?, manifest: to_stored(&manifest)? })
    }

    fn show_connector(&self, connector: &StoredConnector) -> Result<RegisteredConnector> {
        let id = connector.id;
        let has_url = BuiltIn::with_id(id).is_none();
        Ok(RegisteredConnector {
            id: ConnectorId(id),
            url: has_url.then(|| self.open(id, &connector.url).map(without_secrets)).transpose()?,
            events_url: has_url.then(|| self.events_url(id)),
            manifest: from_stored(&connector.manifest)?,
        })
    }
}

fn refuse_built_in(id: Uuid) -> Result<()> {
    match BuiltIn::with_id(id) {
        Some(_) => {
            Err(Error::new(code::REQUEST_INVALID, "This source is built in: it has no URL, and is always there."))
        }
        None => Ok(()),
    }
}

fn without_secrets(given: String) -> String {
    match ramie_outbound::parse_url(&given) {
        Ok(url) if given.contains(['@', '?']) => format!("{}{}", url.origin().ascii_serialization(), url.path()),
        _ => given,
    }
}
