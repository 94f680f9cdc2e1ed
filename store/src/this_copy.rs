//! Which copy of the workspace this database holds, and the mark by which its nodes know their file storage.

use ramie_domain::schema::Schema;
use sea_orm::EntityTrait;
use sea_orm::sea_query::Expr;
use uuid::Uuid;

use crate::subjects::CopyStore;
use crate::tables::insert_all;
pub use crate::tables::this_copy::Model as ThisCopy;
use crate::tables::this_copy::{Column, Entity};
use crate::{BackgroundPool, DbSession, Error, Result, SchemaLock, Store};

impl CopyStore<'_> {
    /// Makes the row for a workspace that is new, or is from a release that had none.
    pub async fn ensure(self, schema: &Schema) -> Result<ThisCopy> {
        self.session.begin_write(SchemaLock::Exclusive).await?;
        if Entity::find().one(self.session).await?.is_none() {
            self.insert(ThisCopy { id: Uuid::new_v4(), is_restored: false, is_seeded: false, storage_mark: 0 }).await?;
            self.session.files().take_all_for_stored(schema).await?;
        }
        let copy = self.load().await?;
        self.session.commit().await?;
        Ok(copy)
    }

    pub async fn insert(self, copy: ThisCopy) -> Result<()> {
        insert_all(self.session, vec![copy]).await
    }

    pub async fn load(self) -> Result<ThisCopy> {
        Entity::find().one(self.session).await?.ok_or_else(|| Error::internal("the copy's row is missing"))
    }

    pub async fn note_seeded(self) -> Result<()> {
        Entity::update_many().col_expr(Column::IsSeeded, Expr::val(true)).exec(self.session).await?;
        Ok(())
    }

    pub async fn set_storage_mark(self, mark: i64) -> Result<()> {
        Entity::update_many().col_expr(Column::StorageMark, Expr::val(mark)).exec(self.session).await?;
        Ok(())
    }
}

impl Store {
    /// Keeps other nodes from renewing the mark until the transaction that it returns ends. SQLite has no others.
    pub async fn lock_storage_mark(&self) -> Result<Option<DbSession>> {
        let Some(session) = self.begin_background_write(BackgroundPool::Index).await? else { return Ok(None) };
        session.run("SELECT pg_advisory_xact_lock(491260832102)").await?;
        Ok(Some(session))
    }
}
