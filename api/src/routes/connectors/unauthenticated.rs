//! The two routes that outside services lead to. They take no token.

use actix_web::http::header::{self, ContentType};
use actix_web::web::{Data, Path, Payload, Query};
use actix_web::{HttpRequest, HttpResponse, get, post};
use ramie_connectors::host::Host;
use ramie_connectors::limits::EVENT_BYTES;
use ramie_domain::Json;
use ramie_domain::json::Outline;
use uuid::Uuid;

use super::reply;
use crate::body::read_body;
use crate::error::{ApiResult, ErrorBody};
use crate::openapi::refusals;

/// End an OAuth flow
///
/// The service sends the user here. All of the query is passed to the connector.
#[utoipa::path(
    tag = "Connectors",
    security(()),
    params(("state" = String, Query, description = "As it was issued. It works once.")),
    responses(
        (
            status = OK,
            description = "The account is made: a line of text for a browser, else the account.",
            content((Object = "application/json"), (String = "text/plain")),
        ),
        (status = BAD_REQUEST, description = "The state is not known, or the sign-in failed.", body = ErrorBody),
    ),
)]
#[get("/api/oauth/callback")]
pub(super) async fn finish_oauth(
    host: Data<Host>,
    query: Query<Vec<(String, String)>>,
    request: HttpRequest,
) -> ApiResult {
    let account = host.finish_oauth(query.0.into_iter().map(|(key, value)| (key, value.into())).collect()).await?;
    let accept = request.headers().get(header::ACCEPT).and_then(|accept| accept.to_str().ok());
    match accept.is_some_and(|accept| accept.contains("text/html")) {
        true => text(format!("Signed in as {}. You can close this page.", account.name())),
        false => reply(account),
    }
}

/// Take an outside service's webhook
///
/// The connector gets the headers and the body as they came, and says whether they are genuine and whose they are.
#[utoipa::path(
    tag = "Connectors",
    security(()),
    params(("sync-key" = Option<String>, Query, description = "In the `url` that a sync's webhook was given.")),
    request_body(content = Json, description = "Whatever the service sends, up to 4 MiB."),
    responses(
        (
            status = OK,
            description = "The event is stored. The body is the connector's `reply`.",
            content((Json = "application/json"), (String = "text/plain")),
        ),
        (status = BAD_REQUEST, description = "The connector refused the event.", body = ErrorBody),
        refusals::NoSuchConnector,
        (
            status = SERVICE_UNAVAILABLE,
            description = "The connector or the database is away. Send it again.",
            body = ErrorBody,
        ),
    ),
)]
#[post("/api/connectors/{id}/events")]
pub(super) async fn receive_event(
    host: Data<Host>,
    id: Path<Uuid>,
    query: Query<Vec<(String, String)>>,
    request: HttpRequest,
    payload: Payload,
) -> ApiResult {
    let body = read_body(&request, payload.into_inner(), EVENT_BYTES).await?;
    ramie_admission::keep(Outline::of(&body).map_or(0, |outline| outline.memory_bytes)).await?;
    // A browser that is lured here would bring its session along.
    let headers = request.headers().iter().filter(|(name, _)| *name != header::COOKIE);
    let headers =
        headers.map(|(name, value)| (name.to_string(), String::from_utf8_lossy(value.as_bytes()).into_owned()));
    let key = query.iter().find(|(name, _)| name == "sync-key").map(|(_, key)| key.as_str());
    match host.receive_event(*id, key, headers.collect(), body).await? {
        Json::String(answer) => text(answer),
        Json::Null => reply(serde_json::json!({})),
        answer => reply(answer),
    }
}

/// The text is a connector's, so no browser may take it for a page.
fn text(text: String) -> ApiResult {
    Ok(HttpResponse::Ok()
        .content_type(ContentType::plaintext())
        .insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        .body(text))
}
