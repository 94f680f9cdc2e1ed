//! What the second version adds to the fixed tables, with a file for each concept.

mod access;
mod connectors;
mod copies;
mod pauses;

use sea_orm_migration::prelude::*;

pub(crate) struct Migration;

impl MigrationName for Migration {
    fn name(&self) -> &'static str {
        "m0002_second"
    }
}

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        access::up(manager).await?;
        connectors::up(manager).await?;
        copies::up(manager).await?;
        pauses::up(manager).await?;
        Ok(())
    }
}
