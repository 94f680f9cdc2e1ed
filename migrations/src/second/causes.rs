//! What caused each change. The first version told only whether a sync had.

use sea_orm_migration::prelude::*;

/// 0 stands for a user, and 2 for a sync.
const CAUSES: &str = "
    ALTER TABLE changes ADD COLUMN cause smallint NOT NULL DEFAULT 0;
    ALTER TABLE changes ADD COLUMN depth smallint NOT NULL DEFAULT 0;
    ALTER TABLE history ADD COLUMN cause smallint NOT NULL DEFAULT 0;
    UPDATE changes SET cause = 2 WHERE is_integration;
    UPDATE history SET cause = 2 WHERE is_integration;
    ALTER TABLE changes DROP COLUMN is_integration;
    ALTER TABLE history DROP COLUMN is_integration;
";

pub(super) async fn up(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    manager.get_connection().execute_unprepared(CAUSES).await.map(drop)
}
