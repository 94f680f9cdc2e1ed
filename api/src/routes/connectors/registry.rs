//! `/api/connectors`.

use actix_web::http::header;
use actix_web::web::{Data, Path};
use actix_web::{HttpResponse, delete, get, patch, post};
use ramie_connectors::host::{ConnectorChanges, ConnectorId, Host, NewConnector, RegisteredConnector};

use super::{ConnectorParam, deleted, reply};
use crate::auth::Caller;
use crate::body::{JsonBody, OptionalBody};
use crate::error::{ApiResult, ErrorBody};
use crate::openapi::refusals;

/// Register a connector
#[utoipa::path(
    tag = "Connectors",
    request_body = NewConnector,
    responses(
        (status = OK, description = "The connector.", body = RegisteredConnector),
        refusals::BadManifest,
    ),
)]
#[post("/api/connectors")]
pub(super) async fn add_connector(host: Data<Host>, Caller(actor): Caller, body: JsonBody) -> ApiResult {
    reply(host.add_connector(&actor, body.parse()?).await?)
}

/// List the connectors
#[utoipa::path(
    tag = "Connectors",
    responses(
        (status = OK, description = "Oldest first.", body = Vec<RegisteredConnector>),
    ),
)]
#[get("/api/connectors")]
pub(super) async fn list_connectors(host: Data<Host>, _: Caller) -> ApiResult {
    reply(host.connectors().await?)
}

/// Read a connector
#[utoipa::path(
    tag = "Connectors",
    params(ConnectorParam),
    responses(
        (status = OK, description = "The connector.", body = RegisteredConnector),
        refusals::NoSuchConnector,
    ),
)]
#[get("/api/connectors/{id}")]
pub(super) async fn get_connector(host: Data<Host>, _: Caller, id: Path<ConnectorId>) -> ApiResult {
    reply(host.connector(id.0).await?)
}

/// Move a connector, or read its manifest again
#[utoipa::path(
    tag = "Connectors",
    params(ConnectorParam),
    request_body = Option<ConnectorChanges>,
    responses(
        (status = OK, description = "The connector.", body = RegisteredConnector),
        refusals::BadManifest,
        refusals::NoSuchConnector,
    ),
)]
#[patch("/api/connectors/{id}")]
pub(super) async fn change_connector(
    host: Data<Host>,
    Caller(actor): Caller,
    id: Path<ConnectorId>,
    OptionalBody(body): OptionalBody,
) -> ApiResult {
    reply(host.change_connector(&actor, id.0, body.parse()?).await?)
}

/// Delete a connector
///
/// Its accounts and syncs go with it. Their databases stay, as ordinary ones.
#[utoipa::path(
    tag = "Connectors",
    params(ConnectorParam),
    responses(
        (status = OK, description = "It is deleted.", body = Object),
        (status = BAD_REQUEST, description = "It is a built-in source.", body = ErrorBody),
        refusals::NoSuchConnector,
    ),
)]
#[delete("/api/connectors/{id}")]
pub(super) async fn delete_connector(
    host: Data<Host>,
    Caller(actor): Caller,
    id: Path<ConnectorId>,
    _: OptionalBody,
) -> ApiResult {
    deleted(host.delete_connector(&actor, id.0).await?)
}

/// Read a connector's logo
#[utoipa::path(
    tag = "Connectors",
    params(ConnectorParam),
    responses(
        (status = OK, description = "The logo.", body = String, content_type = "image/svg+xml"),
        (status = NOT_FOUND, description = "There is no such connector, or it has no logo.", body = ErrorBody),
    ),
)]
#[get("/api/connectors/{id}/logo")]
pub(super) async fn get_logo(host: Data<Host>, Caller(actor): Caller, id: Path<ConnectorId>) -> ApiResult {
    let logo = host.logo(&actor, id.0).await?;
    // An SVG can hold scripts, and this one is someone else's.
    Ok(HttpResponse::Ok()
        .content_type("image/svg+xml")
        .insert_header((header::CONTENT_SECURITY_POLICY, "sandbox; default-src 'none'; style-src 'unsafe-inline'"))
        .insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        .body(logo))
}
