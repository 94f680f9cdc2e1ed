//! The scripts and styles, which are in the binary as they were written.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::LazyLock;

use actix_web::http::header;
use actix_web::{HttpResponse, get, web};

use crate::problem::{Problem, Result};
use crate::response;

macro_rules! embedded {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../assets/", $name))),)*]
    };
}

const FILES: &[(&str, &str)] = embedded![
    "icon.svg",
    "scripts/api.js",
    "scripts/autosave.js",
    "scripts/calls.js",
    "scripts/clicks.js",
    "scripts/completion.js",
    "scripts/controls.js",
    "scripts/datalists.js",
    "scripts/dialogs.js",
    "scripts/dom.js",
    "scripts/drafts.js",
    "scripts/edits.js",
    "scripts/filters.js",
    "scripts/guards.js",
    "scripts/import.js",
    "scripts/main.js",
    "scripts/map.js",
    "scripts/picker.js",
    "scripts/playground.js",
    "scripts/regions.js",
    "scripts/sign-in.js",
    "scripts/suggestions.js",
    "scripts/template.js",
    "styles/base.css",
    "styles/controls.css",
    "styles/layout.css",
    "styles/pages.css",
    "styles/widgets.css",
];

/// Part of each file's address, so that browsers may keep the file for ever.
static VERSION: LazyLock<String> = LazyLock::new(|| {
    let mut hasher = DefaultHasher::new();
    FILES.hash(&mut hasher);
    format!("{:x}", hasher.finish())
});

pub(crate) fn address(name: &str) -> String {
    format!("/console/assets/{}/{name}", *VERSION)
}

pub(crate) fn styles() -> impl Iterator<Item = String> {
    FILES.iter().filter(|(name, _)| name.ends_with(".css")).map(|(name, _)| address(name))
}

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
