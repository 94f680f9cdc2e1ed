//! Keeps track of files' bytes before and after their entity's life, so that none are left behind.

use chrono::{DateTime, Utc};
use sea_orm::sea_query::{Expr, OnConflict};
use sea_orm::{ColumnTrait, EntityTrait, IntoActiveModel, QueryFilter, QuerySelect};
use uuid::Uuid;

use crate::Result;
use crate::subjects::FileStore;
pub use crate::tables::OrphanState;
use crate::tables::orphan_files::{Column, Entity, Model};

const FILES_IN_A_STATEMENT: usize = 500;

impl FileStore<'_> {
    /// `secrets` must be distinct.
    pub async fn note_orphans(self, secrets: &[Uuid], state: OrphanState, since: DateTime<Utc>) -> Result<()> {
        for secrets in secrets.chunks(FILES_IN_A_STATEMENT) {
            let row =
                |secret: &Uuid| Model { secret: *secret, state, since: since.timestamp_millis() }.into_active_model();
            Entity::insert_many(secrets.iter().map(row))
                .on_conflict(
                    OnConflict::column(Column::Secret).update_columns([Column::State, Column::Since]).to_owned(),
                )
                .exec_without_returning(self.session)
                .await?;
        }
        Ok(())
    }

    /// Some of those that have been in a state since before `time`, if there are many.
    pub async fn orphans(self, state: OrphanState, time: DateTime<Utc>) -> Result<Vec<Uuid>> {
        let due = Entity::find().filter(Column::State.eq(state)).filter(Column::Since.lt(time.timestamp_millis()));
        Ok(due
            .select_only()
            .column(Column::Secret)
            .limit(FILES_IN_A_STATEMENT as u64)
            .into_tuple()
            .all(self.session)
            .await?)
    }

    /// Dooms those that have not got their entity meanwhile.
    pub async fn doom_uploads(self, secrets: &[Uuid]) -> Result<()> {
        let doom = Entity::update_many().col_expr(Column::State, Expr::val(OrphanState::Doomed));
        doom.filter(Column::Secret.is_in(secrets.iter().copied())).exec(self.session).await?;
        Ok(())
    }

    /// Forgets those that are still in `state`, and returns how many were.
    pub async fn forget_orphans(self, secrets: &[Uuid], state: OrphanState) -> Result<u64> {
        let forget =
            Entity::delete_many().filter(Column::Secret.is_in(secrets.iter().copied())).filter(Column::State.eq(state));
        Ok(forget.exec(self.session).await?.rows_affected)
    }
}
