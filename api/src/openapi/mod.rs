//! The OpenAPI document, and the reference page that shows it.

mod commands;
pub(crate) mod content;
pub(crate) mod refusals;
pub(crate) mod schemas;
pub(crate) mod words;

use std::sync::{Arc, LazyLock};

use actix_web::http::header::{self, ContentType};
use actix_web::{App, HttpResponse, web};
use ramie_domain::{Error, Json, code};
use utoipa::OpenApi;
use utoipa::openapi::RefOr;
use utoipa::openapi::path::{Operation, Parameter, ParameterIn};
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityScheme};
use utoipa_actix_web::AppExt;
use utoipa_swagger_ui::Config;

use crate::error::{ApiResult, ErrorBody};
use crate::routes;

const DOCUMENT_PATH: &str = "/api/openapi.json";

#[derive(OpenApi)]
#[openapi(
    info(title = "Ramie", description = "A self-hosted server that speaks Fibery's API."),
    components(schemas(ErrorBody)),
    security(("token" = [])),
)]
struct Base;

pub(crate) static DOCUMENT: LazyLock<Json> = LazyLock::new(|| {
    let (_, mut document) = App::new()
        .into_utoipa_app()
        .openapi(Base::openapi())
        .configure(|described| routes::configure(described))
        .split_for_parts();
    let components = document.components.get_or_insert_default();
    components.add_security_scheme("token", SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer)));
    components.schemas.extend(schemas::all());
    for path in document.paths.paths.values_mut() {
        for operation in
            [&mut path.get, &mut path.post, &mut path.put, &mut path.patch, &mut path.delete].into_iter().flatten()
        {
            add_common_errors(operation);
        }
    }
    let mut document = serde_json::json!(document);
    open_free_form_objects(&mut document);
    document
});

/// An object that lists no properties may have any. Generators of clients take it for an empty one unless it says so.
fn open_free_form_objects(json: &mut Json) {
    match json {
        Json::Array(items) => items.iter_mut().for_each(open_free_form_objects),
        Json::Object(members) => {
            members.iter_mut().filter(|(key, _)| *key != "examples").for_each(|(_, it)| open_free_form_objects(it));
            let types = members.get("type").map(|it| it.as_array().map_or(std::slice::from_ref(it), Vec::as_slice));
            if types.is_some_and(|types| types.contains(&"object".into())) && !members.contains_key("properties") {
                members.entry("additionalProperties").or_insert(true.into());
            }
        }
        _ => {}
    }
}

fn add_common_errors(operation: &mut Operation) {
    let needs_token = operation.security.is_none();
    let has_body = operation.request_body.is_some();
    let is_in_query =
        |parameter: &RefOr<Parameter>| matches!(parameter, RefOr::T(given) if given.parameter_in == ParameterIn::Query);
    let has_query = operation.parameters.iter().flatten().any(is_in_query);
    let errors = [
        (has_body || has_query).then_some(("400", "The request is not valid.")),
        has_body.then_some(("413", "The body is too large.")),
        needs_token.then_some(("401", "The token is missing or not valid.")),
        needs_token.then_some(("403", "The caller may not do this.")),
        needs_token.then_some(("429", "The token is past `--rate-limit`. See `Retry-After`.")),
        Some(("503", "The database is away, or the server is overloaded. See `Retry-After`.")),
        Some(("507", "The disk is full. Nothing was written.")),
    ];
    for (status, description) in errors.into_iter().flatten() {
        operation.responses.responses.entry(status.to_owned()).or_insert_with(|| refusals::refusal(description));
    }
}

pub(crate) fn configure(routes: &mut web::ServiceConfig) {
    routes
        .route(DOCUMENT_PATH, web::get().to(async || HttpResponse::Ok().json(&*DOCUMENT)))
        .route("/api/docs", web::get().to(reference_page))
        .route("/api/docs/{file}", web::get().to(reference_file));
}

async fn reference_page() -> HttpResponse {
    HttpResponse::Ok()
        .content_type(ContentType::html())
        .insert_header((
            header::CONTENT_SECURITY_POLICY,
            "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'",
        ))
        .body(include_str!("reference.html"))
}

/// Swagger UI's files, which are in the binary.
async fn reference_file(name: web::Path<String>) -> ApiResult {
    let config = Config::new([DOCUMENT_PATH]).use_base_layout().validator_url("none").default_models_expand_depth(1);
    match utoipa_swagger_ui::serve(&name, Arc::new(config)) {
        Ok(Some(file)) => Ok(HttpResponse::Ok().content_type(file.content_type).body(file.bytes.into_owned())),
        _ => Err(Error::new(code::ROUTE_NOT_FOUND, "The reference page has no such file.").into()),
    }
}
