//! The first version of the fixed tables, with a file for each concept.

mod access;
mod background_jobs;
mod changes;
mod connectors;
mod content;
mod search;
mod webhooks;
mod workspace;

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::{big_integer, integer};
use sea_orm_migration::sea_orm::{ConnectionTrait, DbBackend};

pub(crate) struct Migration;

impl MigrationName for Migration {
    fn name(&self) -> &'static str {
        "m0001_first"
    }
}

#[async_trait::async_trait]
impl MigrationTrait for Migration {
    async fn up(&self, manager: &SchemaManager) -> Result<(), DbErr> {
        let backend = manager.get_database_backend();
        for concept in [
            workspace::definitions,
            changes::definitions,
            access::definitions,
            webhooks::definitions,
            content::definitions,
            search::definitions,
            connectors::definitions,
            background_jobs::definitions,
        ] {
            let Definitions { tables, statements } = concept(backend);
            for table in tables {
                manager.create_table(table).await?;
            }
            for statements in statements.iter().flatten() {
                manager.get_connection().execute_unprepared(statements).await?;
            }
        }
        Ok(())
    }
}

/// What one concept needs in the database.
struct Definitions {
    tables: Vec<TableCreateStatement>,
    /// Indexes, triggers and first rows. `None` stands for those that this database has no need of.
    statements: Vec<Option<&'static str>>,
}

fn on_postgres(backend: DbBackend, statements: &'static str) -> Option<&'static str> {
    (backend == DbBackend::Postgres).then_some(statements)
}

/// A 64-bit key. SQLite stores rows by it, with no index beside them, only if its type is spelt `integer`.
fn row_number(name: &'static str, backend: DbBackend) -> ColumnDef {
    if backend == DbBackend::Sqlite { integer(name) } else { big_integer(name) }
}
