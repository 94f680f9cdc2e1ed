//! Users' roles and passwords, groups, grants, tokens, sessions, and the log of changes to them.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::*;
use sea_orm_migration::sea_orm::DbBackend;

use super::Definitions;

const INDEXES: &str = "
    CREATE INDEX grants_by_scope ON grants (type_key, entity_key);
    CREATE INDEX tokens_by_user ON tokens (user_id);
";

pub(super) fn definitions(_: DbBackend) -> Definitions {
    let tables = vec![
        Table::create()
            .table("members")
            .col(uuid("user_id").primary_key())
            .col(text("role"))
            .col(text_null("password_hash"))
            .take(),
        Table::create().table("user_groups").col(uuid("id").primary_key()).col(text("name").unique_key()).take(),
        Table::create()
            .table("group_members")
            .col(uuid("user_id"))
            .col(uuid("group_id"))
            .primary_key(Index::create().col("user_id").col("group_id"))
            .take(),
        Table::create()
            .table("grants")
            .col(text("subject"))
            .col(integer("type_key"))
            .col(big_integer("entity_key"))
            .col(text("level"))
            .col(text("space"))
            .col(uuid_null("entity_id"))
            .primary_key(Index::create().col("subject").col("type_key").col("entity_key").col("level").col("space"))
            .take(),
        Table::create()
            .table("tokens")
            .col(uuid("id").primary_key())
            .col(uuid("user_id"))
            .col(text("hash").unique_key())
            .col(text("prefix"))
            .col(text_null("name"))
            .col(big_integer("created_at"))
            .col(big_integer_null("last_used_at"))
            .col(big_integer_null("expires_at"))
            .col(boolean("is_read_only"))
            .take(),
        Table::create()
            .table("sessions")
            .col(uuid("id").primary_key())
            .col(uuid("user_id"))
            .col(big_integer("expires_at"))
            .take(),
        Table::create()
            .table("access_log")
            .col(uuid("id").primary_key())
            .col(big_integer("created_at"))
            .col(uuid("author_id"))
            .col(text("action"))
            .col(text("details"))
            .take(),
    ];
    Definitions { tables, statements: vec![Some(INDEXES)] }
}
