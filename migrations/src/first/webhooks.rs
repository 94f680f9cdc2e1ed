//! Webhooks, each with its place in the change log.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::*;
use sea_orm_migration::sea_orm::DbBackend;

use super::{Definitions, on_postgres, row_number};

/// Tells the other nodes of each edit of a webhook.
const POSTGRES_TRIGGER: &str = "
    CREATE FUNCTION ramie_announce_webhook() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        PERFORM pg_notify('ramie_webhooks', '');
        RETURN NULL;
    END $$;
    CREATE TRIGGER announce AFTER INSERT OR DELETE OR UPDATE OF revision ON webhooks
    FOR EACH STATEMENT EXECUTE FUNCTION ramie_announce_webhook();
";

pub(super) fn definitions(backend: DbBackend) -> Definitions {
    let tables = vec![
        Table::create()
            .table("webhooks")
            .col(row_number("id", backend).auto_increment().primary_key())
            .col(uuid("uid"))
            .col(uuid("owner_id"))
            .col(text("url"))
            .col(text("selection"))
            .col(text("state"))
            .col(text("secrets"))
            .col(big_integer("revision"))
            .col(big_integer("replays"))
            .col(big_integer_null("replay_since"))
            .col(big_integer("cursor"))
            .col(text_null("backoff"))
            .col(text("runs"))
            .col(uuid_null("leased_to"))
            .col(big_integer("leased_until"))
            .col(big_integer("fence"))
            .take(),
    ];
    Definitions { tables, statements: vec![on_postgres(backend, POSTGRES_TRIGGER)] }
}
