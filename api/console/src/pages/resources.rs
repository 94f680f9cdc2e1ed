//! Serves the scripts and styles.

use actix_web::http::header;
use actix_web::{HttpResponse, get, web};

use crate::assets::{FILES, VERSION, address};
use crate::problem::{Problem, Result};
use crate::response;

#[get("/console/assets/{version}/{file:.+}")]
pub(crate) async fn serve(path: web::Path<(String, String)>) -> Result {
    let (version, file) = path.into_inner();
    let (name, text) =
        FILES.iter().find(|(name, _)| *name == file).ok_or_else(|| Problem::not_found("There is no such file."))?;
    let mut response = response::resource(match name.rsplit('.').next() {
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        _ => "image/svg+xml",
    });
    // During an upgrade, a page from one node may ask another, whose file must not be kept under this version.
    if version == *VERSION {
        response.insert_header((header::CACHE_CONTROL, "public, max-age=31536000, immutable"));
    }
    Ok(response.body(*text))
}

/// Browsers ask for it beside a reply that is not a page, such as the end of an OAuth flow.
#[get("/favicon.ico")]
pub(crate) async fn favicon() -> HttpResponse {
    response::redirect(&address("icon.svg"))
}
