//! A type's counters. Locking this row is the right to write the type's entities.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "type_counters")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub type_key: i32,
    pub last_key: i64,
    pub last_rank: i64,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
