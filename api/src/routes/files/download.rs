//! Downloads, by a secret or by a signed link. A browser saves what it gets, and never runs it.

use actix_web::body::SizedStream;
use actix_web::http::StatusCode;
use actix_web::http::header::{
    self, Charset, ContentDisposition, ETag, EntityTag, ExtendedValue, HeaderValue, IfRange,
};
use actix_web::http::header::{CONTENT_DISPOSITION, HeaderName};
use actix_web::{HttpMessage, HttpRequest, HttpResponse, post, route, web};
use ramie_domain::{Error, code, file};
use ramie_engine::{Engine, StoredFile};
use serde_json::json;

use crate::auth::Caller;
use crate::body::JsonBody;
use crate::error::{ApiResult, ErrorBody};
use crate::etag::is_known;
use crate::openapi::{content as schemas, refusals};

/// Download a file
#[utoipa::path(
    get,
    path = "/api/files/{secret}",
    tag = "Files",
    params(("secret" = String, Path), ("Range" = Option<String>, Header, description = "One range of bytes.")),
    responses(
        (status = OK, description = "The bytes.", body = schemas::Bytes, content_type = "*/*"),
        (status = PARTIAL_CONTENT, description = "The range.", body = schemas::Bytes, content_type = "*/*"),
        (status = NOT_MODIFIED, description = "`If-None-Match` has its `ETag`."),
        (status = NOT_FOUND, description = "There is no such file.", body = ErrorBody),
        refusals::OutsideFile,
    ),
)]
#[route("/api/files/{secret}", method = "GET", method = "HEAD")]
pub(super) async fn download_file(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    secret: web::Path<String>,
    request: HttpRequest,
) -> ApiResult {
    send(&engine, &engine.find_file(&actor, &secret).await?, &request).await
}

/// Download a file by a signed link
#[utoipa::path(
    get,
    path = "/api/files/signed/{token}",
    tag = "Files",
    security(()),
    params(("token" = String, Path), ("Range" = Option<String>, Header, description = "One range of bytes.")),
    responses(
        (status = OK, description = "The bytes.", body = schemas::Bytes, content_type = "*/*"),
        (status = PARTIAL_CONTENT, description = "The range.", body = schemas::Bytes, content_type = "*/*"),
        (status = NOT_MODIFIED, description = "`If-None-Match` has its `ETag`."),
        (status = UNAUTHORIZED, description = "The link has expired, or is not valid.", body = ErrorBody),
        (status = NOT_FOUND, description = "The file is deleted, or hidden from the signer.", body = ErrorBody),
        refusals::OutsideFile,
    ),
)]
#[route("/api/files/signed/{token}", method = "GET", method = "HEAD")]
pub(super) async fn download_linked_file(
    engine: web::Data<Engine>,
    token: web::Path<String>,
    request: HttpRequest,
) -> ApiResult {
    send(&engine, &engine.find_linked_file(&token).await?, &request).await
}

/// Sign links to files
///
/// For 60 minutes, whoever has a link can download its file without a token, as long as the signer still could.
#[utoipa::path(
    tag = "Files",
    request_body = schemas::FileSecrets,
    responses(
        (status = OK, description = "A link for each secret, in order.", body = Vec<schemas::FileLink>),
        (status = NOT_FOUND, description = "One of the secrets is no file's.", body = ErrorBody),
    ),
)]
#[post("/api/files/sign-urls")]
pub(super) async fn sign_file_urls(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    JsonBody(body): JsonBody,
) -> ApiResult {
    let secrets = file::read_secrets(body)?;
    let urls = engine.sign_file_links(&actor, &secrets).await?;
    let link = |(secret, url)| json!({ "secret": secret, "url": url });
    Ok(HttpResponse::Ok().json(Vec::from_iter(secrets.iter().zip(urls).map(link))))
}

async fn send(engine: &Engine, file: &StoredFile, request: &HttpRequest) -> ApiResult {
    // A file's bytes never change.
    let tag = EntityTag::new_strong(file.tag());
    let mut response = HttpResponse::Ok();
    response.insert_header(ETag(tag.clone())).insert_header((header::CACHE_CONTROL, "private, no-cache"));
    if is_known(request, &tag) {
        return Ok(response.status(StatusCode::NOT_MODIFIED).finish());
    }

    let mut range = None;
    if let Some(wanted) = wanted_range(request, &tag) {
        let Some((first, last)) = wanted.to_satisfiable_range(file.length) else {
            let error =
                Error::new(code::REQUEST_INVALID, format!("The range is outside the file's {} bytes.", file.length));
            let whole = (header::CONTENT_RANGE, format!("bytes */{}", file.length));
            return Ok(HttpResponse::RangeNotSatisfiable().insert_header(whole).json(error));
        };
        response.status(StatusCode::PARTIAL_CONTENT);
        response.insert_header((header::CONTENT_RANGE, format!("bytes {first}-{last}/{}", file.length)));
        range = Some(first..last + 1);
    }

    let (length, bytes) = engine.read_file(file, range).await?;
    let content_type =
        HeaderValue::from_str(&file.content_type).unwrap_or(HeaderValue::from_static("application/octet-stream"));
    Ok(response
        .insert_header((header::CONTENT_TYPE, content_type))
        .insert_header(attachment(&file.name))
        .insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        .insert_header((header::CONTENT_SECURITY_POLICY, "sandbox; default-src 'none'"))
        .insert_header((header::ACCEPT_RANGES, "bytes"))
        .body(SizedStream::new(length, bytes)))
}

/// Several ranges, or one that can't be read, get the whole file, as HTTP allows.
fn wanted_range(request: &HttpRequest, tag: &EntityTag) -> Option<header::ByteRangeSpec> {
    match (request.get_header::<header::Range>()?, request.get_header::<IfRange>()) {
        (_, Some(IfRange::EntityTag(expected))) if !expected.strong_eq(tag) => None,
        (header::Range::Bytes(mut ranges), _) if ranges.len() == 1 => ranges.pop(),
        _ => None,
    }
}

/// The name goes in twice: in plain ASCII for old clients, and encoded. Neither can be read as a path.
pub(crate) fn attachment(name: &str) -> (HeaderName, String) {
    const LONGEST: usize = 255;
    let name: String =
        name.chars().take(LONGEST).map(|c| if c.is_control() || "/\\".contains(c) { '_' } else { c }).collect();
    let plain = name.replace(|c: char| !c.is_ascii_alphanumeric() && !" .-_()".contains(c), "_");
    let encoded = ExtendedValue { charset: Charset::Ext("UTF-8".to_owned()), language_tag: None, value: name.into() };
    // actix leaves these two as they are, and strict clients then refuse the whole header.
    let encoded = encoded.to_string().replace('=', "%3D").replace('@', "%40");
    (CONTENT_DISPOSITION, format!("{}; filename*={encoded}", ContentDisposition::attachment(plain)))
}
