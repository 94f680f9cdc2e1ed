//! What became of writes that went on after their request was answered.

use sea_orm_migration::prelude::*;
use sea_orm_migration::schema::*;
use sea_orm_migration::sea_orm::DbBackend;

use super::Definitions;

const INDEXES: &str = "CREATE INDEX background_jobs_by_age ON background_jobs (started_at)";

pub(super) fn definitions(_: DbBackend) -> Definitions {
    let jobs = Table::create()
        .table("background_jobs")
        .col(uuid("id").primary_key())
        .col(uuid("user_id"))
        .col(uuid("node_id"))
        .col(big_integer("started_at"))
        .col(text_null("outcome"))
        .take();
    Definitions { tables: vec![jobs], statements: vec![Some(INDEXES)] }
}
