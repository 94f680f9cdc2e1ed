//! What tells a restored or restarted database from its original, and which files' bytes its storage must have.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer, boolean, integer, text, uuid};

pub(super) async fn up(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    for table in [
        Table::create()
            .table("this_copy")
            .col(uuid("id").primary_key())
            .col(boolean("is_restored"))
            .col(boolean("is_seeded"))
            .col(big_integer("storage_mark"))
            .take(),
        Table::create()
            .table("log_gaps")
            .col(big_integer("after").primary_key())
            .col(big_integer("until"))
            .col(boolean("is_restore"))
            .take(),
        Table::create().table("database_start").col(integer("id").primary_key()).col(text("identity")).take(),
        Table::create().table("stored_files").col(uuid("secret").primary_key()).col(big_integer("length")).take(),
    ] {
        manager.create_table(table).await?;
    }
    Ok(())
}
