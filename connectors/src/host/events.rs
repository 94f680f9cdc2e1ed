//! Subscribes to an outside service's webhooks, and takes them in.
//!
//! An event is stored for each sync that it concerns before the service gets its answer. The sync's worker applies it.

use bytes::Bytes;
use ramie_domain::value::time::now_millis;
use ramie_domain::{Error, Result, code};
use ramie_engine::{Transaction, WriteJob};
use ramie_store::syncs::{StoredEvent, StoredSync};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use uuid::Uuid;

use super::Host;
use super::counterpart::OpenSource;
use crate::protocol::Object;
use crate::run::Survey;
use crate::source::{FailureKind, SourceError};
use crate::{limits, scalar};

/// What the connector is given to turn into items.
#[derive(Deserialize, Serialize)]
pub(super) struct Event {
    pub(super) headers: Object,
    pub(super) payload: Value,
}

impl Host {
    /// Returns what to answer the service. Anyone may call this: the connector decides what is genuine.
    pub async fn receive_event(&self, connector: Uuid, headers: Vec<(String, String)>, body: Bytes) -> Result<Value> {
        let client = self.client_of(&self.find_connector(connector).await?)?;
        let routing = client.pre_process(&headers, body.clone()).await.map_err(for_the_service)?;
        let named: Vec<_> = routing.workspace_ids.iter().map(scalar::text).collect();

        let headers = headers.into_iter().map(|(name, value)| (name, value.into())).collect();
        let event = Event { payload: payload(&headers, &body), headers };
        let mut events = Vec::new();
        for sync in self.engine.reader().await?.syncs().of_connector(connector).await? {
            if sync.workspace_id.is_some_and(|id| named.contains(&id.into())) {
                let id = Uuid::now_v7();
                events.push(StoredEvent {
                    id,
                    sync_id: sync.id,
                    received_at: now_millis(),
                    request: self.seal(id, &event)?,
                });
            }
        }
        if !events.is_empty() {
            self.engine.write(Enqueue(events)).await?;
            self.node.has_work.notify_one();
        }
        Ok(routing.reply)
    }

    /// Installs the sync's webhook, if the connector has them. A failure is returned as a warning: runs work without.
    pub(super) async fn subscribe(
        &self,
        sync: &StoredSync,
        source: &OpenSource,
        survey: &Survey,
    ) -> Result<Option<String>> {
        // A restored copy must not take the subscription from its original.
        if !survey.config.has_webhooks() || self.engine.reader().await?.pauses().reason(sync.id).await?.is_some() {
            return Ok(None);
        }
        let previous = sync.webhook.as_ref().map(|sealed| self.open(sync.id, sealed)).transpose()?;
        let installed = source.session()?.install_webhook(&survey.selection, &previous.unwrap_or(Value::Null)).await;
        let fault = installed.as_ref().err().map(ToString::to_string);
        let webhook = match installed {
            Ok(reply) => Some((
                self.seal(sync.id, &reply)?,
                reply.get("workspaceId").map(|id| scalar::text(id).replace('\0', "")),
            )),
            Err(_) => None,
        };
        let noted = fault.clone();
        let save = move |sync: &mut StoredSync| {
            sync.last_event_error.clone_from(&noted);
            if let Some((sealed, workspace_id)) = webhook.clone() {
                (sync.webhook, sync.workspace_id) = (Some(sealed), workspace_id);
            }
        };
        self.update_sync(sync.id, save).await?;
        Ok(fault)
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
