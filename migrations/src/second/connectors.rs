//! What a sync needs to judge a removal, and to give a returning item its entity back.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::*;

const INDEX: &str = "CREATE INDEX sync_items_leaving ON sync_items (type_key, source_id) WHERE is_leaving";

pub(super) async fn up(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    for (table, column) in [
        ("syncs", text("settled").default("{}").take()),
        ("sync_items", big_integer("round").default(0).take()),
        ("sync_items", boolean("is_leaving").default(false).take()),
    ] {
        manager.alter_table(Table::alter().table(table).add_column(column).take()).await?;
    }
    manager.get_connection().execute_unprepared(INDEX).await?;
    let deletions = Table::create()
        .table("sync_deletions")
        .col(integer("type_key"))
        .col(text("source_id"))
        .col(uuid("entity_id"))
        .primary_key(Index::create().col("type_key").col("source_id"))
        .take();
    manager.create_table(deletions).await
}
