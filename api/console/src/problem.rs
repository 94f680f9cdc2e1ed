//! Why a page can't be shown, as a page.

use actix_web::http::StatusCode;
use actix_web::{HttpResponse, ResponseError};
use maud::{Markup, html};
use ramie_domain::error::Class;
use ramie_domain::{Error, Json, code};

use crate::response;
use crate::ui::{self, frame};

pub(crate) type Result<T = HttpResponse> = std::result::Result<T, Problem>;

#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub(crate) struct Problem {
    status: StatusCode,
    message: String,
    hint: Option<String>,
}

impl Problem {
    pub(crate) fn not_found(message: impl Into<String>) -> Self {
        Self { status: StatusCode::NOT_FOUND, message: message.into(), hint: None }
    }

    /// From the result in a failed command's envelope.
    pub(crate) fn of_command(error: &Json) -> Self {
        Self {
            status: if error["name"] == code::FORBIDDEN.name { StatusCode::FORBIDDEN } else { StatusCode::BAD_REQUEST },
            message: ui::text(&error["message"]).into_owned(),
            hint: error["data"]["hint"].as_str().map(str::to_owned),
        }
    }

    /// For a page that can go on without what failed.
    pub(crate) fn notice(&self) -> Markup {
        html! { p.notice.bad role="alert" { (self.message) @if let Some(hint) = &self.hint { " " (hint) } } }
    }
}

impl From<Error> for Problem {
    fn from(error: Error) -> Self {
        let status = match error.class() {
            _ if error.code() == code::TYPE_NOT_FOUND => StatusCode::NOT_FOUND,
            Class::NotFound => StatusCode::NOT_FOUND,
            Class::Forbidden => StatusCode::FORBIDDEN,
            Class::RateLimited => StatusCode::TOO_MANY_REQUESTS,
            Class::Unavailable | Class::Retry => StatusCode::SERVICE_UNAVAILABLE,
            Class::Full => StatusCode::INSUFFICIENT_STORAGE,
            Class::InDoubt => StatusCode::GATEWAY_TIMEOUT,
            Class::Internal => StatusCode::INTERNAL_SERVER_ERROR,
            _ => StatusCode::BAD_REQUEST,
        };
        Self { status, message: error.message().to_owned(), hint: error.hint().map(str::to_owned) }
    }
}

impl ResponseError for Problem {
    fn status_code(&self) -> StatusCode {
        self.status
    }

    fn error_response(&self) -> HttpResponse {
        let title = match self.status {
            StatusCode::NOT_FOUND => "Not found",
            StatusCode::FORBIDDEN => "Not allowed",
            _ => "This page can't be shown",
        };
        let content = html! {
            p { (self.message) }
            @if let Some(hint) = &self.hint { p.muted { (hint) } }
            a.button href="/" { "Back to the databases" }
        };
        response::page(self.status, frame::alone(title, content))
    }
}
