//! One table of leases, in place of those that webhooks, syncs, search and backups each had.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer, text};

const OLD_LEASES: &str = "
    DROP TABLE sync_leases;
    DROP TABLE backups;
    ALTER TABLE webhooks DROP COLUMN leased_to;
    ALTER TABLE webhooks DROP COLUMN leased_until;
    ALTER TABLE webhooks DROP COLUMN fence;
    ALTER TABLE search_progress DROP COLUMN busy_until;
    ALTER TABLE search_progress RENAME COLUMN version TO rebuilds;
    UPDATE search_progress SET rebuilds = 0;
";

pub(super) async fn up(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    let leases = Table::create()
        .table("leases")
        .col(big_integer("fence").primary_key())
        .col(text("subject").unique_key())
        .col(big_integer("term_millis"))
        .col(big_integer("expires_at"))
        .take();
    manager.create_table(leases).await?;
    manager.get_connection().execute_unprepared(OLD_LEASES).await.map(drop)
}
