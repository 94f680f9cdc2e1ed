//! The change log, history and the trash. Also the answers kept for idempotency keys.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::*;
use sea_orm_migration::sea_orm::DbBackend;

use super::{Definitions, on_postgres, row_number};

const COMMON: &str = "
    CREATE INDEX history_by_entity ON history (entity_id, id);
    CREATE INDEX history_by_public_id ON history (entity_key, id);
    CREATE INDEX history_by_type ON history (type_key, id);
    CREATE INDEX trash_by_change ON trash (sequence, entity_id, type_key);
    CREATE INDEX idempotency_keys_by_age ON idempotency_keys (created_at);
    INSERT INTO change_counter VALUES (1, 0);
    INSERT INTO log_marks VALUES ('pruned', 0), ('history', 0);
";

/// Effects come compressed. The trigger tells the other nodes of each commit.
const POSTGRES: &str = "
    ALTER TABLE changes ALTER effects SET STORAGE EXTERNAL;
    CREATE FUNCTION ramie_announce_commit() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        PERFORM pg_notify('ramie_commits', NEW.last_sequence::text);
        RETURN NULL;
    END $$;
    CREATE TRIGGER announce AFTER UPDATE ON change_counter FOR EACH ROW EXECUTE FUNCTION ramie_announce_commit();
";

pub(super) fn definitions(backend: DbBackend) -> Definitions {
    let tables = vec![
        Table::create()
            .table("change_counter")
            .col(integer("id").primary_key())
            .col(big_integer("last_sequence"))
            .take(),
        Table::create()
            .table("changes")
            .col(row_number("sequence", backend).primary_key())
            .col(uuid("author_id"))
            .col(big_integer("created_at"))
            .col(text("correlation_id"))
            .col(boolean("is_integration"))
            .col(text("type_keys"))
            .col(big_integer("json_bytes"))
            .col(blob("effects"))
            .take(),
        Table::create().table("log_marks").col(text("name").primary_key()).col(big_integer("sequence")).take(),
        Table::create()
            .table("history")
            .col(row_number("id", backend).primary_key())
            .col(small_integer("action"))
            .col(integer("type_key"))
            .col(uuid("entity_id"))
            .col(big_integer("entity_key"))
            .col(uuid("author_id"))
            .col(big_integer("created_at"))
            .col(boolean("is_integration"))
            .take(),
        Table::create()
            .table("trash")
            .col(uuid("entity_id"))
            .col(integer("type_key"))
            .col(big_integer("sequence"))
            .col(text("remains"))
            .primary_key(Index::create().col("entity_id").col("type_key").col("sequence"))
            .take(),
        Table::create()
            .table("idempotency_keys")
            .col(uuid("user_id"))
            .col(text("key"))
            .col(big_integer("created_at"))
            .col(text("request_hash"))
            .col(blob("answer"))
            .primary_key(Index::create().col("user_id").col("key"))
            .take(),
    ];
    Definitions { tables, statements: vec![Some(COMMON), on_postgres(backend, POSTGRES)] }
}
