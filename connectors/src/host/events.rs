//! Takes in an outside service's webhooks.
//!
//! An event is stored for each sync that it concerns before the service gets its answer. The sync's worker applies it.

use bytes::Bytes;
use ramie_domain::value::time::now_millis;
use ramie_domain::{Error, Result, code};
use ramie_engine::{Transaction, WriteJob};
use ramie_store::syncs::{StoredEvent, StoredSync};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};
use uuid::Uuid;

use super::{Host, missing};
use crate::client::Connector;
use crate::protocol::{Object, Verified};
use crate::source::{FailureKind, SourceError};
use crate::{limits, scalar};

/// What the connector is given to turn into items.
#[derive(Deserialize, Serialize)]
pub(super) struct Event {
    pub(super) headers: Object,
    pub(super) payload: Value,
}

impl Host {
    /// Returns what to answer the service. Anyone may call this: the connector decides what is genuine. `key` is that
    /// of a sync's own address.
    pub async fn receive_event(
        &self,
        connector: Uuid,
        key: Option<&str>,
        headers: Vec<(String, String)>,
        body: Bytes,
    ) -> Result<Value> {
        let client = self.client_of(&self.find_connector(connector).await?)?;
        let params = headers.iter().map(|(name, value)| (name.clone(), value.as_str().into())).collect();
        let event = Event { payload: payload(&params, &body), headers: params };
        let addressee = match key {
            Some(key) => Some(self.addressee(connector, key).await?),
            None => None,
        };
        let (reply, syncs) = match addressee.filter(|sync| sync.workspace_id.is_none()) {
            Some(sync) => (self.verify(&client, &sync, &event).await?, vec![sync]),
            None => {
                let routing = client.pre_process(&headers, body).await.map_err(for_the_service)?;
                let named: Vec<_> = routing.workspace_ids.iter().map(scalar::text).collect();
                let mut syncs = self.engine.reader().await?.syncs().of_connector(connector).await?;
                syncs.retain(|sync| sync.workspace_id.as_ref().is_some_and(|id| named.contains(&id.into())));
                (routing.reply, syncs)
            }
        };

        let mut events = Vec::new();
        for sync in syncs {
            let id = Uuid::now_v7();
            events.push(StoredEvent {
                id,
                sync_id: sync.id,
                received_at: now_millis(),
                request: self.seal(id, &event)?,
            });
        }
        if !events.is_empty() {
            self.engine.write(Enqueue(events)).await?;
            self.node.has_work.notify_one();
        }
        Ok(reply)
    }

    async fn addressee(&self, connector: Uuid, key: &str) -> Result<StoredSync> {
        let syncs = self.engine.reader().await?.syncs().of_connector(connector).await?;
        // Digests are compared, so that the time tells nothing of a key.
        let is_meant = |sync: &StoredSync| Sha256::digest(self.events_key(sync)) == Sha256::digest(key);
        syncs.into_iter().find(|sync| is_meant(sync) && sync.webhook.is_some()).ok_or_else(missing::sync)
    }

    /// The older protocol's check of an event that has come to a sync's own address. Returns the service's answer.
    async fn verify(&self, client: &Connector, sync: &StoredSync, event: &Event) -> Result<Value> {
        let verified = match client.verify(&event.headers, &event.payload).await {
            // Its address is secret, and has to be proof enough.
            Err(error) if error.is_unsupported() => Verified::default(),
            other => other.map_err(for_the_service)?,
        };
        if !verified.id.is_null() && scalar::text(&verified.id) != scalar::text(&self.webhook_of(sync)?["id"]) {
            return Err(Error::new(
                code::CONNECTOR_REFUSED,
                "The connector says that the event is for another webhook.",
            ));
        }
        self.note_first_event(sync).await?;
        Ok(verified.reply)
    }
}

struct Enqueue(Vec<StoredEvent>);

impl WriteJob for Enqueue {
    type Output = ();

    async fn run(&self, transaction: &mut Transaction) -> Result<()> {
        let session = transaction.session();
        for event in &self.0 {
            let Some(sync) = session.syncs().lock(event.sync_id).await? else { continue };
            if session.runs().count_events(sync.id).await? < limits::WAITING_EVENTS {
                session.runs().insert_event(event.clone()).await?;
                continue;
            }
            let message = format!("A sync already has the limit of {} events waiting.", limits::WAITING_EVENTS);
            if session.pauses().reason(sync.id).await?.is_none() {
                return Err(Error::new(code::EVENT_NOT_TAKEN, message));
            }
            // Refusing would keep the event from other syncs for as long as this one is paused. A full run makes up.
            session.syncs().save(StoredSync { synced_at: None, last_event_error: Some(message), ..sync }).await?;
        }
        Ok(())
    }
}

/// A refusal is final. Any other failure asks the service to try again, and tells it nothing of our network.
fn for_the_service(error: SourceError) -> Error {
    match error.cause {
        _ if error.is_unsupported() => Error::from(error)
            .context("A connector of the older protocol takes events only at the url that its webhook was given."),
        FailureKind::Rejected(400..=428) => error.into(),
        _ => {
            tracing::warn!(%error, "a connector could not take an event");
            Error::new(code::EVENT_NOT_TAKEN, "The connector could not take the event. Send it again later.")
        }
    }
}

/// JSON, a form's fields, or else the text.
fn payload(headers: &Object, body: &[u8]) -> Value {
    let content_type = headers.get("content-type").and_then(Value::as_str).unwrap_or_default();
    ramie_domain::json::parse(body).unwrap_or_else(|_| {
        match content_type.starts_with("application/x-www-form-urlencoded") {
            true => url::form_urlencoded::parse(body).collect(),
            false => String::from_utf8_lossy(body).into(),
        }
    })
}
