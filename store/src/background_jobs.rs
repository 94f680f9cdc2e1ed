//! Keeps what became of background jobs, so that any node can tell.

use chrono::{DateTime, Utc};
use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, EntityTrait, IntoActiveModel, QueryFilter};
use uuid::Uuid;

use crate::Result;
use crate::subjects::JobStore;
pub use crate::tables::background_jobs::Model as StoredJob;
use crate::tables::background_jobs::{Column, Entity};

impl JobStore<'_> {
    pub async fn insert(self, job: StoredJob) -> Result<()> {
        Entity::insert(job.into_active_model()).exec_without_returning(self.session).await?;
        Ok(())
    }

    pub async fn find(self, id: Uuid) -> Result<Option<StoredJob>> {
        Ok(Entity::find_by_id(id).one(self.session).await?)
    }

    /// The first outcome stays.
    pub async fn end(self, id: Uuid, outcome: &str) -> Result<()> {
        let end = Entity::update_many().col_expr(Column::Outcome, Expr::val(outcome));
        end.filter(Column::Id.eq(id)).filter(Column::Outcome.is_null()).exec(self.session).await?;
        Ok(())
    }

    pub async fn remove_from_before(self, moment: DateTime<Utc>) -> Result<()> {
        Entity::delete_many().filter(Column::StartedAt.lt(moment.timestamp_millis())).exec(self.session).await?;
        Ok(())
    }
}
