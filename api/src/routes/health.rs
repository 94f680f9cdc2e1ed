//! `/healthz`.

use actix_web::{HttpResponse, get, web};
use ramie_engine::Engine;
use serde::Serialize;
use utoipa::ToSchema;

use crate::error::ApiResult;

#[derive(Serialize, ToSchema)]
struct Health {
    #[schema(example = "ok")]
    status: &'static str,
}

/// Check health
#[utoipa::path(
    tag = "Server",
    security(()),
    responses((status = OK, description = "The database answers, and the disk has room.", body = Health)),
)]
#[get("/healthz")]
pub(super) async fn check_health(engine: web::Data<Engine>) -> ApiResult {
    engine.check_health().await?;
    Ok(HttpResponse::Ok().json(Health { status: "ok" }))
}
