//! What is kept of a user outside their `fibery/user` entity.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "members")]
pub struct Model {
    #[sea_orm(primary_key, auto_increment = false)]
    pub user_id: Uuid,
    /// Counts unless the entity says that they are an admin.
    pub role: String,
    pub password_hash: Option<String>,
    /// The user's own token that set the password, and with which it ends.
    pub password_set_with: Option<Uuid>,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
