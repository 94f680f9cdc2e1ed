//! The entity that a sync deleted when an item left its source.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "sync_deletions")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub type_key: i32,
    #[sea_orm(primary_key, auto_increment = false)]
    pub source_id: String,
    pub entity_id: Uuid,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
