//! What an account is with: a connector at its URL, or a built-in source.

use ramie_domain::Result;
use ramie_domain::access::{Permission, forbidden};
use ramie_domain::stored::to_stored;
use ramie_store::syncs::{StoredConnector, StoredSync};
use uuid::Uuid;

use super::Host;
use crate::builtin::{BuiltIn, BuiltInSource};
use crate::client::Connector;
use crate::protocol::{Credentials, Object};

#[derive(Clone)]
pub(super) enum Counterpart {
    Connector(Connector),
    BuiltIn(BuiltIn),
}

/// What a source is opened for.
#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    /// To ask what could be synced.
    Browsing,
    /// To check a sync's settings. A new sync is its own `before`.
    Settings { sync: &'a StoredSync, before: &'a StoredSync },
    /// For a sync's run, or without one for its events.
    Work { sync: &'a StoredSync, run: Option<Uuid> },
}

impl Host {
    /// Gives each built-in source the row that its accounts belong to.
    pub(super) async fn list_built_ins(&self) -> Result<()> {
        let (stored, mut outdated) = (self.engine.reader().await?.connectors().all().await?, Vec::new());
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
                    match session.connectors().find(connector.id).await? {
                        Some(_) => session.connectors().save(connector).await?,
                        None => session.connectors().insert(connector).await?,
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
            Counterpart::Connector(connector) => {
                self.require_trust(owner).await?;
                Ok(connector.validate(credentials).await?)
            }
            Counterpart::BuiltIn(kind) => self.open_built_in(*kind, owner, credentials.clone()).await?.validate().await,
        }
    }

    /// Fails unless the server may call a connector or a source for this user.
    pub(super) async fn require_trust(&self, user: Uuid) -> Result<()> {
        match self.engine.actor_for(user).await?.is_some_and(|user| user.may_call_out(Permission::Manage)) {
            true => Ok(()),
            false => Err(forbidden(
                "This calls a connector or a source, which is for members, and for guests who are creators.",
            )),
        }
    }

    pub(super) async fn open_built_in(
        &self,
        kind: BuiltIn,
        owner: Uuid,
        credentials: Credentials,
    ) -> Result<BuiltInSource> {
        let source = BuiltInSource::new(kind, &self.engine, self.patience, owner, credentials);
        if source.calls_out() {
            self.require_trust(owner).await?;
        }
        Ok(source)
    }
}
