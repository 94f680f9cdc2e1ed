//! The work that waits for a sync: runs, and events from outside services.

use sea_orm::sea_query::{Expr, ExprTrait, Query};
use sea_orm::{
    ActiveModelTrait, ColumnTrait, EntityTrait, IntoActiveModel, PaginatorTrait, QueryFilter, QueryOrder, QuerySelect,
    QueryTrait,
};
use uuid::Uuid;

use super::{StoredEvent, StoredRun};
use crate::Result;
use crate::pauses::paused_subjects;
use crate::subjects::RunStore;
use crate::tables::{insert_all, sync_events as events, sync_runs as runs, syncs};

/// Where a run stands that has had to wait.
#[derive(Clone)]
pub struct RunMark {
    pub run: Uuid,
    pub bookmark: String,
    pub progress: String,
    pub resume_at: Option<i64>,
}

impl RunStore<'_> {
    /// The syncs that have something to do.
    pub async fn due_syncs(self, now: i64) -> Result<Vec<Uuid>> {
        let id = || Expr::col((syncs::Entity, syncs::Column::Id));
        let exists = |table: &'static str, condition| {
            Expr::exists(Query::select().expr(1).from(table).and_where(condition).take())
        };
        let unfinished = || id().equals((runs::Entity, runs::Column::SyncId)).and(runs::Column::FinishedAt.is_null());
        let has_run = exists("sync_runs", unfinished());
        let is_waiting = exists("sync_runs", unfinished().and(runs::Column::ResumeAt.gt(now)));
        let has_event = exists("sync_events", id().equals((events::Entity, events::Column::SyncId)));
        let is_due = has_event.or(syncs::Column::NextRunAt.lte(now)).and(id().not_in_subquery(paused_subjects()));
        let due = syncs::Entity::find().filter(has_run.or(is_due)).filter(is_waiting.not());
        Ok(due.select_only().column(syncs::Column::Id).into_tuple().all(self.session).await?)
    }

    /// Of the sync's earlier runs, only the newest `kept` stay.
    pub async fn insert(self, run: StoredRun, kept: u64) -> Result<()> {
        let newest = runs_of(run.sync_id).select_only().column(runs::Column::Id).limit(kept).into_query();
        runs::Entity::delete_many()
            .filter(runs::Column::SyncId.eq(run.sync_id))
            .filter(runs::Column::Id.not_in_subquery(newest))
            .exec(self.session)
            .await?;
        insert_all(self.session, vec![run]).await
    }

    /// Newest first.
    pub async fn of_sync(self, sync: Uuid, limit: u64) -> Result<Vec<StoredRun>> {
        Ok(runs_of(sync).limit(limit).all(self.session).await?)
    }

    /// Each run's state and the time of its end, newest first.
    pub async fn states(self, sync: Uuid) -> Result<Vec<(String, Option<i64>)>> {
        let columns = [runs::Column::State, runs::Column::FinishedAt];
        Ok(runs_of(sync).select_only().columns(columns).into_tuple().all(self.session).await?)
    }

    pub async fn find(self, sync: Uuid, id: Uuid) -> Result<Option<StoredRun>> {
        Ok(runs_of(sync).filter(runs::Column::Id.eq(id)).one(self.session).await?)
    }

    pub async fn unfinished(self, sync: Uuid) -> Result<Option<StoredRun>> {
        Ok(runs_of(sync).filter(runs::Column::FinishedAt.is_null()).one(self.session).await?)
    }

    pub async fn save(self, run: StoredRun) -> Result<()> {
        Ok(run.into_active_model().reset_all().update(self.session).await.map(drop)?)
    }

    pub async fn save_progress(self, run: Uuid, progress: String) -> Result<()> {
        let update = runs::Entity::update_many().col_expr(runs::Column::Progress, Expr::val(progress));
        Ok(update.filter(runs::Column::Id.eq(run)).exec(self.session).await.map(drop)?)
    }

    pub async fn save_mark(self, mark: RunMark) -> Result<()> {
        let update = runs::Entity::update_many()
            .col_expr(runs::Column::Bookmark, Expr::val(mark.bookmark))
            .col_expr(runs::Column::Progress, Expr::val(mark.progress))
            .col_expr(runs::Column::ResumeAt, Expr::val(mark.resume_at))
            .col_expr(runs::Column::Attempts, Expr::val(0));
        Ok(update.filter(runs::Column::Id.eq(mark.run)).exec(self.session).await.map(drop)?)
    }

    pub async fn insert_event(self, event: StoredEvent) -> Result<()> {
        insert_all(self.session, vec![event]).await
    }

    pub async fn count_events(self, sync: Uuid) -> Result<u64> {
        Ok(events::Entity::find().filter(events::Column::SyncId.eq(sync)).count(self.session).await?)
    }

    /// The oldest of the events that came before `before`.
    pub async fn next_event(self, sync: Uuid, before: i64) -> Result<Option<StoredEvent>> {
        let waiting = events::Entity::find()
            .filter(events::Column::SyncId.eq(sync))
            .filter(events::Column::ReceivedAt.lt(before));
        Ok(waiting.order_by_asc(events::Column::ReceivedAt).order_by_asc(events::Column::Id).one(self.session).await?)
    }

    pub async fn delete_event(self, id: Uuid) -> Result<()> {
        Ok(events::Entity::delete_by_id(id).exec(self.session).await.map(drop)?)
    }
}

fn runs_of(sync: Uuid) -> sea_orm::Select<runs::Entity> {
    let all = runs::Entity::find().filter(runs::Column::SyncId.eq(sync));
    all.order_by_desc(runs::Column::StartedAt).order_by_desc(runs::Column::Id)
}
