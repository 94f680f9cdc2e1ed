//! `/api/graphql`.

mod graphiql;
mod spaces;

use actix_web::http::header::{self, ContentType};
use actix_web::{HttpRequest, HttpResponse, post, web};
use ramie_domain::JsonObject;
use ramie_domain::json::FromJson;
use ramie_engine::Engine;
use ramie_graphql::Request;
use utoipa::ToSchema;

use super::Registry;
use crate::auth::Caller;
use crate::body::JsonBody;
use crate::error::{ApiResult, ErrorBody};
use crate::reply::json_reply;
use crate::strict;

pub(super) fn configure(routes: &mut impl Registry) {
    routes.service(run_graphql).service(spaces::list_graphql_spaces).service(graphiql::open_graphiql);
    routes.route("/api/graphiql/{file:.+}", web::get().to(graphiql::file));
}

fn page(policy: &str, html: String) -> HttpResponse {
    let policy = format!("default-src 'none'; base-uri 'none'; frame-ancestors 'none'; img-src data:{policy}");
    HttpResponse::Ok()
        .content_type(ContentType::html())
        .insert_header((header::CONTENT_SECURITY_POLICY, policy))
        .body(html)
}

#[derive(ToSchema)]
#[schema(rename_all = "camelCase", examples(json!({"query": "{ findPlants(limit: 5) { name bed { name } } }"})))]
#[expect(dead_code, reason = "describes what `ramie_graphql::Request` reads")]
struct GraphqlRequest {
    query: String,
    #[schema(value_type = Option<Object>)]
    variables: Option<JsonObject>,
    operation_name: Option<String>,
}

#[derive(ToSchema)]
#[expect(dead_code, reason = "describes what `ramie_graphql::execute` writes")]
struct GraphqlResponse {
    /// Left out if the request was not run.
    #[schema(value_type = Option<Object>)]
    data: Option<JsonObject>,
    /// Each has `message` and `extensions.code`, and where they help `locations`, `path` and `extensions.hint`.
    #[schema(value_type = Option<Vec<Object>>)]
    errors: Option<Vec<JsonObject>>,
}

/// Run a GraphQL query or mutation
///
/// The schema is made from the space's databases, as the caller sees them. A mutation is one transaction.
#[utoipa::path(
    tag = "GraphQL",
    params(("space" = String, Path, description = "Its name, with underscores for blanks.")),
    request_body = GraphqlRequest,
    responses(
        (status = OK, description = "Also when the query is not valid or fails.", body = GraphqlResponse),
        (status = BAD_REQUEST, description = "The body is not JSON, or has no query.", body = ErrorBody),
        (status = NOT_FOUND, description = "The caller sees no database in such a space.", body = ErrorBody),
    ),
)]
#[post("/api/graphql/space/{space}")]
async fn run_graphql(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    space: web::Path<String>,
    http_request: HttpRequest,
    JsonBody(body): JsonBody,
) -> ApiResult {
    let mut request = Request::from_json(body)?;
    request.is_strict = strict::applies_to(&http_request);
    json_reply(ramie_graphql::execute(&engine, &actor, &space, &request).await?).await
}
