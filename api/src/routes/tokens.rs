//! `/api/tokens`.

use actix_web::http::header::{CacheControl, CacheDirective};
use actix_web::{HttpRequest, HttpResponse, delete, get, post, web};
use ramie_domain::command::Name;
use ramie_domain::json::FromJson;
use ramie_domain::strict::refusal;
use ramie_domain::value::time;
use ramie_domain::{Json, Locate, code, json};
use ramie_engine::{Engine, NewToken, Token};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};
use utoipa::{IntoParams, ToSchema};
use uuid::Uuid;

use crate::auth::Caller;
use crate::body::OptionalBody;
use crate::error::{ApiResult, ErrorBody};
use crate::strict;

const TOKENS_IN_FIBERY: usize = 3;

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = Token)]
struct TokenBody {
    id: Uuid,
    /// The token's first characters.
    prefix: String,
    name: Option<String>,
    created_at: String,
    /// To the minute.
    last_used_at: Option<String>,
    expires_at: Option<String>,
    read_only: bool,
    /// The same user's token that made it. Revoking that one revokes this one.
    made_with: Option<Uuid>,
    /// Whether its user's password was set with it. Revoking it then takes the password away.
    set_password: bool,
    /// Shown only when it is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    token: Option<String>,
}

impl From<Token> for TokenBody {
    fn from(token: Token) -> Self {
        Self {
            id: token.id,
            prefix: token.prefix,
            name: token.name,
            created_at: time::format_millis(token.created_at),
            last_used_at: token.last_used_at.map(time::format_millis),
            expires_at: token.expires_at.map(time::format_millis),
            read_only: token.is_read_only,
            made_with: token.made_with,
            set_password: false,
            token: None,
        }
    }
}

/// `expiresAt` and `readOnly` default to those of the caller's own token, and can't go beyond them.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = NewToken)]
struct NewTokenBody {
    name: Option<String>,
    #[schema(format = DateTime)]
    expires_at: Option<String>,
    read_only: Option<bool>,
    /// Only an admin may name another user.
    user: Option<Uuid>,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
struct Whose {
    /// For an admin: another user's id.
    user: Option<Uuid>,
}

/// List the caller's tokens
#[utoipa::path(
    tag = "Access",
    params(Whose),
    responses((status = OK, description = "Oldest first.", body = [TokenBody])),
)]
#[get("/api/tokens")]
pub(super) async fn list_tokens(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    whose: web::Query<Whose>,
) -> ApiResult {
    let behind_password = engine.token_behind_password(&actor, whose.user).await?;
    let describe = |token: Token| TokenBody { set_password: behind_password == Some(token.id), ..token.into() };
    Ok(HttpResponse::Ok().json(Vec::from_iter(engine.tokens(&actor, whose.user).await?.into_iter().map(describe))))
}

/// Make a token
#[utoipa::path(
    tag = "Access",
    request_body = Option<NewTokenBody>,
    responses(
        (status = OK, description = "The token, with its secret.", body = TokenBody),
        (status = NOT_FOUND, description = "There is no such user.", body = ErrorBody),
    ),
)]
#[post("/api/tokens")]
pub(super) async fn create_token(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    request: HttpRequest,
    OptionalBody(body): OptionalBody,
) -> ApiResult {
    let new: NewTokenBody = body.parse()?;
    if strict::applies_to(&request) && engine.tokens(&actor, new.user).await?.len() >= TOKENS_IN_FIBERY {
        return Err(refusal(format_args!("Fibery gives a user at most {TOKENS_IN_FIBERY} tokens.")).into());
    }
    let read_date = |text: String| {
        time::parse_date_time(&text).ok_or_else(|| json::expected(code::REQUEST_INVALID, "a date-time", &text.into()))
    };
    let new = NewToken {
        name: new.name.map(|name| Name::from_json(Json::from(name))).transpose().at("name")?.map(|name| name.0),
        user: new.user,
        expires_at: new.expires_at.map(read_date).transpose().at("expiresAt")?,
        is_read_only: new.read_only,
    };
    let (token, secret) = engine.create_token(&actor, new).await?;
    let made = TokenBody { token: Some(secret.expose_secret().to_owned()), ..token.into() };
    Ok(HttpResponse::Ok().insert_header(CacheControl(vec![CacheDirective::NoStore])).json(made))
}

/// Revoke a token
///
/// It ends at once on this node, and within a second on the others. So do the tokens that its user made with it, and a
/// password that they set with it. An admin may revoke anyone's.
#[utoipa::path(
    tag = "Access",
    responses(
        (status = OK, description = "It has ended.", body = bool, content_type = "application/json"),
        (status = NOT_FOUND, description = "There is no such token.", body = ErrorBody),
    ),
)]
#[delete("/api/tokens/{id}")]
pub(super) async fn revoke_token(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    id: web::Path<Uuid>,
    _: OptionalBody,
) -> ApiResult {
    engine.revoke_token(&actor, *id).await?;
    Ok(HttpResponse::Ok().json(true))
}
