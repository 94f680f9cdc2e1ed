//! The gate that every request passes before its handler: is there a rule for its route, who is calling, and may they?

mod credentials;
mod rate_limit;
mod rules;

use std::future::{Ready, ready};

use actix_web::body::BoxBody;
use actix_web::dev::{Payload, ServiceRequest, ServiceResponse};
use actix_web::middleware::Next;
use actix_web::{FromRequest, HttpMessage, HttpRequest, HttpResponse, ResponseError, web};
use ramie_admission::{Client, Work};
use ramie_domain::{Actor, Error, Result, code, keys};
use ramie_engine::Engine;
use tokio::sync::watch;
use url::form_urlencoded;

pub(crate) use self::credentials::{is_same_origin, session_cookie, token as presented_token};
use self::rate_limit::RateLimit;
use self::rules::{Route, Rule, Rules};
use crate::error::{ApiError, ApiResult, route_not_found};
use crate::metrics::{Answered, RequestCounts};
use crate::reply::counted;
use crate::{ServerSettings, Workspace, strict};

pub(crate) struct Gate {
    engine: Engine,
    /// If resets replace the workspace that the server started with.
    latest: Option<watch::Receiver<Workspace>>,
    is_strict: bool,
    rules: Rules,
    rate_limit: Option<RateLimit>,
    pub(crate) requests: RequestCounts,
}

impl Gate {
    pub(crate) fn new(settings: &ServerSettings) -> Self {
        let is_ephemeral = settings.resets.is_some();
        Self {
            engine: settings.workspace.borrow().engine.clone(),
            latest: is_ephemeral.then(|| settings.workspace.clone()),
            is_strict: settings.is_strict,
            rules: Rules::new(is_ephemeral),
            rate_limit: settings.rate_limit.map(RateLimit::new),
            requests: RequestCounts::default(),
        }
    }

    /// The reply that turns the request away, if any.
    async fn refusal(&self, engine: &Engine, request: &HttpRequest, route: Option<&Route>) -> Option<HttpResponse> {
        let error = match route {
            Some(route) if route.rule == Rule::Page => {
                return Some(ramie_console::refusal(request, self.check(engine, request, route).await.err()?));
            }
            Some(route) => self.check(engine, request, route).await.err()?,
            None => match self.rules.methods_of(request.match_info().as_str()) {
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

    async fn check(&self, engine: &Engine, request: &HttpRequest, route: &Route) -> Result<()> {
        let rule = route.rule;
        if rule == Rule::Public {
            return Ok(());
        }
        let token = if rule == Rule::Page { credentials::page_token(request) } else { credentials::token(request) };
        let actor = engine.authenticate(token?).await?;
        match &self.rate_limit {
            // A test must not inherit the requests of the one before it.
            Some(rate_limit) if route.path == rules::RESET && actor.is_admin() => rate_limit.clear(),
            Some(rate_limit) => rate_limit.count(&actor)?,
            None => {}
        }
        if matches!(rule, Rule::Admin | Rule::AdminWrites) {
            actor.require_admin("do this")?;
        }
        if matches!(rule, Rule::Writes | Rule::AdminWrites) {
            actor.require_write()?;
        }
        refuse_stray_dry_run(request)?;
        if self.is_strict {
            strict::admit(request, (route.method, route.path), &actor)?;
        }
        request.extensions_mut().insert(actor);
        Ok(())
    }
}

/// Unknown parameters are ignored, but whoever asks for a dry run must not get a write. Only an import has one.
fn refuse_stray_dry_run(request: &HttpRequest) -> Result<()> {
    if request.method().is_safe() || request.match_info().as_str() == "/api/import" {
        return Ok(());
    }
    let mut names = form_urlencoded::parse(request.query_string().as_bytes()).map(|(name, _)| name);
    match names.find(|name| keys::asks_for_dry_run(name)) {
        Some(name) => Err(keys::no_dry_run(code::REQUEST_INVALID, &name)),
        None => Ok(()),
    }
}

pub(crate) async fn admit(
    gate: web::Data<Gate>,
    mut request: ServiceRequest,
    next: Next<BoxBody>,
) -> actix_web::Result<ServiceResponse> {
    // A request stays with the workspace that it came to, so none writes across a reset.
    let latest = gate.latest.as_ref().map(|latest| latest.borrow().clone());
    let engine = latest.as_ref().map_or(&gate.engine, |latest| &latest.engine);
    if let Some(latest) = &latest {
        latest.attach_to(&mut request);
    }
    // The path as the router reads it, with its escapes decoded.
    let route = gate.rules.find(request.method(), request.match_info().as_str());
    let response = match gate.refusal(engine, request.request(), route).await {
        Some(refusal) => request.into_response(refusal),
        None => {
            let client = request.extensions().get::<Actor>().map_or(Client::Stranger, Client::of);
            let respond = async {
                let response = next.call(request).await?;
                // What strangers get is built into the binary.
                let is_shared = client == Client::Stranger;
                actix_web::Result::<_>::Ok(if is_shared { response } else { counted(engine, response).await })
            };
            Work::new(client).run(respond).await?
        }
    };
    let (method, route) = route.map_or(("other", "other"), |route| (route.method, route.path));
    gate.requests.get_or_create(&Answered { method, route, status: response.status().as_u16() }).inc();
    Ok(response)
}

/// Whom the gate let in.
pub(crate) struct Caller(pub(crate) Actor);

impl FromRequest for Caller {
    type Error = ApiError;
    type Future = Ready<ApiResult<Self>>;

    fn from_request(request: &HttpRequest, _: &mut Payload) -> Self::Future {
        let actor = request.extensions().get::<Actor>().cloned();
        ready(actor.map(Self).ok_or_else(|| Error::internal("a public route asked for its caller").into()))
    }
}
