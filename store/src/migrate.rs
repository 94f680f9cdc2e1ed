//! Brings the fixed tables up to date.

use ramie_migrations::{Migrator, MigratorTrait};
use sea_orm::DbErr;

use crate::{DbSession, OpenError, SchemaLock, Store};

/// The names of this release's migrations, oldest first.
fn known_migrations() -> Vec<String> {
    Migrator::migrations().iter().map(|migration| migration.name().to_owned()).collect()
}

impl Store {
    /// Names the shape that this release gives the fixed tables.
    pub fn data_version() -> String {
        known_migrations().pop().unwrap_or_default()
    }
}

impl DbSession {
    /// In one transaction and under the schema's lock, so that nodes may start at the same time.
    pub(crate) async fn migrate(&self) -> Result<(), OpenError> {
        self.begin_write(SchemaLock::Exclusive).await?;
        let (known, applied) = (known_migrations(), self.applied_migrations().await?);
        if !applied.iter().all(|name| known.contains(name)) {
            self.rollback().await?;
            return Err(OpenError::NewerRelease);
        }
        if applied.len() < known.len() {
            self.apply_migrations(None).await?;
        }
        Ok(self.commit().await?)
    }

    pub(crate) async fn applied_migrations(&self) -> Result<Vec<String>, DbErr> {
        self.watched(|sql| async move {
            Migrator::install(sql).await?;
            Ok(Migrator::get_migration_models(sql).await?.into_iter().map(|applied| applied.version).collect())
        })
        .await
    }

    /// Applies those that are due. With `last`, which is for a database that has had none, it stops after that one.
    pub(crate) async fn apply_migrations(&self, last: Option<&str>) -> Result<(), OpenError> {
        let count = |last| (1..).zip(known_migrations()).find(|(_, name)| name == last).map(|(count, _)| count);
        let steps = last.map(|last| count(last).ok_or(OpenError::NewerRelease)).transpose()?;
        Ok(self.watched(|sql| Migrator::up(sql, steps)).await?)
    }
}
