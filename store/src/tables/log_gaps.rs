//! Sequence ids that a restore or a failover has passed over.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "log_gaps")]
pub struct Model {
    /// Where the log ended.
    #[sea_orm(primary_key, auto_increment = false)]
    pub after: i64,
    /// The next change has the id after this one.
    pub until: i64,
    /// Otherwise PostgreSQL was started anew, and may have lost changes.
    pub is_restore: bool,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
