//! The gate that every request passes before its handler: is there a rule for its route, who is calling, and may they?

mod credentials;
mod rate_limit;
mod rules;

use std::future::{Ready, ready};
use std::num::NonZeroU32;

use actix_web::body::{EitherBody, MessageBody};
use actix_web::dev::{Payload, ServiceRequest, ServiceResponse};
use actix_web::middleware::Next;
use actix_web::{FromRequest, HttpMessage, HttpRequest, HttpResponse, ResponseError, web};
use ramie_domain::{Actor, Error, Result};
use ramie_engine::Engine;

pub(crate) use self::credentials::{is_same_origin, session_cookie, token as presented_token};
use self::rate_limit::RateLimit;
use self::rules::{Rule, Rules};
use crate::error::{ApiError, ApiResult, route_not_found};

pub(crate) struct Gate {
    engine: Engine,
    rules: Rules,
    rate_limit: Option<RateLimit>,
}

impl Gate {
    pub(crate) fn new(engine: Engine, rate_limit: Option<NonZeroU32>) -> Self {
        Self { engine, rules: Rules::new(), rate_limit: rate_limit.map(RateLimit::new) }
    }

    /// The reply that turns the request away, if any.
    async fn refusal(&self, request: &HttpRequest) -> Option<HttpResponse> {
        // The path as the router reads it, with its escapes decoded.
        let path = request.match_info().as_str();
        let error = match self.rules.find(request.method(), path) {
            Some(Rule::Page) => {
                return Some(ramie_console::refusal(request, self.check(request, Rule::Page).await.err()?));
            }
            Some(rule) => self.check(request, rule).await.err()?,
            None => match self.rules.methods_of(path) {
                methods if methods.is_empty() => route_not_found(request),
                methods => {
                    return Some(
                        HttpResponse::MethodNotAllowed()
                            .insert_header(("Allow", methods.join(", ")))
                            .json(route_not_found(request)),
                    );
                }
            },
        };
        Some(ApiError(error).error_response())
    }

    async fn check(&self, request: &HttpRequest, rule: Rule) -> Result<()> {
        if rule == Rule::Public {
            return Ok(());
        }
        let token = if rule == Rule::Page { credentials::page_token(request) } else { credentials::token(request) };
        let actor = self.engine.authenticate(token?).await?;
        if let Some(rate_limit) = &self.rate_limit {
            rate_limit.count(&actor)?;
        }
        if rule == Rule::AdminWrites {
            actor.require_admin("do this")?;
        }
        if matches!(rule, Rule::Writes | Rule::AdminWrites) {
            actor.require_write()?;
        }
        request.extensions_mut().insert(actor);
        Ok(())
    }
}

pub(crate) async fn admit<B: MessageBody>(
    gate: web::Data<Gate>,
    request: ServiceRequest,
    next: Next<B>,
) -> actix_web::Result<ServiceResponse<EitherBody<B>>> {
    Ok(match gate.refusal(request.request()).await {
        Some(refusal) => request.into_response(refusal).map_into_right_body(),
        None => next.call(request).await?.map_into_left_body(),
    })
}

/// Whom the gate let in.
pub(crate) struct Caller(pub(crate) Actor);

impl FromRequest for Caller {
    type Error = ApiError;
    type Future = Ready<ApiResult<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let actor = request.extensions_mut().remove::<Actor>();
        ready(actor.map(Self).ok_or_else(|| Error::internal("a public route asked for its caller").into()))
    }
}
