//! What a sync has settled once, and goes by from then on. Its serde form is stored with the sync.

use std::collections::BTreeMap;
use std::sync::Arc;

use ramie_domain::Result;
use ramie_domain::stored::{from_stored, to_stored};
use ramie_engine::Transaction;
use ramie_store::syncs::StoredSync;
use serde::{Deserialize, Serialize};

use crate::protocol::Object;
use crate::source::{Rekey, Shape};

#[derive(Debug, Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Settled {
    /// What each filter that the user left unset stands for: its default when it was first needed, or null. A sync
    /// that the first version made has none before its next run.
    pub(crate) defaults: Option<Object>,
    /// By the type's id.
    pub(crate) shapes: BTreeMap<String, Shape>,
    /// By the type's id.
    pub(crate) baselines: BTreeMap<String, Baseline>,
    pub(crate) events_address: Option<EventsAddress>,
}

/// The sync's own address for events, as its connector was last given it.
#[derive(Debug, Clone, Deserialize, Serialize)]
pub(crate) struct EventsAddress {
    pub(crate) digest: String,
    pub(crate) has_had_event: bool,
}

/// How a type stood after its last run that held no removal back. Later listings are measured against it.
#[derive(Debug, Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub(crate) struct Baseline {
    /// The round that this run ended. Items that arrived later may be the doubles of those that are held.
    pub(crate) round: i64,
    /// A digest of the items without an id in the last full listing.
    pub(crate) skipped: u64,
    /// A digest of the filter as it was sent, unless the user has changed the filter since.
    pub(crate) filter: Option<String>,
}

/// What a survey has found that is to be settled.
#[derive(Debug, Clone)]
pub(crate) struct Findings {
    pub(crate) types: Vec<String>,
    pub(crate) defaults: Object,
    pub(crate) shapes: BTreeMap<String, Shape>,
    pub(crate) rekeys: Vec<Arc<Rekey>>,
    /// Whether the filter has defaults or date ranges, which may have stood for something else earlier.
    pub(crate) may_have_moved: bool,
}

impl Settled {
    pub(crate) fn of(sync: &StoredSync) -> Result<Self> {
        from_stored(&sync.settled)
    }

    pub(crate) fn change(sync: &mut StoredSync, change: impl FnOnce(&mut Self)) -> Result<()> {
        let mut settled = Self::of(sync)?;
        change(&mut settled);
        sync.settled = to_stored(&settled)?;
        Ok(())
    }
}

impl Findings {
    /// Puts them in a locked sync, which the caller then saves. `fingerprint` is that of the surveyed settings.
    pub(crate) async fn settle(
        &self,
        transaction: &mut Transaction,
        sync: &mut StoredSync,
        fingerprint: &str,
    ) -> Result<()> {
        for rekey in &self.rekeys {
            rekey.apply(transaction).await?;
        }
        let is_as_before = sync.fingerprint.is_empty() || sync.fingerprint == fingerprint;
        Settled::change(sync, |settled| {
            if settled.defaults.is_none() && self.may_have_moved && !is_as_before {
                // The filter that was last sent is not known, so it gets a digest that none has.
                for id in &self.types {
                    settled.baselines.entry(id.clone()).or_default().filter = Some(String::new());
                }
            }
            settled.defaults = Some(self.defaults.clone());
            settled.shapes.extend(self.shapes.clone());
        })
    }
}
