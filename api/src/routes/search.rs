//! `/api/search`.

use actix_web::http::header;
use actix_web::{HttpRequest, HttpResponse, get, post, web};
use ramie_domain::access::forbidden;
use ramie_domain::json::FromJson;
use ramie_domain::search::Search;
use ramie_engine::Engine;
use serde_json::json;

use crate::auth::Caller;
use crate::body::{JsonBody, OptionalBody};
use crate::error::{ApiResult, ErrorBody};
use crate::openapi::content as schemas;

/// Search
///
/// Finds the entities and views that have every word of the query in their title, text fields, documents or
/// comments. The last word matches as a prefix, and case and accents don't matter.
#[utoipa::path(
    tag = "Search",
    request_body = schemas::Search,
    responses(
        (status = OK, description = "The hits, best first.", body = schemas::SearchResult),
        (status = BAD_REQUEST, description = "There is no query, or no such type.", body = ErrorBody),
    ),
)]
#[post("/api/search/v2")]
pub(super) async fn search(engine: web::Data<Engine>, Caller(actor): Caller, JsonBody(body): JsonBody) -> ApiResult {
    Ok(HttpResponse::Ok().json(json!({ "items": engine.search(&actor, &Search::from_json(body)?).await? })))
}

/// Rebuild the search index
///
/// Every entity is indexed anew, in the background. Searches go on meanwhile.
#[utoipa::path(
    tag = "Search",
    responses(
        (status = ACCEPTED, description = "Begun.", body = bool, content_type = "application/json"),
        (status = FORBIDDEN, description = "The caller is no admin.", body = ErrorBody),
    ),
)]
#[post("/api/search/rebuild")]
pub(super) async fn rebuild_search(engine: web::Data<Engine>, Caller(actor): Caller, _: OptionalBody) -> ApiResult {
    engine.rebuild_search(&actor).await?;
    Ok(HttpResponse::Accepted().json(true))
}

/// Rebuild the search index, as Fibery's clients ask for it
///
/// The same as `POST /api/search/rebuild`. The console's cookie doesn't count here.
#[utoipa::path(
    tag = "Search",
    responses(
        (status = OK, description = "Begun.", body = bool, content_type = "application/json"),
        (status = FORBIDDEN, description = "The caller is no admin.", body = ErrorBody),
    ),
)]
#[get("/api/search/reindex")]
pub(super) async fn reindex_search(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    request: HttpRequest,
) -> ApiResult {
    // An image in a document that an admin opens could ask for it, with their cookie.
    if !request.headers().contains_key(header::AUTHORIZATION) {
        return Err(forbidden("This route needs a token in the Authorization header.").into());
    }
    engine.rebuild_search(&actor).await?;
    Ok(HttpResponse::Ok().json(true))
}
