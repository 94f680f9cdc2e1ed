//! Lets the targets in `fuzz/` reach the readers that are private to this crate.

use chrono::NaiveDate;
use ramie_domain::schema::{Authority, Schema};
use uuid::Uuid;

use crate::filter;
use crate::mapping::{Blueprint, Layout, Record, Space};
use crate::protocol::{Config, Object, Page, SourceSchema};

/// Takes a connector's replies as far as a run does before it writes.
pub fn map_replies(workspace: &Schema, config: &Config, schema: &SourceSchema, page: &Page) -> Option<Schema> {
    let blueprint = Blueprint::new(config, schema, &config.select(None).ok()?).ok()?;
    for table in blueprint.targets_first() {
        for item in &page.items {
            drop(Record::read(&blueprint.tables[table], item, page.is_delta, &mut drop));
        }
    }
    let space = Space { sync: Uuid::nil(), name: "Port", keep_unsynced: false };
    let changes = Layout::new(&blueprint, workspace.catalog(), workspace, space).changes;
    Some(workspace.apply(&changes, Authority::Server).ok()?.schema)
}

pub fn resolve_filter(config: &Config, given: &Object, today: NaiveDate) -> Option<Object> {
    filter::resolve(&config.filters, given, today).ok()
}
