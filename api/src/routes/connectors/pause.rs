//! `/api/syncs/{id}/resume`.

use actix_web::post;
use actix_web::web::{Data, Path};
use ramie_connectors::host::{Host, ResumeOptions, SyncSummary};
use uuid::Uuid;

use super::reply;
use crate::auth::Caller;
use crate::body::OptionalBody;
use crate::error::{ApiResult, ErrorBody};
use crate::openapi::refusals;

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
