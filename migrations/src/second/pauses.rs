//! Why the server has paused a webhook or a sync, and the end of a webhook's backlog.

use std::time::UNIX_EPOCH;

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer, text, text_null, uuid};

pub(super) async fn up(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    let pauses = Table::create().table("sync_pauses").col(uuid("subject").primary_key()).col(text("reason")).take();
    manager.create_table(pauses).await?;

    for column in [text_null("pause_reason"), big_integer("held_since").default(0).take(), text_null("lost")] {
        manager.alter_table(Table::alter().table("webhooks").add_column(column).take()).await?;
    }
    // Backlogs had no end, so even the oldest gets the whole time from here on.
    let now = UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as i64;
    manager.exec_stmt(Query::update().table("webhooks").value("held_since", now).take()).await
}
