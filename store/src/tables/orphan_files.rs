//! Bytes in the file storage that no entity may hold.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "unheld_files")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub secret: Uuid,
    pub state: OrphanState,
    pub since: i64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, EnumIter, DeriveActiveEnum)]
#[sea_orm(rs_type = "String", db_type = "Text", rename_all = "kebab-case")]
pub enum OrphanState {
    /// Its entity is made when the upload ends.
    Uploading,
    /// The bytes are to be removed.
    Doomed,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
