//! The connector host: `/api/connectors`, `/api/accounts`, `/api/syncs` and the OAuth callback.

mod accounts;
mod registry;
mod runs;
mod syncs;
mod unauthenticated;

use actix_web::HttpResponse;
use serde::Serialize;
use utoipa::IntoParams;

use super::Registry;
use crate::error::ApiResult;

pub(super) fn configure(routes: &mut impl Registry) {
    routes
        .service(registry::add_connector)
        .service(registry::list_connectors)
        .service(registry::get_connector)
        .service(registry::change_connector)
        .service(registry::delete_connector)
        .service(registry::get_logo)
        .service(accounts::add_account)
        .service(accounts::begin_oauth)
        .service(unauthenticated::finish_oauth)
        .service(unauthenticated::receive_event)
        .service(accounts::list_accounts)
        .service(accounts::get_account)
        .service(accounts::change_account)
        .service(accounts::delete_account)
        .service(accounts::get_config)
        .service(accounts::get_datalist)
        .service(syncs::add_sync)
        .service(syncs::list_syncs)
        .service(syncs::get_sync)
        .service(syncs::change_sync)
        .service(syncs::delete_sync)
        .service(syncs::resume_sync)
        .service(runs::start_run)
        .service(runs::list_runs)
        .service(runs::get_run)
        .service(runs::cancel_run);
}

#[derive(IntoParams)]
#[into_params(names("id"), parameter_in = Path)]
#[expect(dead_code, reason = "describes the `ConnectorId` in a path")]
struct ConnectorParam(
    /// A UUID, or `csv`, `json`, `rest` or `sql`.
    String,
);

fn reply(body: impl Serialize) -> ApiResult {
    Ok(HttpResponse::Ok().json(body))
}

fn deleted((): ()) -> ApiResult {
    reply(serde_json::json!({}))
}
