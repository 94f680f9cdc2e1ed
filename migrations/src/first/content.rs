//! Documents, and the bookkeeping of files' bytes.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::*;
use sea_orm_migration::sea_orm::DbBackend;

use super::Definitions;

const INDEXES: &str = "
    CREATE INDEX embedded_files_file ON embedded_files (file);
    CREATE INDEX unheld_files_due ON unheld_files (state, since);
";

pub(super) fn definitions(_: DbBackend) -> Definitions {
    // Long values come last, so that SQLite reads the others without them.
    let tables = vec![
        Table::create()
            .table("documents")
            .col(text("secret").primary_key())
            .col(integer_null("field_key"))
            .col(uuid_null("holder_id"))
            .col(uuid("author_id"))
            .col(big_integer("modified_at"))
            .col(boolean("has_lost_holder"))
            .col(text("version"))
            .col(big_integer("size"))
            .col(text("syntax"))
            .col(text("content"))
            .take(),
        Table::create()
            .table("embedded_files")
            .col(text("document"))
            .col(uuid("file"))
            .col(uuid("author_id"))
            .primary_key(Index::create().col("document").col("file"))
            .foreign_key(
                ForeignKey::create()
                    .from("embedded_files", "document")
                    .to("documents", "secret")
                    .on_delete(ForeignKeyAction::Cascade),
            )
            .take(),
        Table::create()
            .table("unheld_files")
            .col(uuid("secret").primary_key())
            .col(text("state"))
            .col(big_integer("since"))
            .take(),
    ];
    Definitions { tables, statements: vec![Some(INDEXES)] }
}
