//! Stores webhooks, and how far each has come.

use sea_orm::ActiveValue::{NotSet, Set};
use sea_orm::sea_query::{Expr, ExprTrait};
use sea_orm::{ColumnTrait, EntityTrait, IntoActiveModel, QueryFilter, QueryOrder, QuerySelect};

use crate::subjects::WebhookStore;
pub use crate::tables::webhooks::Model as StoredWebhook;
use crate::tables::webhooks::{ActiveModel, Column, Entity};
use crate::{Fence, Result};

pub(crate) const ACTIVE: &str = "active";
pub(crate) const PAUSED: &str = "paused";
/// The one state in which a webhook doesn't keep the log from being pruned.
pub(crate) const DISABLED: &str = "disabled";

/// What the node that holds a lease has done under it.
#[derive(Debug)]
pub struct WebhookProgress {
    pub webhook: i64,
    pub fence: Fence,
    /// As the node last saw them. A user's later edit wins over what the node has to say.
    pub revision: i64,
    pub replays: i64,
    pub cursor: i64,
    pub backoff: Option<String>,
    pub is_disabled: bool,
    pub runs: String,
}

impl WebhookStore<'_> {
    /// Gives it the next id.
    pub async fn insert(self, webhook: StoredWebhook) -> Result<StoredWebhook> {
        Ok(Entity::insert(ActiveModel { id: NotSet, ..webhook.into_active_model() })
            .exec_with_returning(self.session)
            .await?)
    }

    pub async fn all(self) -> Result<Vec<StoredWebhook>> {
        Ok(Entity::find().order_by_asc(Column::Id).all(self.session).await?)
    }

    pub async fn count(self) -> Result<i64> {
        let count = Entity::find().select_only().expr(Expr::col(Column::Id).count());
        Ok(count.into_tuple().one(self.session).await?.unwrap_or_default())
    }

    pub async fn find(self, id: i64) -> Result<Option<StoredWebhook>> {
        Ok(Entity::find_by_id(id).one(self.session).await?)
    }

    /// Each webhook's id, with its revision.
    pub async fn revisions(self) -> Result<Vec<(i64, i64)>> {
        Ok(Entity::find().select_only().columns([Column::Id, Column::Revision]).into_tuple().all(self.session).await?)
    }

    /// `None` if the webhook is deleted, or its lease is lost.
    pub async fn revision(self, id: i64, fence: Fence) -> Result<Option<i64>> {
        let leased = Entity::find_by_id(id).filter(fence.holds(false));
        Ok(leased.select_only().column(Column::Revision).into_tuple().one(self.session).await?)
    }

    /// Nobody else changes it before this transaction ends.
    pub async fn lock(self, id: i64) -> Result<Option<StoredWebhook>> {
        Ok(Entity::find_by_id(id).lock_exclusive().one(self.session).await?)
    }

    /// Stores a user's edit of a webhook that is [locked](Self::lock).
    pub async fn revise(self, webhook: &StoredWebhook) -> Result<()> {
        let revised = ActiveModel {
            owner_id: Set(webhook.owner_id),
            url: Set(webhook.url.clone()),
            state: Set(webhook.state.clone()),
            pause_reason: Set(webhook.pause_reason),
            secrets: Set(webhook.secrets.clone()),
            revision: Set(webhook.revision + 1),
            replays: Set(webhook.replays),
            replay_since: Set(webhook.replay_since),
            cursor: Set(webhook.cursor),
            backoff: Set(webhook.backoff.clone()),
            ..ActiveModel::default()
        };
        Entity::update_many().set(revised).filter(Column::Id.eq(webhook.id)).exec(self.session).await?;
        Ok(())
    }

    pub async fn delete(self, id: i64) -> Result<()> {
        Entity::delete_by_id(id).exec(self.session).await?;
        Ok(())
    }

    /// Does nothing if the lease has changed hands.
    pub async fn save_progress(self, progress: &WebhookProgress) -> Result<()> {
        let unless_edited =
            |seen: Expr, column: Column, value: Expr| Expr::case(seen, value).finally(Expr::col(column)).into();
        let is_same_revision = Column::Revision.eq(progress.revision);
        let is_same_replay = Column::Replays.eq(progress.replays);
        let state = if progress.is_disabled { Expr::val(DISABLED) } else { Expr::col(Column::State) };
        Entity::update_many()
            .col_expr(Column::Runs, Expr::val(&progress.runs))
            .col_expr(
                Column::ReplaySince,
                unless_edited(is_same_replay.clone(), Column::ReplaySince, Expr::val(None::<i64>)),
            )
            .col_expr(Column::Cursor, unless_edited(is_same_replay, Column::Cursor, Expr::val(progress.cursor)))
            .col_expr(
                Column::Backoff,
                unless_edited(is_same_revision.clone(), Column::Backoff, Expr::val(progress.backoff.clone())),
            )
            .col_expr(Column::State, unless_edited(is_same_revision, Column::State, state))
            .filter(Column::Id.eq(progress.webhook))
            .filter(progress.fence.holds(true))
            .exec(self.session)
            .await?;
        Ok(())
    }
}
