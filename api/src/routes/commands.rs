//! `/api/commands`.

use actix_web::http::header::{HeaderName, HeaderValue};
use actix_web::{HttpRequest, post, web};
use ramie_domain::command::Request;
use ramie_domain::{Actor, Json, JsonObject, limits};
use ramie_engine::{Engine, Freshness, IdempotencyKey, off_thread};

use crate::auth::Caller;
use crate::body::{parse, read_body};
use crate::error::{ApiResult, ErrorBody};
use crate::openapi::schemas::Commands;
use crate::reply::json_reply;
use crate::strict;

const IDEMPOTENCY_KEY: &str = "idempotency-key";
const STALE_OK: &str = "stale-ok";

/// Run commands
///
/// Takes one command or an array of them, and answers with an envelope for each. The items of an array run in order
/// and stand alone; `fibery.command/batch` makes several commands one transaction.
#[utoipa::path(
    tag = "Commands",
    params(
        (
            "Idempotency-Key" = Option<String>,
            Header,
            min_length = 1,
            max_length = 255,
            description = "For 24 hours, a retry with the same key and body gets the first answer and writes nothing.",
        ),
        (
            "Prefer" = Option<String>,
            Header,
            description = "With `stale-ok`, queries may be answered from the server's replica, if it has one.",
        ),
    ),
    request_body = Commands,
    responses(
        (
            status = OK,
            description = "Also when a command fails.",
            body = ref("#/components/schemas/Envelopes"),
            content_type = "application/json",
        ),
        (status = BAD_REQUEST, description = "The body is not JSON, or is past a limit.", body = ErrorBody),
        (status = CONFLICT, description = "The `Idempotency-Key` was used with another body.", body = ErrorBody),
        (status = PAYLOAD_TOO_LARGE, description = "The body is too large.", body = ErrorBody),
    ),
)]
#[post("/api/commands")]
pub(super) async fn run_commands(
    engine: web::Data<Engine>,
    Caller(actor): Caller,
    request: HttpRequest,
    payload: web::Payload,
) -> ApiResult {
    let text = read_body(&request, payload.into_inner(), limits::BODY_BYTES).await?;
    // Some clients check a token by posting nothing, and look only at the status.
    let body = if text.is_empty() { JsonObject::new().into() } else { parse(text).await? };
    if strict::applies_to(&request) {
        return Box::pin(run_strictly(&engine, actor, body)).await;
    }
    let Some(key) = request.headers().get(IDEMPOTENCY_KEY) else {
        let freshness =
            if engine.has_replica() && accepts_stale(&request) { Freshness::StaleOk } else { Freshness::Current };
        let mut response = json_reply(engine.execute_with(&actor, Request::read(body)?, freshness).await?).await?;
        if freshness == Freshness::StaleOk {
            response
                .headers_mut()
                .insert(HeaderName::from_static("preference-applied"), HeaderValue::from_static(STALE_OK));
        }
        return Ok(response);
    };
    let answer = engine.execute_once(&actor, IdempotencyKey::new(key.as_bytes())?, body).await?;
    let mut response = json_reply(answer.json).await?;
    if answer.is_repeated {
        response.headers_mut().insert(HeaderName::from_static("idempotent-replayed"), HeaderValue::from_static("true"));
    }
    Ok(response)
}

async fn run_strictly(engine: &Engine, actor: Actor, body: Json) -> ApiResult {
    let (user_schema, caller) = (engine.schema_for(&actor).await?, actor.clone());
    let review = move || {
        let mut request = Request::read(body)?;
        let warnings = ramie_domain::strict::review(&user_schema, &caller, &mut request);
        Ok((request, Vec::from_iter(warnings)))
    };
    let (request, warnings) = off_thread(review).await?;
    let mut response = json_reply(engine.execute(&actor, request).await?).await?;
    strict::warn(&mut response, &warnings);
    Ok(response)
}

fn accepts_stale(request: &HttpRequest) -> bool {
    let headers = request.headers().get_all("prefer").filter_map(|header| header.to_str().ok());
    let preferences = headers.flat_map(|header| header.split(','));
    preferences
        .filter_map(|preference| preference.split(';').next())
        .any(|name| name.trim().eq_ignore_ascii_case(STALE_OK))
}
