//! Lets PostgreSQL stop a result that grows too large. It has no limit of its own on a statement's memory.

use sea_orm_migration::prelude::*;
use sea_orm_migration::sea_orm::DbBackend;

/// The count lives in two settings, and begins anew with each statement and each `part` of its result.
const COUNT_RESULT: &str = "
    CREATE FUNCTION ramie_count_result(part float8, steps bigint, most_steps bigint) RETURNS boolean
    LANGUAGE plpgsql STRICT COST 1 AS $$
    DECLARE
        counted text := statement_timestamp() || ' ' || part;
    BEGIN
        IF current_setting('ramie.counted', true) = counted THEN
            steps := steps + current_setting('ramie.steps')::bigint;
        END IF;
        IF steps > most_steps THEN
            RAISE EXCEPTION 'the result is too large' USING ERRCODE = 'RA002';
        END IF;
        PERFORM set_config('ramie.counted', counted, true), set_config('ramie.steps', steps::text, true);
        RETURN NULL;
    END $$;
";

pub(super) async fn up(manager: &SchemaManager<'_>) -> Result<(), DbErr> {
    if manager.get_database_backend() == DbBackend::Postgres {
        manager.get_connection().execute_unprepared(COUNT_RESULT).await?;
    }
    Ok(())
}
