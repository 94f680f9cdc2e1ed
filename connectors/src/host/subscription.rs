//! A sync's subscription to an outside service's webhooks.
//!
//! A connector that names a `workspaceId` has all its events sent to one address, and says whose each is. One that
//! doesn't is of the older protocol: it has them sent to the sync's own address, which is secret.

use ramie_domain::Result;
use ramie_store::syncs::StoredSync;
use serde_json::Value;
use sha2::{Digest, Sha256};
use uuid::Uuid;

use super::Host;
use super::counterpart::Purpose;
use super::open_source::OpenSource;
use crate::protocol::workspace_id;
use crate::run::Survey;
use crate::settled::{EventsAddress, Settled};

const NO_EVENT_YET: &str = "The reply to webhooks has no workspaceId, as in the older protocol, so events are taken only \
                            at the url that the connector was given. None has come there yet: it must be able to reach \
                            this server's --public-url.";

impl Host {
    /// Installs the sync's webhook, if the connector has them. A failure is returned as a warning: runs work without.
    pub(super) async fn subscribe(
        &self,
        sync: &StoredSync,
        source: &OpenSource,
        survey: &Survey,
    ) -> Result<Option<String>> {
        // A restored copy must not take the subscription from its original.
        if !survey.config.has_webhooks() || self.is_paused(sync).await? {
            return Ok(None);
        }
        let connector = self.find_account(sync.account_id).await?.connector_id;
        let key = self.events_key(sync);
        let url = format!("{}?sync-key={key}", self.events_url(connector));
        let digest = hex::encode(Sha256::digest(&url));
        let known = Settled::of(sync)?.events_address.filter(|address| address.digest == digest);
        // Shown its old webhook, a connector of the older protocol would keep the old address too.
        let has_moved = known.is_none() && sync.workspace_id.is_none();
        let previous = if has_moved { Value::Null } else { self.webhook_of(sync)? };

        let (webhook, fault) = match source.session()?.install_webhook(&survey.selection, &previous, &url).await {
            Ok(reply) => {
                let is_in_doubt = workspace_id(&reply).is_none() && known.is_none_or(|address| !address.has_had_event);
                (Some((self.seal(sync.id, &reply)?, workspace_id(&reply))), is_in_doubt.then(|| NO_EVENT_YET.into()))
            }
            Err(error) => (None, Some(error.message.replace(&key, "[hidden]"))),
        };
        let noted = fault.clone();
        let save = move |sync: &mut StoredSync| {
            sync.last_event_error.clone_from(&noted);
            let Some((sealed, workspace_id)) = webhook.clone() else { return Ok(()) };
            (sync.webhook, sync.workspace_id) = (Some(sealed), workspace_id);
            Settled::change(sync, |settled| {
                let known = settled.events_address.take().filter(|address| address.digest == digest);
                settled.events_address = known.or(Some(EventsAddress { digest: digest.clone(), has_had_event: false }));
            })
        };
        self.update_sync(sync.id, save).await?;
        Ok(fault)
    }

    /// Takes back the warning that no event has come to the sync's own address.
    pub(super) async fn note_first_event(&self, sync: &StoredSync) -> Result<()> {
        if Settled::of(sync)?.events_address.is_none_or(|address| address.has_had_event) {
            return Ok(());
        }
        let note = |sync: &mut StoredSync| {
            sync.last_event_error.take_if(|fault| fault == NO_EVENT_YET);
            Settled::change(sync, |settled| settled.events_address.iter_mut().for_each(|it| it.has_had_event = true))
        };
        self.update_sync(sync.id, note).await
    }

    /// Tells a connector of the older protocol that a sync is gone, so that it stops sending its events.
    pub(super) async fn unsubscribe(&self, sync: &StoredSync) -> Result<()> {
        if sync.webhook.is_none() || sync.workspace_id.is_some() {
            return Ok(());
        }
        let source = self.open_source(&self.find_account(sync.account_id).await?, Purpose::Browsing).await?;
        Ok(source.session()?.remove_webhook(&self.webhook_of(sync)?).await?)
    }

    pub(super) async fn is_paused(&self, sync: &StoredSync) -> Result<bool> {
        Ok(self.engine.reader().await?.pauses().reason(sync.id).await?.is_some())
    }

    /// The connector's last reply to `webhooks`, or null.
    pub(super) fn webhook_of(&self, sync: &StoredSync) -> Result<Value> {
        sync.webhook.as_ref().map_or(Ok(Value::Null), |sealed| self.open(sync.id, sealed))
    }

    pub(super) fn events_url(&self, connector: Uuid) -> String {
        format!("{}/api/connectors/{connector}/events", self.engine.settings().public_url)
    }

    /// It changes with the account, since whoever had the sync before can read the old one in their own service.
    pub(super) fn events_key(&self, sync: &StoredSync) -> String {
        hex::encode(self.engine.settings().secret_key.derive(&format!("events of {} for {}", sync.id, sync.account_id)))
    }
}
