//! One revision of a webhook's settings, and one try to deliver a change by them.

use std::time::{Duration, Instant};

use ramie_domain::feed::Selection;
use ramie_domain::stored::from_stored;
use ramie_domain::value::time;
use ramie_domain::{Error, Result};
use ramie_engine::{Engine, FeedEntry};
use ramie_outbound::{StatusCode, Url};
use ramie_store::{Gaps, StoredWebhook};
use uuid::Uuid;

use crate::limits;
use crate::secrets::Secrets;
use crate::webhook::{Run, State};

/// The status is all that counts, so a body that trickles must not hold up the next change.
const WAIT_FOR_BODY: Duration = Duration::from_millis(200);

pub(super) struct Endpoint {
    pub(super) revision: i64,
    pub(super) state: State,
    pub(super) owner: Uuid,
    pub(super) selection: Selection,
    uid: Uuid,
    url: Url,
    secrets: Secrets,
    gaps: Gaps,
}

pub(super) enum Outcome {
    Delivered,
    Failed { retry_after: Option<Duration> },
    Gone,
}

impl Endpoint {
    pub(super) async fn new(engine: &Engine, stored: &StoredWebhook) -> Result<Self> {
        Ok(Self {
            revision: stored.revision,
            state: State::of(stored),
            owner: stored.owner_id,
            selection: from_stored(&stored.selection)?,
            uid: stored.uid,
            url: ramie_outbound::parse_url(&stored.url).map_err(Error::internal)?,
            secrets: Secrets::open(&engine.settings().secret_key, stored.uid, &stored.secrets)?,
            gaps: engine.reader().await?.log().gaps().await?,
        })
    }

    /// It names the restore too, since two copies of one backup may in time come to the same sequence id.
    fn message_id(&self, sequence: i64) -> String {
        let restore = self.gaps.restore_before(sequence).map(|restore| format!("{restore:x}_")).unwrap_or_default();
        format!("msg_{}_{restore}{sequence}", self.uid.simple())
    }

    pub(super) async fn post(&self, engine: &Engine, entry: &FeedEntry) -> Result<(Outcome, Run)> {
        let (started_at, started) = (time::now(), Instant::now());
        let message_id = self.message_id(entry.sequence);
        let request = (engine.settings().outbound.post(self.url.clone()))
            .header("webhook-signature", self.secrets.sign(&message_id, started_at, entry.json())?)
            .header("webhook-timestamp", started_at.timestamp().to_string())
            .header("webhook-id", message_id)
            .json_stream(entry.length(), futures_util::stream::iter(entry.json()))
            .timeout(limits::TRY_TIME);
        let reply = request.send().await;

        let elapsed_millis = started.elapsed().as_millis() as u64;
        let run = |status, error| Run { sequence: entry.sequence, started_at, elapsed_millis, status, error };
        let reply = match reply {
            Ok(reply) => reply,
            Err(cause) => return Ok((Outcome::Failed { retry_after: None }, run(None, Some(cause.to_string())))),
        };
        let (status, retry_after) = (reply.status(), reply.retry_after());
        let _ = tokio::time::timeout(WAIT_FOR_BODY, reply.prefix(limits::REPLY_BYTES)).await;

        let (outcome, remark) = match status {
            _ if status.is_success() => return Ok((Outcome::Delivered, run(Some(status.as_u16()), None))),
            _ if status.is_redirection() => (Outcome::Failed { retry_after }, ", and redirects are not followed"),
            StatusCode::GONE => (Outcome::Gone, ", which disables the webhook"),
            _ => (Outcome::Failed { retry_after }, ""),
        };
        Ok((outcome, run(Some(status.as_u16()), Some(format!("the receiver answered {status}{remark}")))))
    }
}
