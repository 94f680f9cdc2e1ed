//! `/api/sessions`.

use actix_web::http::header::{CacheControl, CacheDirective};
use actix_web::{HttpRequest, HttpResponse, delete, post, web};
use ramie_domain::{Error, code};
use ramie_engine::Engine;
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::auth::{is_same_origin, presented_token, session_cookie};
use crate::body;
use crate::error::{ApiResult, ErrorBody};

/// Anyone may call this route, so it reads little.
const BODY_BYTES: usize = 1 << 20;

#[derive(Deserialize, ToSchema)]
#[serde(untagged, deny_unknown_fields)]
enum SignIn {
    Password {
        email: String,
        #[schema(format = Password)]
        password: String,
    },
    /// The session may do what the token may, and ends with it.
    Token { token: String },
    /// The secret in the link that the first start prints. It works once.
    Link { link: String },
}

#[derive(Serialize, ToSchema)]
struct Session<'a> {
    /// A JWT that lasts an hour, to be sent like an API token.
    token: &'a str,
}

/// Sign in
///
/// The JWT is also set as a cookie, which counts only for requests from the server's own pages.
#[utoipa::path(
    tag = "Access",
    security(()),
    request_body = SignIn,
    responses(
        (status = OK, description = "The session.", body = Session),
        (
            status = UNAUTHORIZED,
            description = "The address, the password, the token or the link is wrong.",
            body = ErrorBody,
        ),
        (status = TOO_MANY_REQUESTS, description = "Too many wrong passwords. See `Retry-After`.", body = ErrorBody),
    ),
)]
#[post("/api/sessions")]
pub(super) async fn sign_in(engine: web::Data<Engine>, request: HttpRequest, payload: web::Payload) -> ApiResult {
    let json = body::parse(body::read_body(&request, payload.into_inner(), BODY_BYTES).await?).await?;
    // serde's own message could repeat the password.
    let proof = serde_json::from_value(json).map_err(|_| {
        let message =
            "The body must have \"email\" and \"password\", or \"token\", or \"link\", each a string, and no more.";
        Error::new(code::REQUEST_INVALID, message)
    })?;
    let jwt = match proof {
        SignIn::Password { email, password } => engine.sign_in(&email, password.into()).await?,
        SignIn::Token { token } => engine.sign_in_with_token(token.into()).await?,
        SignIn::Link { link } => engine.sign_in_with_link(link.into()).await?,
    };
    let mut response = HttpResponse::Ok();
    // Another site's form must not sign its visitor in as someone else.
    if is_same_origin(&request) {
        response.insert_header(session_cookie(&engine, Some(jwt.expose_secret())));
    }
    Ok(response.insert_header(CacheControl(vec![CacheDirective::NoStore])).json(Session { token: jwt.expose_secret() }))
}

/// Sign out
#[utoipa::path(
    tag = "Access",
    responses((status = OK, description = "The session has ended.", body = bool, content_type = "application/json")),
)]
#[delete("/api/sessions")]
pub(super) async fn sign_out(engine: web::Data<Engine>, request: HttpRequest) -> ApiResult {
    engine.sign_out(presented_token(&request)?).await?;
    Ok(HttpResponse::Ok().insert_header(session_cookie(&engine, None)).json(true))
}
