//! What it takes to restore a deleted entity.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "trash")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub entity_id: Uuid,
    #[sea_orm(primary_key, auto_increment = false)]
    pub type_key: i32,
    /// Of the change that deleted it.
    #[sea_orm(primary_key, auto_increment = false)]
    pub sequence: i64,
    /// `ramie_domain::write::Trashed`, as JSON.
    #[sea_orm(column_name = "remains")]
    pub content: String,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
