//! The workspace and its catalog, and the backups that are being taken of it.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::*;
use sea_orm_migration::sea_orm::DbBackend;

use super::{Definitions, on_postgres};

/// `ramie_schema_version` is defined anew with each version, so that a query can check it without reading a table.
/// `ramie_schema_changed` fails a query that was compiled for another. `ramie_records` tells the planner to expect one
/// row, so that it finds rows by their keys however small their table was when it planned.
const POSTGRES_FUNCTIONS: &str = "
    CREATE FUNCTION ramie_define_schema_version() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        EXECUTE 'CREATE OR REPLACE FUNCTION ramie_schema_version() RETURNS bigint
                 LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN ' || NEW.schema_version;
        RETURN NULL;
    END $$;
    CREATE TRIGGER define_version AFTER INSERT OR UPDATE OF schema_version ON workspace
    FOR EACH ROW EXECUTE FUNCTION ramie_define_schema_version();

    CREATE FUNCTION ramie_schema_changed() RETURNS boolean LANGUAGE plpgsql STABLE PARALLEL SAFE AS $$
    BEGIN
        RAISE EXCEPTION 'the schema has changed' USING ERRCODE = 'RA001';
    END $$;

    CREATE FUNCTION ramie_records(records text) RETURNS TABLE (value jsonb)
    LANGUAGE plpgsql IMMUTABLE PARALLEL SAFE ROWS 1 AS $$
    BEGIN
        RETURN QUERY SELECT jsonb_array_elements(records::jsonb);
    END $$;
";

pub(super) fn definitions(backend: DbBackend) -> Definitions {
    let tables = vec![
        Table::create()
            .table("workspace")
            .col(uuid("id").primary_key())
            .col(big_integer("schema_version"))
            .col(integer("last_key"))
            .col(text("secret_key_check"))
            .take(),
        Table::create()
            .table("catalog_types")
            .col(integer("key").primary_key())
            .col(uuid("id"))
            .col(text("name"))
            .col(text_null("description"))
            .col(text("meta"))
            .take(),
        Table::create()
            .table("catalog_fields")
            .col(integer("key").primary_key())
            .col(integer("holder_key"))
            .col(uuid("id"))
            .col(text("name"))
            .col(text_null("description"))
            .col(text("meta"))
            .col(text_null("value_type"))
            .col(integer_null("target_key"))
            .take(),
        Table::create().table("retired_names").col(integer("key").primary_key()).col(text("name")).take(),
        Table::create()
            .table("type_counters")
            .col(integer("type_key").primary_key())
            .col(big_integer("last_key"))
            .col(big_integer("last_rank"))
            .col(big_integer("stamp"))
            .take(),
        Table::create().table("backups").col(uuid("id").primary_key()).col(big_integer("expires_at")).take(),
    ];
    Definitions { tables, statements: vec![on_postgres(backend, POSTGRES_FUNCTIONS)] }
}
