//! What a source has to say before any data: its config and its schema, for one sync's types and filter.

use std::sync::Arc;

use chrono::{DateTime, NaiveDate, Utc};
use ramie_domain::{Error, Result, code};
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::filter;
use crate::mapping::Blueprint;
use crate::protocol::{Config, Object, SourceSchema};
use crate::settled::{Findings, Settled};
use crate::source::{PageRequest, Selection, Source};

pub(crate) struct Survey {
    pub(crate) config: Config,
    pub(crate) selection: Selection,
    pub(crate) schema: SourceSchema,
    pub(crate) blueprint: Arc<Blueprint>,
    pub(crate) findings: Findings,
}

/// A sync's types and filter as its user gave them, and what it has settled.
#[derive(Clone, Copy)]
pub(crate) struct Wanted<'a> {
    pub(crate) types: Option<&'a [String]>,
    pub(crate) filter: &'a Object,
    pub(crate) settled: &'a Settled,
    /// What date ranges are counted from.
    pub(crate) today: NaiveDate,
}

impl Survey {
    /// For settings that a user has just given, so anything wrong with them is an error.
    pub(crate) async fn check(source: &dyn Source, wanted: Wanted<'_>) -> Result<Self> {
        let config = source.config().await?;
        let (selection, findings) = select(&config, wanted)?;
        source.check_filter(&selection).await?;
        Self::complete(source, config, (selection, findings), Vec::new()).await
    }

    /// For a run. A type that the source no longer offers is no reason to leave the others behind.
    pub(crate) async fn repeat(source: &dyn Source, wanted: Wanted<'_>) -> Result<Self> {
        let config = source.config().await?;
        let synced = wanted.types.map_or_else(|| wanted.settled.baselines.keys().cloned().collect(), <[_]>::to_vec);
        let (offered, gone): (Vec<_>, Vec<_>) = synced.into_iter().partition(|id| config.find_type(id).is_some());
        let types = wanted.types.map(|all| if offered.is_empty() { all } else { &offered });
        let selected = select(&config, Wanted { types, ..wanted })?;
        let faults = gone.iter().map(|id| format!("{id}: the source no longer offers this type")).collect();
        Self::complete(source, config, selected, faults).await
    }

    async fn complete(
        source: &dyn Source,
        config: Config,
        (selection, mut findings): (Selection, Findings),
        faults: Vec<String>,
    ) -> Result<Self> {
        let schema = source.schema(&selection).await?;
        let blueprint = Blueprint::new(&config, &schema, &selection.types);
        let mut blueprint = blueprint.map_err(|fault| Error::new(code::CONNECTOR_REPLY_INVALID, fault))?;
        blueprint.faults.extend(faults.into_iter().chain(source.notes().await));
        (findings.shapes, findings.rekeys) = (source.shapes().await, source.rekeys().await);
        Ok(Self { config, selection, schema, blueprint: Arc::new(blueprint), findings })
    }

    pub(super) fn first_page(&self, table: usize, since: Option<DateTime<Utc>>) -> PageRequest<'_> {
        let Self { selection, schema, blueprint, .. } = self;
        let requested_type = &blueprint.tables[table].id;
        PageRequest { selection, requested_type, schema, pagination: None, last_synchronized_at: since }
    }

    /// The end of a date range is left out: it only ever moves on, and so leaves no item behind.
    pub(super) fn filter_digest(&self) -> String {
        let mut filter = self.selection.filter.clone();
        filter.values_mut().filter_map(Value::as_object_mut).for_each(|range| drop(range.shift_remove("_max")));
        let mut filter = Value::Object(filter);
        filter.sort_all_objects();
        hex::encode(Sha256::digest(filter.to_string()))
    }
}

fn select(config: &Config, wanted: Wanted<'_>) -> Result<(Selection, Findings)> {
    let invalid =
        |fault, key| Error::new(code::SYNC_INVALID, format!("The sync's settings don't fit: {fault}.")).at(key);
    let (today, mut defaults) = (wanted.today, wanted.settled.defaults.clone().unwrap_or_default());
    filter::settle_defaults(&config.filters, wanted.filter, &mut defaults, today);
    let fields = filter::with_defaults(&config.filters, &defaults);
    let selection = Selection {
        types: config.select(wanted.types).map_err(|fault| invalid(fault, "types"))?,
        filter: filter::resolve(&fields, wanted.filter, today).map_err(|fault| invalid(fault, "filter"))?,
        version: config.version(),
    };
    let has_range = fields.iter().any(|field| field.kind() == "date" && selection.filter.contains_key(&field.id));
    let may_have_moved = has_range || !defaults.values().all(filter::is_unset);
    let findings =
        Findings { types: selection.types.clone(), defaults, shapes: [].into(), rekeys: Vec::new(), may_have_moved };
    Ok((selection, findings))
}
