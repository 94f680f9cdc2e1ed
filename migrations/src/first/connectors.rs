//! Connectors, their accounts and syncs, and what a sync remembers of its items.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::*;
use sea_orm_migration::sea_orm::DbBackend;

use super::Definitions;

const INDEXES: &str = "
    CREATE INDEX sync_runs_by_sync ON sync_runs (sync_id, started_at);
    CREATE UNIQUE INDEX sync_runs_running ON sync_runs (sync_id) WHERE finished_at IS NULL;
    CREATE INDEX sync_events_by_sync ON sync_events (sync_id, received_at, id);
    CREATE INDEX sync_keys_by_key ON sync_keys (field_key, key);
    CREATE INDEX sync_keys_stale ON sync_keys (field_key, entity_id) WHERE is_stale;
";

pub(super) fn definitions(backend: DbBackend) -> Definitions {
    // The last two tables have a row for each item, so their columns are those of entities' tables.
    let (lean_text, lean_uuid, lean_options) = match backend {
        DbBackend::Postgres => (r#"text COLLATE "C""#, "uuid", ""),
        _ => ("text", "text", "WITHOUT ROWID"),
    };
    let lean =
        |name: &'static str, column_type: &'static str| ColumnDef::new(name).custom(column_type).not_null().take();
    let tables = vec![
        Table::create().table("connectors").col(uuid("id").primary_key()).col(text("url")).col(text("manifest")).take(),
        part_of("connectors", "connector_id", "accounts")
            .col(uuid("owner_id"))
            .col(text("auth"))
            .col(text("name"))
            .col(text("credentials"))
            .take(),
        part_of("connectors", "connector_id", "oauth_flows")
            .col(uuid("owner_id"))
            .col(text("state_hash").unique_key())
            .col(text("credentials"))
            .col(big_integer("expires_at"))
            .take(),
        part_of("accounts", "account_id", "syncs")
            .col(uuid("owner_id"))
            .col(text("space"))
            .col(text_null("types"))
            .col(text("filter"))
            .col(big_integer_null("interval_millis"))
            .col(boolean("keep_unsynced"))
            .col(big_integer_null("next_run_at"))
            .col(text("fingerprint"))
            .col(big_integer("revision"))
            .col(big_integer_null("synced_at"))
            .col(text_null("webhook"))
            .col(text_null("workspace_id"))
            .col(text_null("last_event_error"))
            .take(),
        part_of("syncs", "sync_id", "sync_runs")
            .col(text("state"))
            .col(boolean("is_full"))
            .col(boolean("is_forced"))
            .col(integer("attempts"))
            .col(big_integer("started_at"))
            .col(big_integer_null("finished_at"))
            .col(text_null("error"))
            .col(text("progress"))
            .take(),
        part_of("syncs", "sync_id", "sync_events").col(big_integer("received_at")).col(text("request")).take(),
        Table::create()
            .table("sync_leases")
            .col(uuid("subject").primary_key())
            .col(big_integer("number"))
            .col(big_integer("expires_at"))
            .take(),
        Table::create()
            .table("sync_items")
            .col(big_integer("type_key"))
            .col(lean("source_id", lean_text))
            .col(lean("entity_id", lean_uuid))
            .col(big_integer_null("digest"))
            .col(big_integer("seen"))
            .col(boolean("is_removed"))
            .primary_key(Index::create().col("type_key").col("source_id"))
            .extra(lean_options)
            .take(),
        // It keeps SQLite's row id, or each entry of its index by key would hold an entity's whole id.
        Table::create()
            .table("sync_keys")
            .col(big_integer("field_key"))
            .col(lean("entity_id", lean_uuid))
            .col(lean("key", lean_text))
            .col(boolean("is_stale"))
            .primary_key(Index::create().col("entity_id").col("field_key").col("key"))
            .take(),
    ];
    Definitions { tables, statements: vec![Some(INDEXES)] }
}

/// A table whose rows have an id, and are deleted with their row in `parent`.
fn part_of(parent: &'static str, column: &'static str, table: &'static str) -> TableCreateStatement {
    Table::create()
        .table(table)
        .col(uuid("id").primary_key())
        .col(uuid(column))
        .foreign_key(ForeignKey::create().from(table, column).to(parent, "id").on_delete(ForeignKeyAction::Cascade))
        .take()
}
