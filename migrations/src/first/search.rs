//! The search index.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::*;
use sea_orm_migration::sea_orm::DbBackend;

use super::Definitions;

const COMMON: &str = "
    CREATE UNIQUE INDEX search_entries_entity ON search_entries (type_key, entity_key);
    INSERT INTO search_progress VALUES (1, 0, 0, '{}');
    INSERT INTO log_marks VALUES ('search', 0);
";

/// The terms come ready, so the index need only split them at spaces. Entries are replaced, never updated.
const SQLITE_INDEX: &str = "
    CREATE VIRTUAL TABLE search_terms USING fts5(
        terms, content = search_entries, content_rowid = id, tokenize = ascii, detail = none, columnsize = 0
    );
    CREATE TRIGGER search_entry_inserted AFTER INSERT ON search_entries BEGIN
        INSERT INTO search_terms (rowid, terms) VALUES (new.id, new.terms);
    END;
    CREATE TRIGGER search_entry_deleted AFTER DELETE ON search_entries BEGIN
        INSERT INTO search_terms (search_terms, rowid, terms) VALUES ('delete', old.id, old.terms);
    END;
";

/// Every search reads all of the pending list, so that is kept short.
const POSTGRES_INDEX: &str = "
    CREATE INDEX search_terms ON search_entries USING gin (array_to_tsvector(string_to_array(terms, ' ')))
    WITH (gin_pending_list_limit = 1024);
";

pub(super) fn definitions(backend: DbBackend) -> Definitions {
    let (id_type, index) =
        if backend == DbBackend::Sqlite { ("integer", SQLITE_INDEX) } else { ("bigserial", POSTGRES_INDEX) };
    let tables = vec![
        Table::create()
            .table("search_entries")
            .col(ColumnDef::new("id").custom(id_type).primary_key())
            .col(big_integer("type_key"))
            .col(big_integer("entity_key"))
            .col(big_integer("title_length"))
            .col(big_integer("length"))
            .col(text("terms"))
            .col(text("excerpt"))
            .take(),
        Table::create()
            .table("search_progress")
            .col(integer("id").primary_key())
            .col(big_integer("version"))
            .col(big_integer("busy_until"))
            .col(text("types"))
            .take(),
    ];
    Definitions { tables, statements: vec![Some(COMMON), Some(index)] }
}
