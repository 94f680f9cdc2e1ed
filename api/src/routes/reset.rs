//! `/api/reset`.

use actix_web::{HttpRequest, HttpResponse, post, web};
use ramie_domain::{Error, code};
use serde::Deserialize;
use tokio::sync::oneshot;

use crate::Resets;
use crate::body::OptionalBody;
use crate::error::{ApiResult, ErrorBody, route_not_found};

#[derive(Deserialize)]
struct NoOptions {}

/// Reset an ephemeral workspace
///
/// For admins, and only on a server that runs with `--ephemeral`: brings the workspace back to how it started.
#[utoipa::path(
    tag = "Server",
    responses(
        (status = OK, description = "It is as it started.", body = bool, content_type = "application/json"),
        (status = BAD_REQUEST, description = "There is a body, and it is not empty.", body = ErrorBody),
        (status = NOT_FOUND, description = "The workspace is not ephemeral.", body = ErrorBody),
    ),
)]
#[post("/api/reset")]
pub(super) async fn reset_workspace(
    resets: web::Data<Option<Resets>>,
    request: HttpRequest,
    OptionalBody(body): OptionalBody,
) -> ApiResult {
    let resets = resets.as_ref().as_ref().ok_or_else(|| route_not_found(&request))?;
    let NoOptions {} = body.parse()?;
    let stopping = || Error::new(code::OVERLOADED, "The server is stopping.");
    let (answer, outcome) = oneshot::channel();
    resets.send(answer).await.map_err(|_| stopping())?;
    outcome.await.map_err(|_| stopping())??;
    Ok(HttpResponse::Ok().json(true))
}
