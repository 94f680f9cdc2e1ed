//! Counts how far webhooks are behind the log.

use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use ramie_domain::Result;
use ramie_domain::feed::Selection;
use ramie_domain::schema::TypeKey;
use ramie_domain::stored::from_stored;
use ramie_domain::value::time;
use ramie_store::StoredWebhook;

use super::Webhooks;
use crate::webhook::{Lag, State};

/// A webhook's type and its cursor.
type Place = (Option<TypeKey>, i64);

/// The changes to a webhook's type that it has yet to go through.
#[derive(Clone, Copy, Default)]
pub(super) struct Backlog {
    pub(super) count: i64,
    /// When the first was made.
    pub(super) since: Option<DateTime<Utc>>,
}

impl Webhooks<'_> {
    /// Of every webhook, for an admin.
    pub async fn lags(&self) -> Result<Vec<Lag>> {
        self.actor.require_admin("watch every webhook")?;
        let stored = self.engine.reader().await?.webhooks().all().await?;
        let lag = |(webhook, backlog): (&StoredWebhook, Backlog)| {
            let age = backlog.since.and_then(|since| (time::now() - since).to_std().ok()).unwrap_or_default();
            Lag { webhook: webhook.id, state: State::of(webhook), pending: backlog.count, age }
        };
        Ok(stored.iter().zip(self.backlogs(&stored).await?).map(lag).collect())
    }

    /// Counts from each cursor only up to the next of its type, so that many stuck webhooks cost no more than one.
    pub(super) async fn backlogs(&self, webhooks: &[StoredWebhook]) -> Result<Vec<Backlog>> {
        let places: Vec<Place> = webhooks.iter().map(place).collect::<Result<_>>()?;
        let (session, mut backlogs) = (self.engine.reader().await?, BTreeMap::<Place, Backlog>::new());
        for &(type_key, cursor) in BTreeSet::from_iter(&places).into_iter().rev() {
            let ahead = backlogs.first_key_value().filter(|((key, _), _)| *key == type_key);
            let (until, mut backlog) = ahead.map_or((i64::MAX, Backlog::default()), |(place, it)| (place.1, *it));
            let count = session.log().count_changes(cursor, until, type_key).await?;
            if count > 0 {
                let since = session.log().next_change_time(cursor, type_key).await?;
                backlog = Backlog { count: backlog.count + count, since };
            }
            backlogs.insert((type_key, cursor), backlog);
        }
        Ok(places.iter().map(|place| backlogs[place]).collect())
    }
}

fn place(webhook: &StoredWebhook) -> Result<Place> {
    Ok((from_stored::<Selection>(&webhook.selection)?.type_key, webhook.cursor))
}
