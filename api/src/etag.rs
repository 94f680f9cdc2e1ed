//! Conditional reads.

use actix_web::http::header::{ETag, EntityTag, IfNoneMatch};
use actix_web::{HttpMessage, HttpRequest, HttpResponse};
use serde::Serialize;

/// Whether `If-None-Match` says that the client has this version.
pub(crate) fn is_known(request: &HttpRequest, tag: &EntityTag) -> bool {
    match request.get_header::<IfNoneMatch>() {
        Some(IfNoneMatch::Items(known)) => known.iter().any(|known| known.weak_eq(tag)),
        any => any.is_some(),
    }
}

/// The JSON that `body` makes, unless the client has this version.
pub(crate) fn json_unless_known<T: Serialize>(
    request: &HttpRequest,
    version: String,
    body: impl FnOnce() -> T,
) -> HttpResponse {
    let tag = EntityTag::new_strong(version);
    if is_known(request, &tag) {
        return HttpResponse::NotModified().insert_header(ETag(tag)).finish();
    }
    HttpResponse::Ok().insert_header(ETag(tag)).json(body())
}
