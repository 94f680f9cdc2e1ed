//! `/api/syncs/{id}/runs`.

use actix_web::web::{Data, Path};
use actix_web::{delete, get, post};
use ramie_connectors::host::{Host, Run, RunOptions};
use uuid::Uuid;

use super::reply;
use crate::auth::Caller;
use crate::body::OptionalBody;
use crate::error::{ApiResult, ErrorBody};
use crate::openapi::refusals;

/// Run a sync
#[utoipa::path(
    tag = "Syncs",
    request_body = Option<RunOptions>,
    responses(
        (status = OK, description = "The run: at once or, with `wait`, when it has ended.", body = Run),
        refusals::NoSuchSync,
        (status = CONFLICT, description = "A run is under way.", body = ErrorBody),
    ),
)]
#[post("/api/syncs/{id}/runs")]
pub(super) async fn start_run(
    host: Data<Host>,
    Caller(actor): Caller,
    id: Path<Uuid>,
    OptionalBody(body): OptionalBody,
) -> ApiResult {
    reply(host.start_run(&actor, *id, body.parse()?).await?)
}

/// List a sync's runs
#[utoipa::path(
    tag = "Syncs",
    responses(
        (status = OK, description = "The last 100, newest first.", body = Vec<Run>),
        refusals::NoSuchSync,
    ),
)]
#[get("/api/syncs/{id}/runs")]
pub(super) async fn list_runs(host: Data<Host>, Caller(actor): Caller, id: Path<Uuid>) -> ApiResult {
    reply(host.runs(&actor, *id).await?)
}

/// Follow a run
#[utoipa::path(
    tag = "Syncs",
    responses(
        (status = OK, description = "The run, with its counts so far.", body = Run),
        refusals::NoSuchRun,
    ),
)]
#[get("/api/syncs/{id}/runs/{run}")]
pub(super) async fn get_run(host: Data<Host>, Caller(actor): Caller, path: Path<(Uuid, Uuid)>) -> ApiResult {
    let (sync, run) = *path;
    reply(host.run(&actor, sync, run).await?)
}

/// Cancel a run
///
/// What it has written stays. A run that has ended is left as it is.
#[utoipa::path(
    tag = "Syncs",
    responses(
        (status = OK, description = "The run.", body = Run),
        refusals::NoSuchRun,
    ),
)]
#[delete("/api/syncs/{id}/runs/{run}")]
pub(super) async fn cancel_run(
    host: Data<Host>,
    Caller(actor): Caller,
    path: Path<(Uuid, Uuid)>,
    _: OptionalBody,
) -> ApiResult {
    let (sync, run) = *path;
    reply(host.cancel_run(&actor, sync, run).await?)
}
