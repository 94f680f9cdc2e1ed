//! `/api/users/me`.

use actix_web::{HttpRequest, HttpResponse, get, web};
use ramie_engine::Engine;
use serde_json::json;
use utoipa::ToSchema;
use uuid::Uuid;

use crate::auth::Caller;
use crate::error::ApiResult;

#[derive(ToSchema)]
#[expect(dead_code, reason = "describes what `get_me` writes")]
struct Me {
    id: Uuid,
    name: Option<String>,
    email: Option<String>,
    /// `admin`, `member`, `observer` or `guest`.
    role: String,
    active: bool,
    /// Always this server's one.
    workspaces: Vec<Workspace>,
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "part of `Me`")]
struct Workspace {
    /// The host that the request was sent to, from which clients make their URLs.
    name: String,
    title: String,
}

/// Read the caller's own user
#[utoipa::path(tag = "Access", responses((status = OK, description = "The user.", body = Me)))]
#[get("/api/users/me")]
pub(super) async fn get_me(engine: web::Data<Engine>, Caller(actor): Caller, request: HttpRequest) -> ApiResult {
    let mut user = engine.describe_caller(&actor).await?;
    let host = request.connection_info().host().to_owned();
    user["workspaces"] = json!([{ "name": host, "title": host }]);
    Ok(HttpResponse::Ok().json(user))
}
