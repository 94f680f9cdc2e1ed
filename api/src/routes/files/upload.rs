//! Uploads: of a form's part, and from a URL.

use actix_web::{HttpRequest, HttpResponse, post, put, web};
use ramie_domain::file::FileFromUrl;
use ramie_domain::json::FromJson;
use ramie_engine::Engine;

use crate::auth::Caller;
use crate::body::JsonBody;
use crate::error::{ApiResult, ErrorBody};
use crate::file_body::{form_file, pieces_of};
use crate::openapi::{content as schemas, refusals};

/// Upload a file
///
/// Attach it by its id, like any other entity, and download it by its secret.
#[utoipa::path(
    tag = "Files",
    request_body(content = schemas::FileForm, content_type = "multipart/form-data"),
    responses(
        (status = OK, description = "Stored.", body = schemas::File),
        (status = BAD_REQUEST, description = "The form is not valid, or has no part `file`.", body = ErrorBody),
        refusals::FileTooLarge,
    ),
)]
#[post("/api/files")]
pub(super) async fn upload_file(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    request: HttpRequest,
    body: web::Payload,
) -> ApiResult {
    let (new, bytes) = form_file(&request, body).await?;
    Ok(HttpResponse::Ok().json(engine.upload_file(&actor, new, bytes).await?))
}

/// Give a file its bytes
///
/// For a migration, which keeps a file's id, secret, author and dates: an admin creates the `fibery/file` entity, and
/// then sends its bytes here.
#[utoipa::path(
    tag = "Files",
    params(("secret" = String, Path)),
    request_body(content = schemas::Bytes, content_type = "*/*"),
    responses(
        (status = OK, description = "Stored.", body = schemas::File),
        (status = NOT_FOUND, description = "No file has this secret.", body = ErrorBody),
        (status = CONFLICT, description = "It has bytes already, and those never change.", body = ErrorBody),
        refusals::FileTooLarge,
    ),
)]
#[put("/api/files/{secret}")]
pub(super) async fn fill_file(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    secret: web::Path<String>,
    request: HttpRequest,
    body: web::Payload,
) -> ApiResult {
    let bytes = pieces_of(&request, body)?;
    Ok(HttpResponse::Ok().json(engine.fill_file(&actor, &secret, bytes).await?))
}

/// Upload a file from a URL
///
/// The address must be public, or allowed by `--allow-outbound`.
#[utoipa::path(
    tag = "Files",
    request_body = schemas::FileFromUrl,
    responses(
        (status = OK, description = "Stored.", body = schemas::File),
        (status = BAD_REQUEST, description = "The URL is refused, or the file could not be fetched.", body = ErrorBody),
        (status = CONFLICT, description = "The id is taken.", body = ErrorBody),
        refusals::FileTooLarge,
    ),
)]
#[post("/api/files/from-url")]
pub(super) async fn upload_file_from_url(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    JsonBody(body): JsonBody,
) -> ApiResult {
    Ok(HttpResponse::Ok().json(engine.fetch_file(&actor, FileFromUrl::from_json(body)?).await?))
}
