//! Where a run stands that waits for its source, and when it goes on.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer_null, text_null};

pub(super) async fn up(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    for column in [text_null("bookmark"), big_integer_null("resume_at")] {
        manager.alter_table(Table::alter().table("sync_runs").add_column(column).take()).await?;
    }
    Ok(())
}
