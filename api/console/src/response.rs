//! The replies of the console, and the headers that confine them.

use actix_web::http::StatusCode;
use actix_web::http::header::{self, ContentType};
use actix_web::{HttpResponse, HttpResponseBuilder};
use maud::Markup;

/// Nothing inline, nothing from elsewhere, no frames, and no way for a script to turn text into markup.
const PAGE_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; \
    connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'; trusted-types 'none'";

/// For what is not a page. An SVG that is opened by itself can hold scripts.
const RESOURCE_POLICY: &str = "sandbox; default-src 'none'; style-src 'unsafe-inline'";

fn confined(status: StatusCode, policy: &'static str) -> HttpResponseBuilder {
    let mut response = HttpResponse::build(status);
    response
        .insert_header((header::CONTENT_SECURITY_POLICY, policy))
        .insert_header((header::X_CONTENT_TYPE_OPTIONS, "nosniff"))
        .insert_header((header::REFERRER_POLICY, "same-origin"))
        .insert_header((header::CROSS_ORIGIN_RESOURCE_POLICY, "same-origin"))
        .insert_header((header::CACHE_CONTROL, "no-store"));
    response
}

pub(crate) fn page(status: StatusCode, markup: Markup) -> HttpResponse {
    confined(status, PAGE_POLICY).content_type(ContentType::html()).body(markup.into_string())
}

pub(crate) fn resource(content_type: &'static str) -> HttpResponseBuilder {
    let mut response = confined(StatusCode::OK, RESOURCE_POLICY);
    response.content_type(content_type);
    response
}

pub(crate) fn redirect(to: &str) -> HttpResponse {
    confined(StatusCode::SEE_OTHER, PAGE_POLICY).insert_header((header::LOCATION, to)).finish()
}
