//! What an account is with: a connector at its URL, or a built-in source.

use std::sync::Arc;

use ramie_domain::stored::to_stored;
use ramie_domain::{Error, Result};
use ramie_store::syncs::{StoredAccount, StoredConnector, StoredSync};
use uuid::Uuid;

use super::Host;
use super::signed_in::SignedIn;
use crate::builtin::{BuiltIn, BuiltInSource};
use crate::client::{Connector, Session};
use crate::protocol::{Credentials, Object};
use crate::source::Source;

#[derive(Clone)]
pub(super) enum Counterpart {
    Connector(Connector),
    BuiltIn(BuiltIn),
}

/// An account that is ready to be read from.
pub(super) enum OpenSource {
    Connector(SignedIn),
    BuiltIn(BuiltInSource),
}

impl OpenSource {
    pub(super) fn source(&self) -> &dyn Source {
        match self {
            Self::Connector(source) => source,
            Self::BuiltIn(source) => source,
        }
    }

    /// For the calls about events, which only a connector has.
    pub(super) fn session(&self) -> Result<Arc<Session>> {
        match self {
            Self::Connector(source) => Ok(source.session()),
            Self::BuiltIn(_) => Err(Error::internal("a built-in source has no events")),
        }
    }
}

impl Host {
    /// Gives each built-in source the row that its accounts belong to.
    pub(super) async fn list_built_ins(&self) -> Result<()> {
        let (stored, mut outdated) = (self.engine.reader().await?.connectors().await?, Vec::new());
        for (id, manifest) in BuiltIn::ALL.map(|kind| (kind.id(), to_stored(&kind.manifest()))) {
            let connector = StoredConnector { id, url: self.seal(id, &"")?, manifest: manifest? };
            if !stored.iter().any(|other| other.id == id && other.manifest == connector.manifest) {
                outdated.push(connector);
            }
        }
        if outdated.is_empty() {
            return Ok(());
        }
        let save = self.engine.write_with(outdated, |transaction, connectors| {
            Box::pin(async move {
                // Other nodes may be starting too.
                transaction.require_schema_lock()?;
                let session = transaction.session();
                for connector in connectors.iter().cloned() {
                    match session.connector(connector.id).await? {
                        Some(_) => session.save_connector(connector).await?,
                        None => session.insert_connector(connector).await?,
                    }
                }
                Ok(())
            })
        });
        save.await
    }

    pub(super) fn counterpart(&self, connector: &StoredConnector) -> Result<Counterpart> {
        match BuiltIn::with_id(connector.id) {
            Some(kind) => Ok(Counterpart::BuiltIn(kind)),
            None => self.client_of(connector).map(Counterpart::Connector),
        }
    }

    /// Returns the account's name, and any of its fields that have changed.
    pub(super) async fn validate(&self, with: &Counterpart, owner: Uuid, credentials: &Credentials) -> Result<Object> {
        match with {
            Counterpart::Connector(connector) => Ok(connector.validate(credentials).await?),
            Counterpart::BuiltIn(kind) => {
                BuiltInSource::new(*kind, &self.engine, self.patience, owner, credentials.clone()).validate().await
            }
        }
    }

    /// For a sync, and perhaps for one of its runs; or with neither, to ask what could be synced.
    pub(super) async fn open_source(
        &self,
        account: &StoredAccount,
        sync: Option<&StoredSync>,
        run: Option<Uuid>,
    ) -> Result<OpenSource> {
        let Some(kind) = BuiltIn::with_id(account.connector_id) else {
            return self.sign_in(account, run).await.map(OpenSource::Connector);
        };
        let credentials = self.open(account.id, &account.credentials)?;
        let source = BuiltInSource::new(kind, &self.engine, self.patience, account.owner_id, credentials);
        Ok(OpenSource::BuiltIn(match sync {
            Some(sync) => source.serving(sync).await?,
            None => source,
        }))
    }
}
