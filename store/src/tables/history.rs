//! An effect in the change log, with what history is searched by.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "history")]
pub struct Model {
    /// A `ramie_domain::history::ItemId`, with its change's ordinal in place of its sequence id.
    #[sea_orm(primary_key, auto_increment = false)]
    pub id: i64,
    pub action: i16,
    pub type_key: i32,
    pub entity_id: Uuid,
    pub entity_key: i64,
    pub author_id: Uuid,
    pub created_at: i64,
    /// A `CauseKind`.
    pub cause: i16,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
