//! A webhook: its settings, and its place in the change log.

use sea_orm::entity::prelude::*;

use super::sync_pauses::PauseReason;

#[derive(Debug, Clone, PartialEq, Eq, DeriveEntityModel)]
#[sea_orm(table_name = "webhooks")]
pub struct Model {
    #[sea_orm(primary_key)]
    pub id: i64,
    /// Unlike `id`, it differs from that of any other workspace's webhook.
    pub uid: Uuid,
    pub owner_id: Uuid,
    pub url: String,
    /// A `ramie_domain::feed::Selection`, as JSON.
    pub selection: String,
    pub state: String,
    /// Sealed.
    pub secrets: String,
    /// Rises with each edit by a user.
    pub revision: i64,
    /// Rises with each replay.
    pub replays: i64,
    /// Until the delivering node has taken up the replays: the earliest change after which one was asked for.
    pub replay_since: Option<i64>,
    /// Every change up to this one has been delivered, or was not for it.
    pub cursor: i64,
    /// As JSON, while tries fail.
    pub backoff: Option<String>,
    /// The latest tries, as JSON.
    pub runs: String,
    /// Unset if a user has paused it, or nobody has.
    pub pause_reason: Option<PauseReason>,
    /// The time for its backlog counts from here at the earliest, so that an upgrade or a restore doesn't end it.
    pub held_since: i64,
    /// As JSON: the latest changes that were pruned before it had sent them.
    pub lost: Option<String>,
}

#[derive(Debug, Clone, Copy, EnumIter, DeriveRelation)]
pub enum Relation {}

impl ActiveModelBehavior for ActiveModel {}
