//! Stores webhooks, and leases each to one node at a time.

use std::time::Duration;

use sea_orm::ActiveValue::{NotSet, Set};
use sea_orm::sea_query::{Expr, ExprTrait, LockBehavior, LockType, Query};
use sea_orm::{
    ColumnTrait, ConnectionTrait, EntityTrait, IntoActiveModel, QueryFilter, QueryOrder, QuerySelect, QueryTrait,
};
use uuid::Uuid;

pub use crate::tables::webhooks::Model as StoredWebhook;
use crate::tables::webhooks::{ActiveModel, Column, Entity};
use crate::{DbSession, Result};

pub(crate) const ACTIVE: &str = "active";
pub(crate) const PAUSED: &str = "paused";
/// The one state in which a webhook doesn't keep the log from being pruned.
pub(crate) const DISABLED: &str = "disabled";

/// Who delivers a webhook, and which of its revisions is the latest.
#[derive(Debug, Clone, Copy)]
pub struct Lease {
    pub webhook: i64,
    pub fence: i64,
    pub revision: i64,
    /// Whether the node that asked holds it or may take it.
    pub is_available: bool,
}

/// What the node that holds a lease has done under it.
#[derive(Debug)]
pub struct WebhookProgress {
    pub webhook: i64,
    pub fence: i64,
    /// As the node last saw them. A user's later edit wins over what the node has to say.
    pub revision: i64,
    pub replays: i64,
    pub cursor: i64,
    pub backoff: Option<String>,
    pub is_disabled: bool,
    pub runs: String,
}

impl DbSession {
    /// Gives it the next id.
    pub async fn insert_webhook(&self, webhook: StoredWebhook) -> Result<StoredWebhook> {
        Ok(Entity::insert(ActiveModel { id: NotSet, ..webhook.into_active_model() }).exec_with_returning(self).await?)
    }

    pub async fn webhooks(&self) -> Result<Vec<StoredWebhook>> {
        Ok(Entity::find().order_by_asc(Column::Id).all(self).await?)
    }

    pub async fn count_webhooks(&self) -> Result<i64> {
        let count = Entity::find().select_only().expr(Expr::col(Column::Id).count());
        Ok(count.into_tuple().one(self).await?.unwrap_or_default())
    }

    pub async fn webhook(&self, id: i64) -> Result<Option<StoredWebhook>> {
        Ok(Entity::find_by_id(id).one(self).await?)
    }

    /// Its fence and its revision.
    pub async fn webhook_version(&self, id: i64) -> Result<Option<(i64, i64)>> {
        Ok(Entity::find_by_id(id)
            .select_only()
            .columns([Column::Fence, Column::Revision])
            .into_tuple()
            .one(self)
            .await?)
    }

    /// Nobody else changes it before this transaction ends.
    pub async fn lock_webhook(&self, id: i64) -> Result<Option<StoredWebhook>> {
        Ok(Entity::find_by_id(id).lock_exclusive().one(self).await?)
    }

    /// Stores a user's edit of a webhook that is [locked](Self::lock_webhook).
    pub async fn revise_webhook(&self, webhook: &StoredWebhook) -> Result<()> {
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
        Entity::update_many().set(revised).filter(Column::Id.eq(webhook.id)).exec(self).await?;
        Ok(())
    }

    pub async fn delete_webhook(&self, id: i64) -> Result<()> {
        Entity::delete_by_id(id).exec(self).await?;
        Ok(())
    }

    /// Every webhook's lease, as `node` sees it.
    pub async fn webhook_leases(&self, node: Uuid) -> Result<Vec<Lease>> {
        let leases = Entity::find().select_only().columns([Column::Id, Column::Fence, Column::Revision]);
        let rows = leases.expr(self.is_available_to(node)).into_tuple().all(self).await?;
        let lease = |(webhook, fence, revision, is_available)| Lease { webhook, fence, revision, is_available };
        Ok(rows.into_iter().map(lease).collect())
    }

    /// Renews the node's leases, and takes those that have run out. Returns both.
    pub async fn lease_webhooks(&self, node: Uuid, term: Duration) -> Result<Vec<Lease>> {
        let available = Entity::find()
            .select_only()
            .column(Column::Id)
            .filter(self.is_available_to(node))
            .lock_with_behavior(LockType::Update, LockBehavior::SkipLocked);
        let fence = Expr::col(Column::Fence);
        let lease = Query::update()
            .table(Entity)
            .value(Column::Fence, Expr::case(Column::LeasedTo.eq(node), fence.clone()).finally(fence.add(1)))
            .value(Column::LeasedTo, node)
            .value(Column::LeasedUntil, self.dialect().clock().add(term.as_millis() as i64))
            .and_where(Column::Id.in_subquery(available.into_query()))
            .returning(Query::returning().columns([Column::Id, Column::Fence, Column::Revision]))
            .take();
        let rows = self.query_all(&lease).await?;
        let lease = |(webhook, fence, revision)| Lease { webhook, fence, revision, is_available: true };
        rows.iter().map(|row| Ok(lease(row.try_get_many_by_index()?))).collect()
    }

    /// Lets other nodes take over at once.
    pub async fn release_webhooks(&self, node: Uuid) -> Result<()> {
        let release = Entity::update_many().col_expr(Column::LeasedUntil, Expr::val(0_i64));
        release.filter(Column::LeasedTo.eq(node)).exec(self).await?;
        Ok(())
    }

    /// Does nothing if the lease has changed hands.
    pub async fn save_webhook_progress(&self, progress: &WebhookProgress) -> Result<()> {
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
            .filter(Column::Fence.eq(progress.fence))
            .exec(self)
            .await?;
        Ok(())
    }

    /// Where one node is all there is, an earlier holder has certainly ended.
    fn is_available_to(&self, node: Uuid) -> Expr {
        if !self.is_shared() {
            return Expr::Constant(true.into());
        }
        Expr::col(Column::LeasedUntil).lt(self.dialect().clock()).or(Column::LeasedTo.eq(node))
    }
}
