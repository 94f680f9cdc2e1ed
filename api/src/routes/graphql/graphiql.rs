//! GraphiQL. Its files are in the binary if they were installed for the build, and otherwise come from a CDN.

use actix_web::http::header;
use actix_web::{HttpResponse, get, web};
use ramie_domain::{Error, code};
use uuid::Uuid;

use super::page;
use crate::error::ApiResult;

#[cfg(has_graphiql)]
macro_rules! installed {
    ($package:literal, $version:literal, $file:literal) => {
        (
            concat!($package, "@", $version, "/", $file),
            include_bytes!(concat!("../../../graphiql/node_modules/", $package, "/", $file)),
        )
    };
}

/// By their paths on the CDN.
#[cfg(has_graphiql)]
const FILES: &[(&str, &[u8])] = &[
    installed!("graphiql", "4.1.2", "graphiql.min.css"),
    installed!("graphiql", "4.1.2", "graphiql.min.js"),
    installed!("react", "18.3.1", "umd/react.production.min.js"),
    installed!("react-dom", "18.3.1", "umd/react-dom.production.min.js"),
];
#[cfg(not(has_graphiql))]
const FILES: &[(&str, &[u8])] = &[];

/// Open GraphiQL
///
/// The page holds no data.
#[utoipa::path(
    tag = "GraphQL",
    security(()),
    params(("space" = String, Path, description = "Its name, with underscores for blanks.")),
    responses((status = OK, description = "The page.", body = String, content_type = "text/html")),
)]
#[get("/api/graphql/space/{space}")]
pub(super) async fn open_graphiql() -> HttpResponse {
    const CDN: &str = "https://unpkg.com";
    let (files, styles) = if cfg!(has_graphiql) { ("/api/graphiql", "'self'") } else { (CDN, CDN) };
    let nonce = Uuid::new_v4().simple().to_string();
    let policy =
        format!("; script-src 'nonce-{nonce}'; style-src {styles} 'unsafe-inline'; font-src data:; connect-src 'self'");
    page(&policy, include_str!("graphiql.html").replace("{files}", files).replace("{nonce}", &nonce))
}

pub(super) async fn file(path: web::Path<String>) -> ApiResult {
    let found = FILES.iter().find(|(name, _)| *name == path.as_str());
    let (name, bytes) = found.ok_or_else(|| Error::new(code::ROUTE_NOT_FOUND, "GraphiQL has no such file here."))?;
    Ok(HttpResponse::Ok()
        .content_type(if name.ends_with(".css") { "text/css; charset=utf-8" } else { "text/javascript; charset=utf-8" })
        .insert_header((header::CACHE_CONTROL, "public, max-age=31536000, immutable"))
        .body(*bytes))
}
