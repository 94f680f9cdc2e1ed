//! Errors outside a command: a fitting status, with `{"name", "message"}`.

use actix_web::http::{StatusCode, header};
use actix_web::{HttpRequest, HttpResponse, ResponseError};
use ramie_domain::error::{Class, shortened};
use ramie_domain::{Error, Json, JsonObject, code};
use utoipa::ToSchema;

pub(crate) type ApiResult<T = HttpResponse> = Result<T, ApiError>;

#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub(crate) struct ApiError(#[from] pub(crate) Error);

/// What went wrong.
#[derive(ToSchema)]
#[schema(as = Error)]
#[expect(dead_code, reason = "describes how `ramie_domain::Error` serialises")]
pub(crate) struct ErrorBody {
    /// Stable, for programs to switch on.
    #[schema(example = "entity.error/schema-field-not-found")]
    name: String,
    message: String,
    /// Where they help: `path`, the place in the request; `hint`; `type`; `field`.
    #[schema(value_type = Object)]
    data: JsonObject,
}

impl ResponseError for ApiError {
    fn status_code(&self) -> StatusCode {
        match self.0.class() {
            Class::Invalid => StatusCode::BAD_REQUEST,
            Class::Unauthorized => StatusCode::UNAUTHORIZED,
            Class::Forbidden => StatusCode::FORBIDDEN,
            Class::NotFound => StatusCode::NOT_FOUND,
            Class::Conflict => StatusCode::CONFLICT,
            Class::Gone => StatusCode::GONE,
            Class::Stale => StatusCode::PRECONDITION_FAILED,
            Class::TooLarge => StatusCode::PAYLOAD_TOO_LARGE,
            Class::RateLimited => StatusCode::TOO_MANY_REQUESTS,
            Class::Unavailable | Class::Retry => StatusCode::SERVICE_UNAVAILABLE,
            Class::Full => StatusCode::INSUFFICIENT_STORAGE,
            Class::InDoubt => StatusCode::GATEWAY_TIMEOUT,
            Class::Internal => StatusCode::INTERNAL_SERVER_ERROR,
        }
    }

    fn error_response(&self) -> HttpResponse {
        let mut response = HttpResponse::build(self.status_code());
        match self.0.class() {
            Class::Unauthorized => response.insert_header((header::WWW_AUTHENTICATE, "Bearer")),
            Class::RateLimited | Class::Unavailable | Class::Retry => {
                let seconds = self.0.data("retryAfter").and_then(Json::as_u64).unwrap_or(1);
                response.insert_header((header::RETRY_AFTER, seconds))
            }
            _ => &mut response,
        }
        .json(&self.0)
    }
}

pub(crate) fn route_not_found(request: &HttpRequest) -> Error {
    Error::new(code::ROUTE_NOT_FOUND, format!("There is no route {} {}.", request.method(), shortened(request.path())))
        .with_hint("The routes are listed at /api/docs.")
}
