//! Reads JSON bodies.

use std::time::Duration;

use actix_web::dev::Payload;
use actix_web::http::header::{self};
use actix_web::{FromRequest, HttpRequest};
use bytes::{Bytes, BytesMut};
use futures_util::StreamExt;
use futures_util::future::LocalBoxFuture;
use ramie_domain::error::shortened;
use ramie_domain::json::Outline;
use ramie_domain::keys::UnknownKeys;
use ramie_domain::{Error, Json, JsonObject, code, json, limits};
use ramie_engine::off_thread;
use serde::de::DeserializeOwned;
use serde_aux::serde_introspection::serde_introspect;
use serde_path_to_error::Segment;

use crate::error::{ApiError, ApiResult};

/// A body above this size is parsed on another thread, so that it doesn't hold up the worker's other requests.
const SLOW_TO_PARSE_BYTES: usize = 256 << 10;
/// A body that stops coming must not keep its share of the memory.
const LONGEST_SILENCE: Duration = Duration::from_secs(60);

/// A request's JSON, whatever its `Content-Type` says, for a route that has no dry run.
pub(crate) struct JsonBody(pub(crate) Json);

impl JsonBody {
    fn without_dry_run(body: Json) -> ApiResult<Self> {
        UnknownKeys::Ignore.check(
            code::REQUEST_INVALID,
            body.as_object().into_iter().flat_map(JsonObject::keys),
            &[],
        )?;
        Ok(Self(body))
    }

    /// Reads it as a `T`, all of whose keys it must know. An error says what was expected, and where.
    pub(crate) fn parse<T: DeserializeOwned>(self) -> ApiResult<T> {
        self.parse_with(UnknownKeys::Refuse)
    }

    pub(crate) fn parse_with<T: DeserializeOwned>(self, unknown: UnknownKeys) -> ApiResult<T> {
        let Some(object) = self.0.as_object() else {
            return Err(json::expected(code::REQUEST_INVALID, "an object as the body", &self.0).into());
        };
        unknown.check(code::REQUEST_INVALID, object.keys(), serde_introspect::<T>())?;
        serde_path_to_error::deserialize(self.0).map_err(|cause| {
            let message = format!("The body is not valid: {}.", shortened(&cause.to_string()));
            let locate = |error: Error, segment: &Segment| match segment {
                Segment::Seq { index } => error.at(*index),
                Segment::Map { key } => error.at(key),
                Segment::Enum { .. } | Segment::Unknown => error,
            };
            cause.path().iter().rev().fold(Error::new(code::REQUEST_INVALID, message), locate).into()
        })
    }
}

impl FromRequest for JsonBody {
    type Error = ApiError;
    type Future = LocalBoxFuture<'static, ApiResult<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let (request, payload) = (request.clone(), payload.take());
        Box::pin(async move { Self::without_dry_run(read_json(&request, payload).await?) })
    }
}

/// A body whose keys are all optional, so that `null`, or none at all, stands for `{}`. A route that writes
/// and has no use for a body takes one all the same, so that a `dryRun` in it is refused.
pub(crate) struct OptionalBody(pub(crate) JsonBody);

impl FromRequest for OptionalBody {
    type Error = ApiError;
    type Future = LocalBoxFuture<'static, ApiResult<Self>>;

    fn from_request(request: &HttpRequest, payload: &mut Payload) -> Self::Future {
        let (request, payload) = (request.clone(), payload.take());
        Box::pin(async move {
            let body = read_body(&request, payload, limits::BODY_BYTES).await?;
            let body = if body.is_empty() { Json::Null } else { parse(body).await? };
            JsonBody::without_dry_run(if body.is_null() { serde_json::json!({}) } else { body }).map(Self)
        })
    }
}

pub(crate) async fn read_json(request: &HttpRequest, payload: Payload) -> ApiResult<Json> {
    parse(read_body(request, payload, limits::BODY_BYTES).await?).await
}

pub(crate) async fn parse(body: Bytes) -> ApiResult<Json> {
    let (is_slow, text) = (body.len() >= SLOW_TO_PARSE_BYTES, body.clone());
    let outline = if is_slow { off_thread(move || Outline::of(&text)).await } else { Outline::of(&text) }?;
    ramie_admission::keep(outline.memory_bytes).await?;
    Ok(if is_slow { off_thread(move || outline.parse(&body)).await } else { outline.parse(&body) }?)
}

pub(crate) async fn read_body(request: &HttpRequest, mut payload: Payload, limit: usize) -> ApiResult<Bytes> {
    let check_size = |bytes: usize| match bytes > limit {
        true => {
            Err(Error::new(code::BODY_TOO_LARGE, format!("The body is larger than the limit of {} MiB.", limit >> 20)))
        }
        false => Ok(()),
    };
    let declared =
        request.headers().get(header::CONTENT_LENGTH).and_then(|length| length.to_str().ok()?.parse::<usize>().ok());

    let (mut body, mut received) = (check_size(declared.unwrap_or(0)).map(|()| BytesMut::new()), 0);

    // Most clients read no reply before they have sent all, so a body not far past the limit is read to its end.
    while declared.unwrap_or(received) <= 2 * limit
        && let Some(chunk) = tokio::time::timeout(LONGEST_SILENCE, payload.next()).await.map_err(|_| broken_off())?
    {
        let chunk = chunk
            .map_err(|cause| Error::new(code::REQUEST_INVALID, format!("The body could not be read: {cause}.")))?;
        received += chunk.len();
        body = body.and_then(|mut body| {
            check_size(received)?;
            ramie_admission::receive(received)?;
            body.extend_from_slice(&chunk);
            Ok(body)
        });
    }
    Ok(body?.freeze())
}

fn broken_off() -> Error {
    let message = format!("No more of the body came for {} seconds.", LONGEST_SILENCE.as_secs());
    Error::new(code::REQUEST_INVALID, message)
}
