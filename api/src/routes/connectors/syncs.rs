//! `/api/syncs`.

use actix_web::web::{Data, Path, Query};
use actix_web::{delete, get, patch, post};
use ramie_connectors::host::{Host, NewSync, ResumeOptions, SyncChanges, SyncSummary};
use serde::Deserialize;
use utoipa::IntoParams;
use uuid::Uuid;

use super::{deleted, reply};
use crate::auth::Caller;
use crate::body::{JsonBody, OptionalBody};
use crate::error::{ApiResult, ErrorBody};
use crate::openapi::refusals;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct DeleteParams {
    /// Drop the sync's databases too, with all their entities.
    #[serde(rename = "delete-data")]
    delete_data: Option<bool>,
}

/// Make a sync
///
/// Checks the filter and makes the databases. They stay empty until a run.
#[utoipa::path(
    tag = "Syncs",
    request_body = NewSync,
    responses(
        (status = OK, description = "The sync.", body = SyncSummary),
        refusals::BadSettings,
        refusals::NoSuchAccount,
    ),
)]
#[post("/api/syncs")]
pub(super) async fn add_sync(host: Data<Host>, Caller(actor): Caller, body: JsonBody) -> ApiResult {
    reply(host.add_sync(&actor, body.parse()?).await?)
}

/// List the syncs
#[utoipa::path(
    tag = "Syncs",
    responses(
        (status = OK, description = "Oldest first.", body = Vec<SyncSummary>),
    ),
)]
#[get("/api/syncs")]
pub(super) async fn list_syncs(host: Data<Host>, Caller(actor): Caller) -> ApiResult {
    reply(host.syncs(&actor).await?)
}

/// Read a sync
#[utoipa::path(
    tag = "Syncs",
    responses(
        (status = OK, description = "The sync.", body = SyncSummary),
        refusals::NoSuchSync,
    ),
)]
#[get("/api/syncs/{id}")]
pub(super) async fn get_sync(host: Data<Host>, Caller(actor): Caller, id: Path<Uuid>) -> ApiResult {
    reply(host.sync(&actor, *id).await?)
}

/// Change a sync
#[utoipa::path(
    tag = "Syncs",
    request_body = SyncChanges,
    responses(
        (status = OK, description = "The sync.", body = SyncSummary),
        refusals::BadSettings,
        refusals::NoSuchSync,
    ),
)]
#[patch("/api/syncs/{id}")]
pub(super) async fn change_sync(host: Data<Host>, Caller(actor): Caller, id: Path<Uuid>, body: JsonBody) -> ApiResult {
    reply(host.change_sync(&actor, *id, body.parse()?).await?)
}

/// Delete a sync
///
/// Its databases become ordinary ones.
#[utoipa::path(
    tag = "Syncs",
    params(DeleteParams),
    responses(
        (status = OK, description = "It is deleted.", body = Object),
        refusals::NoSuchSync,
    ),
)]
#[delete("/api/syncs/{id}")]
pub(super) async fn delete_sync(
    host: Data<Host>,
    Caller(actor): Caller,
    id: Path<Uuid>,
    params: Query<DeleteParams>,
    _: OptionalBody,
) -> ApiResult {
    deleted(host.delete_sync(&actor, *id, params.delete_data.unwrap_or_default()).await?)
}

/// Resume a sync, or take it over
///
/// The server pauses a sync after a restore, and when its owner loses their access. This also resumes its account.
#[utoipa::path(
    tag = "Syncs",
    request_body = Option<ResumeOptions>,
    responses(
        (status = OK, description = "The sync.", body = SyncSummary),
        (status = BAD_REQUEST, description = "The account is with another connector.", body = ErrorBody),
        (status = CONFLICT, description = "It can't change accounts while a run is under way.", body = ErrorBody),
        refusals::NoSuchSync,
    ),
)]
#[post("/api/syncs/{id}/resume")]
pub(super) async fn resume_sync(
    host: Data<Host>,
    Caller(actor): Caller,
    id: Path<Uuid>,
    OptionalBody(body): OptionalBody,
) -> ApiResult {
    reply(host.resume_sync(&actor, *id, body.parse()?).await?)
}
