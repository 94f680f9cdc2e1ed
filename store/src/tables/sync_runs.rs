//! A run of a sync.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "sync_runs")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: Uuid,
    pub sync_id: Uuid,
    pub state: String,
    pub is_full: bool,
    pub is_forced: bool,
    /// How often it has been begun since it last moved its bookmark.
    pub attempts: i32,
    pub started_at: i64,
    /// Unset for at most one run of a sync.
    pub finished_at: Option<i64>,
    pub error: Option<String>,
    pub progress: String,
    /// How far it has read, sealed. Only a run that has had to wait has one.
    pub bookmark: Option<String>,
    /// No worker takes it up before then.
    pub resume_at: Option<i64>,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
