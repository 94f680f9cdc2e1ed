//! Counts how far webhooks are behind the log.

use std::collections::{BTreeMap, BTreeSet};

use ramie_domain::Result;
use ramie_domain::feed::Selection;
use ramie_domain::schema::TypeKey;
use ramie_domain::stored::from_stored;
use ramie_domain::value::time;
use ramie_store::StoredWebhook;

use super::Webhooks;
use crate::webhook::{Lag, State};

/// A webhook's type and its cursor.
pub(super) type Place = (Option<TypeKey>, i64);

pub(super) fn place(webhook: &StoredWebhook) -> Result<Place> {
    Ok((from_stored::<Selection>(&webhook.selection)?.type_key, webhook.cursor))
}

impl Webhooks<'_> {
    /// Of every webhook, for an admin.
    pub async fn lags(&self) -> Result<Vec<Lag>> {
        self.actor.require_admin("watch every webhook")?;
        let stored = self.engine.reader().await?.webhooks().await?;
        let pending = self.count_pending(stored.iter().map(place).collect::<Result<_>>()?).await?;
        let (session, mut ages) = (self.engine.reader().await?, BTreeMap::new());
        for (&(type_key, cursor), _) in pending.iter().filter(|(_, count)| **count > 0) {
            let oldest = session.next_change_time(cursor, type_key).await?;
            ages.extend(oldest.and_then(|at| (time::now() - at).to_std().ok()).map(|age| ((type_key, cursor), age)));
        }
        let lag = |webhook: &StoredWebhook| {
            let place = place(webhook)?;
            let age = ages.get(&place).copied().unwrap_or_default();
            Ok(Lag { webhook: webhook.id, state: State::of(webhook), pending: pending[&place], age })
        };
        stored.iter().map(lag).collect()
    }

    /// Counts from each cursor only up to the next of its type, so that many stuck webhooks cost no more than one.
    pub(super) async fn count_pending(&self, places: BTreeSet<Place>) -> Result<BTreeMap<Place, i64>> {
        let (session, mut pending) = (self.engine.reader().await?, BTreeMap::<Place, i64>::new());
        for (type_key, cursor) in places.into_iter().rev() {
            let ahead = pending.first_key_value().filter(|((key, _), _)| *key == type_key);
            let (until, further) = ahead.map_or((i64::MAX, 0), |((_, cursor), count)| (*cursor, *count));
            pending.insert((type_key, cursor), further + session.count_changes(cursor, until, type_key).await?);
        }
        Ok(pending)
    }
}
