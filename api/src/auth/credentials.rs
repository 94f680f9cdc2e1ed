//! Where a request carries its token: in `Authorization`, or in the session's cookie.

use actix_web::HttpRequest;
use actix_web::http::header::{self, AsHeaderName, HeaderName};
use ramie_domain::{Error, Result, code};
use ramie_engine::{Engine, SESSION_LIFE};

const COOKIE: &str = "ramie_session";
/// No form can send it, and no other origin's script can send it together with the cookie.
const CONSOLE_HEADER: &str = "x-ramie-console";

pub(crate) fn token(request: &HttpRequest) -> Result<&str> {
    let token = match header_text(request, header::AUTHORIZATION) {
        Some(credentials) => from_authorization(credentials),
        None => from_cookie(request).filter(|_| is_from_console(request)),
    };
    token.ok_or_else(|| {
        Error::new(code::UNAUTHORIZED, "The request has no token.")
            .with_hint("Send the header \"Authorization: Token …\".")
    })
}

/// A link on any site may lead to a page of the console. That changes nothing, and the site can't read or frame it.
pub(super) fn page_token(request: &HttpRequest) -> Result<&str> {
    token(request).or_else(|error| from_cookie(request).ok_or(error))
}

fn header_text(request: &HttpRequest, name: impl AsHeaderName) -> Option<&str> {
    str::from_utf8(request.headers().get(name)?.as_bytes()).ok()
}

fn from_authorization(credentials: &str) -> Option<&str> {
    let (scheme, token) = credentials.split_once(' ')?;
    ["Token", "Bearer"].iter().any(|known| scheme.eq_ignore_ascii_case(known)).then(|| token.trim())
}

fn from_cookie(request: &HttpRequest) -> Option<&str> {
    let cookies = request.headers().get_all(header::COOKIE).filter_map(|cookies| cookies.to_str().ok());
    cookies
        .flat_map(|cookies| cookies.split(';'))
        .find_map(|cookie| cookie.trim().strip_prefix(COOKIE)?.strip_prefix('='))
}

/// A browser sends the cookie by itself, so it counts only for our own pages. Images and downloads can't add a header,
/// but they only read.
fn is_from_console(request: &HttpRequest) -> bool {
    is_same_origin(request) && (request.method().is_safe() || request.headers().contains_key(CONSOLE_HEADER))
}

/// `SameSite` alone would let in the other hosts and ports of our site.
pub(crate) fn is_same_origin(request: &HttpRequest) -> bool {
    let source = header_text(request, header::ORIGIN).or_else(|| header_text(request, header::REFERER));
    match (header_text(request, "sec-fetch-site"), source) {
        (Some(site), _) => site == "same-origin" || site == "none",
        (None, Some(source)) => source.split('/').nth(2) == Some(request.connection_info().host()),
        // Over plain HTTP, a browser that follows another site's link may tell no more than that it wants a page.
        (None, None) => header_text(request, header::ACCEPT).is_none_or(|accept| !accept.contains("text/html")),
    }
}

/// Sets the cookie to a session's JWT, or with `None` removes it.
pub(crate) fn session_cookie(engine: &Engine, jwt: Option<&str>) -> (HeaderName, String) {
    let seconds = if jwt.is_some() { SESSION_LIFE.num_seconds() } else { 0 };
    let secure = if engine.settings().public_url.starts_with("https:") { "; Secure" } else { "" };
    (
        header::SET_COOKIE,
        format!("{COOKIE}={}; Path=/; Max-Age={seconds}; HttpOnly; SameSite=Lax{secure}", jwt.unwrap_or_default()),
    )
}
