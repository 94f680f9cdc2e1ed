//! The fixed tables, as sea-orm entities. `ramie-migrations` makes them.
#![allow(unreachable_pub, reason = "sea-orm's derives need public items")]

pub(crate) mod access_log;
pub(crate) mod accounts;
pub(crate) mod background_jobs;
pub(crate) mod catalog_fields;
pub(crate) mod catalog_types;
pub(crate) mod changes;
pub(crate) mod connectors;
pub(crate) mod documents;
pub(crate) mod embedded_files;
pub(crate) mod grants;
pub(crate) mod group_members;
pub(crate) mod history;
pub(crate) mod idempotency_keys;
pub(crate) mod leases;
pub(crate) mod log_gaps;
pub(crate) mod log_marks;
pub(crate) mod members;
pub(crate) mod oauth_flows;
pub(crate) mod orphan_files;
pub(crate) mod retired_names;
pub(crate) mod search_progress;
pub(crate) mod sessions;
pub(crate) mod stored_files;
pub(crate) mod sync_deletions;
pub(crate) mod sync_events;
pub(crate) mod sync_pauses;
pub(crate) mod sync_runs;
pub(crate) mod syncs;
pub(crate) mod this_copy;
pub(crate) mod tokens;
pub(crate) mod trash;
pub(crate) mod type_counters;
pub(crate) mod user_groups;
pub(crate) mod webhooks;
pub(crate) mod workspace;

use sea_orm::{EntityTrait, IntoActiveModel, ModelTrait};

use crate::{DbSession, Result};

/// Inserts any number of rows, in statements that stay below the databases' caps on bound values.
pub(crate) async fn insert_all<M>(session: &DbSession, rows: Vec<M>) -> Result<()>
where
    M: ModelTrait<Entity: EntityTrait<Model = M>> + IntoActiveModel<<M::Entity as EntityTrait>::ActiveModel>,
{
    const ROWS_IN_A_STATEMENT: usize = 256;
    let mut rows = rows.into_iter().peekable();
    while rows.peek().is_some() {
        let chunk: Vec<_> = rows.by_ref().take(ROWS_IN_A_STATEMENT).map(IntoActiveModel::into_active_model).collect();
        M::Entity::insert_many(chunk).exec_without_returning(session).await?;
    }
    Ok(())
}
