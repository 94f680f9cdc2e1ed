//! The fixed tables. Users' types get their tables at run time, from `ramie-store`.
//!
//! A released migration is never edited: add another. A backup is restored by running the migrations that it was
//! made under, loading its rows, and then running the rest. Times are milliseconds since 1970, in UTC.

mod first;
mod second;

use sea_orm_migration::MigrationTrait;
pub use sea_orm_migration::MigratorTrait;

pub struct Migrator;

impl MigratorTrait for Migrator {
    fn migrations() -> Vec<Box<dyn MigrationTrait>> {
        vec![Box::new(first::Migration), Box::new(second::Migration)]
    }
}
