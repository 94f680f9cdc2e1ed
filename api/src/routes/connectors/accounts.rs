//! `/api/accounts`, and the two ways to make one.

use actix_web::web::{Data, Path};
use actix_web::{delete, get, patch, post};
use ramie_connectors::host::{Account, AccountChanges, ConnectorId, DatalistRequest, Host, NewAccount, OAuthFlow};
use serde_json::json;
use uuid::Uuid;

use super::{ConnectorParam, deleted, reply};
use crate::auth::Caller;
use crate::body::{JsonBody, OptionalBody};
use crate::error::ApiResult;
use crate::openapi::refusals;

/// Connect an account
///
/// The connector validates the fields. They are stored encrypted, and never returned.
#[utoipa::path(
    tag = "Connectors",
    params(ConnectorParam),
    request_body = Option<NewAccount>,
    responses(
        (status = OK, description = "The account.", body = Account),
        refusals::ConnectorFailed,
        refusals::NoSuchConnector,
    ),
)]
#[post("/api/connectors/{id}/accounts")]
pub(super) async fn add_account(
    host: Data<Host>,
    Caller(actor): Caller,
    id: Path<ConnectorId>,
    OptionalBody(body): OptionalBody,
) -> ApiResult {
    reply(host.add_account(&actor, id.0, body.parse()?).await?)
}

/// Begin to connect an account by OAuth
///
/// The account is made when the user comes back to `/api/oauth/callback`.
#[utoipa::path(
    tag = "Connectors",
    params(ConnectorParam),
    request_body = Option<NewAccount>,
    responses(
        (status = OK, description = "Where to send the user.", body = OAuthFlow),
        refusals::ConnectorFailed,
        refusals::NoSuchConnector,
    ),
)]
#[post("/api/connectors/{id}/oauth")]
pub(super) async fn begin_oauth(
    host: Data<Host>,
    Caller(actor): Caller,
    id: Path<ConnectorId>,
    OptionalBody(body): OptionalBody,
) -> ApiResult {
    reply(host.begin_oauth(&actor, id.0, body.parse()?).await?)
}

/// List the accounts
#[utoipa::path(
    tag = "Connectors",
    responses(
        (status = OK, description = "Oldest first.", body = Vec<Account>),
    ),
)]
#[get("/api/accounts")]
pub(super) async fn list_accounts(host: Data<Host>, Caller(actor): Caller) -> ApiResult {
    reply(host.accounts(&actor).await?)
}

/// Read an account
#[utoipa::path(
    tag = "Connectors",
    responses(
        (status = OK, description = "The account.", body = Account),
        refusals::NoSuchAccount,
    ),
)]
#[get("/api/accounts/{id}")]
pub(super) async fn get_account(host: Data<Host>, Caller(actor): Caller, id: Path<Uuid>) -> ApiResult {
    reply(host.account(&actor, *id).await?)
}

/// Rename an account, or give it new credentials
#[utoipa::path(
    tag = "Connectors",
    request_body = AccountChanges,
    responses(
        (status = OK, description = "The account.", body = Account),
        refusals::ConnectorFailed,
        refusals::NoSuchAccount,
    ),
)]
#[patch("/api/accounts/{id}")]
pub(super) async fn change_account(
    host: Data<Host>,
    Caller(actor): Caller,
    id: Path<Uuid>,
    body: JsonBody,
) -> ApiResult {
    reply(host.change_account(&actor, *id, body.parse()?).await?)
}

/// Delete an account
///
/// Its syncs go with it. Their databases stay, as ordinary ones.
#[utoipa::path(
    tag = "Connectors",
    responses(
        (status = OK, description = "It is deleted.", body = Object),
        refusals::NoSuchAccount,
    ),
)]
#[delete("/api/accounts/{id}")]
pub(super) async fn delete_account(
    host: Data<Host>,
    Caller(actor): Caller,
    id: Path<Uuid>,
    _: OptionalBody,
) -> ApiResult {
    deleted(host.delete_account(&actor, *id).await?)
}

/// Ask what an account can sync
#[utoipa::path(
    tag = "Connectors",
    responses(
        (status = OK, description = "The connector's `types`, `filters` and `webhooks`.", body = Object),
        refusals::ConnectorFailed,
        refusals::NoSuchAccount,
    ),
)]
#[get("/api/accounts/{id}/config")]
pub(super) async fn get_config(host: Data<Host>, Caller(actor): Caller, id: Path<Uuid>) -> ApiResult {
    reply(host.config(&actor, *id).await?)
}

/// Ask for a filter's choices
#[utoipa::path(
    tag = "Connectors",
    request_body = DatalistRequest,
    responses(
        (status = OK, description = "The connector's `items`, each with a `title` and a `value`.", body = Object),
        refusals::ConnectorFailed,
        refusals::NoSuchAccount,
    ),
)]
#[post("/api/accounts/{id}/datalist")]
pub(super) async fn get_datalist(host: Data<Host>, Caller(actor): Caller, id: Path<Uuid>, body: JsonBody) -> ApiResult {
    reply(json!({"items": host.datalist(&actor, *id, body.parse()?).await?}))
}
