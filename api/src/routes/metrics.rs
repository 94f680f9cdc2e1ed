//! `/metrics`.

use actix_web::{HttpResponse, get, web};
use ramie_connectors::host::Host;
use ramie_engine::Engine;
use ramie_webhooks::Webhooks;

use crate::auth::{Caller, Gate};
use crate::error::ApiResult;
use crate::metrics::{CONTENT_TYPE, Metrics};

/// Read metrics
///
/// In Prometheus's text format, for an admin. Requests, commands and pools are this node's; indexes, webhooks and syncs
/// are the whole workspace's.
#[utoipa::path(
    tag = "Server",
    responses((status = OK, description = "The metrics.", body = String, content_type = "text/plain")),
)]
#[get("/metrics")]
pub(super) async fn read_metrics(
    engine: web::Data<Engine>,
    host: web::Data<Host>,
    gate: web::Data<Gate>,
    Caller(actor): Caller,
) -> ApiResult {
    let metrics = Metrics {
        requests: gate.requests.clone(),
        commands: engine.command_times().clone(),
        pools: engine.pool_usage(),
        indexes: engine.index_lags().await?,
        webhooks: Webhooks::new(&engine, &actor).lags().await?,
        syncs: host.health(&actor).await?,
    };
    Ok(HttpResponse::Ok().content_type(CONTENT_TYPE).body(metrics.into_text()?))
}
