//! What a source has to say before any data: its config and its schema, for one sync's types and filter.

use std::sync::Arc;

use ramie_domain::{Error, Result, code};

use crate::filter;
use crate::mapping::Blueprint;
use crate::protocol::{Config, Object, SourceSchema};
use crate::source::{Selection, Source};

pub(crate) struct Survey {
    pub(crate) config: Config,
    pub(crate) selection: Selection,
    pub(crate) schema: SourceSchema,
    pub(crate) blueprint: Arc<Blueprint>,
}

impl Survey {
    /// For settings that a user has just given, so anything wrong with them is an error.
    pub(crate) async fn check(source: &dyn Source, types: Option<&[String]>, filter: &Object) -> Result<Self> {
        let config = source.config().await?;
        let selection = select(&config, types, filter)?;
        source.check_filter(&selection).await?;
        Self::complete(source, config, selection, Vec::new()).await
    }

    /// For a run. A type that the source no longer offers is no reason to leave the others behind.
    pub(crate) async fn repeat(source: &dyn Source, types: Option<&[String]>, filter: &Object) -> Result<Self> {
        let config = source.config().await?;
        let (offered, gone): (Vec<_>, Vec<_>) =
            types.into_iter().flatten().cloned().partition(|id| config.find_type(id).is_some());
        let selection = select(&config, types.map(|all| if offered.is_empty() { all } else { &offered }), filter)?;
        let faults = gone.iter().map(|id| format!("{id}: the source no longer offers this type")).collect();
        Self::complete(source, config, selection, faults).await
    }

    async fn complete(source: &dyn Source, config: Config, selection: Selection, faults: Vec<String>) -> Result<Self> {
        let schema = source.schema(&selection).await?;
        let blueprint = Blueprint::new(&config, &schema, &selection.types);
        let mut blueprint = blueprint.map_err(|fault| Error::new(code::CONNECTOR_REPLY_INVALID, fault))?;
        blueprint.faults.extend(faults.into_iter().chain(source.notes().await));
        Ok(Self { config, selection, schema, blueprint: Arc::new(blueprint) })
    }
}

fn select(config: &Config, types: Option<&[String]>, filter: &Object) -> Result<Selection> {
    let invalid =
        |fault, key| Error::new(code::SYNC_INVALID, format!("The sync's settings don't fit: {fault}.")).at(key);
    let today = chrono::Utc::now().date_naive();
    Ok(Selection {
        types: config.select(types).map_err(|fault| invalid(fault, "types"))?,
        filter: filter::resolve(&config.filters, filter, today).map_err(|fault| invalid(fault, "filter"))?,
    })
}
