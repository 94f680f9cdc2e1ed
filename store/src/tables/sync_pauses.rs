//! A sync that does nothing unasked, or an account whose tokens must not be used.

use sea_orm::entity::prelude::*;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "sync_pauses")]
pub struct Model {
    /// The id of the sync or the account.
    #[sea_orm(primary_key, auto_increment = false)]
    pub subject: Uuid,
    pub reason: PauseReason,
}

/// Why the server has paused something by itself.
#[derive(Debug, Clone, Copy, PartialEq, Eq, EnumIter, DeriveActiveEnum, serde::Serialize)]
#[sea_orm(rs_type = "String", db_type = "Text", rename_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub enum PauseReason {
    /// The workspace is from a backup, and its original may still be running.
    Restored,
    OwnerLostAccess,
    /// A restore without the secret key has given the webhook a secret that its receiver doesn't know.
    SecretReplaced,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
