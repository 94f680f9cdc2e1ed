//! A sync's settings, and what it knows from earlier runs.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "syncs")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: Uuid,
    pub account_id: Uuid,
    pub owner_id: Uuid,
    pub space: String,
    /// A JSON array, or none for all types.
    pub types: Option<String>,
    pub filter: String,
    pub interval_millis: Option<i64>,
    pub keep_unsynced: bool,
    pub next_run_at: Option<i64>,
    /// Stands for the filter, types and fields that were last used.
    pub fingerprint: String,
    /// Rises with each new fingerprint.
    pub revision: i64,
    /// The start of the last run that succeeded with this fingerprint.
    pub synced_at: Option<i64>,
    /// The connector's last reply to `webhooks`, sealed.
    pub webhook: Option<String>,
    pub workspace_id: Option<String>,
    pub last_event_error: Option<String>,
    /// What it has settled about its filter and its types, as JSON.
    pub settled: String,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
