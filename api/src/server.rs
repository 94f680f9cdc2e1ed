//! The HTTP server.

use std::io;
use std::num::NonZero;
use std::sync::Arc;
use std::time::{Duration, Instant};

use actix_cors::Cors;
use actix_web::body::MessageBody;
use actix_web::dev::{ServiceRequest, ServiceResponse};
use actix_web::http::ConnectionType;
use actix_web::middleware::{Condition, Next, NormalizePath, from_fn};
use actix_web::{App, HttpServer, web};
use ramie_domain::error::shortened;
use ramie_domain::{Error, code};
use tokio_util::sync::CancellationToken;

use crate::auth::{self, Gate};
use crate::error::{ApiError, route_not_found};
use crate::{ServerSettings, Workspace, openapi, routes};

/// How long running requests get to end once the server is told to stop.
const STOP_SECONDS: u64 = 60;
/// Longer than clients keep an idle connection, so that they never reuse one that we are closing.
const KEEP_ALIVE: Duration = Duration::from_secs(120);
/// Each may hold a request's head of 128 KiB. Further clients wait until one is closed.
const CONNECTIONS: usize = 6000;
/// Past this, none is kept open after its reply, so that idle ones can't keep new clients out.
const KEPT_CONNECTIONS: usize = 4500;

/// Each open connection has a clone, so that they can be counted.
#[derive(Clone, Default)]
struct Open(Arc<()>);

pub struct Server(actix_web::dev::Server);

impl Server {
    /// Serves once it is [run](Self::run). When `stop` is cancelled, it lets running requests end.
    pub fn new(settings: ServerSettings, stop: CancellationToken) -> io::Result<Self> {
        let gate = web::Data::new(Gate::new(&settings));
        let Workspace { engine, connectors } = settings.workspace.borrow().clone();
        let (engine, connectors) = (web::Data::new(engine), web::Data::new(connectors));
        let resets = web::Data::new(settings.resets);
        let workers = std::thread::available_parallelism().map_or(1, NonZero::get);
        let open = Open::default();
        let server = HttpServer::new(move || {
            App::new()
                .configure(routes::configure)
                .configure(openapi::configure)
                .configure(ramie_console::configure)
                .app_data(gate.clone())
                .app_data(engine.clone())
                .app_data(connectors.clone())
                .app_data(resets.clone())
                .app_data(web::QueryConfig::default().error_handler(|cause, _| invalid("query string", cause)))
                .app_data(
                    web::PathConfig::default().error_handler(|_, request| ApiError(route_not_found(request)).into()),
                )
                .wrap(from_fn(auth::admit))
                .wrap(Condition::new(!settings.cors_origins.is_empty(), cors(&settings.cors_origins)))
                .wrap(from_fn(close_if_crowded))
                .wrap(from_fn(log_request))
                .wrap(NormalizePath::trim())
        })
        .on_connect(move |_, data| drop(data.insert(open.clone())))
        .workers(workers)
        .max_connections(CONNECTIONS.div_ceil(workers))
        .keep_alive(KEEP_ALIVE)
        .tcp_nodelay(true)
        // A client that has gone should stop its query.
        .h1_allow_half_closed(false)
        .shutdown_signal(stop.cancelled_owned())
        .shutdown_timeout(STOP_SECONDS);

        let server = match settings.tls {
            Some(tls) => server.listen_rustls_0_23(settings.listener, tls)?,
            None => server.listen(settings.listener)?,
        };
        Ok(Self(server.run()))
    }

    pub async fn run(self) -> io::Result<()> {
        self.0.await
    }
}

fn invalid(what: &str, cause: impl std::fmt::Display) -> actix_web::Error {
    ApiError(Error::new(code::REQUEST_INVALID, format!("The {what} is not valid: {}.", shortened(&cause.to_string()))))
        .into()
}

/// Without credentials: another origin's page must send a token, and can't ride on the session's cookie.
fn cors(origins: &[String]) -> Cors {
    let origins = origins.to_vec();
    Cors::default()
        .allowed_origin_fn(move |origin, _| origins.iter().any(|allowed| allowed == "*" || origin == allowed.as_str()))
        .allow_any_method()
        .allow_any_header()
        .expose_any_header()
        .max_age(3600)
}

async fn close_if_crowded(
    request: ServiceRequest,
    next: Next<impl MessageBody>,
) -> actix_web::Result<ServiceResponse<impl MessageBody>> {
    let mut response = next.call(request).await?;
    if response.request().conn_data::<Open>().is_some_and(|open| Arc::strong_count(&open.0) > KEPT_CONNECTIONS) {
        response.response_mut().head_mut().set_connection_type(ConnectionType::Close);
    }
    Ok(response)
}

/// Logs the route's pattern and not the path, which may hold a secret.
async fn log_request(
    request: ServiceRequest,
    next: Next<impl MessageBody>,
) -> actix_web::Result<ServiceResponse<impl MessageBody>> {
    let started = Instant::now();
    let response = next.call(request).await?;
    tracing::debug!(
        method = %response.request().method(),
        route = response.request().match_pattern(),
        status = response.status().as_u16(),
        elapsed = ?started.elapsed(),
        "request",
    );
    Ok(response)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_compose_file_waits_for_longer_than_a_stop_takes() {
        let (_, rest) = include_str!("../../docker-compose.yml").split_once("stop_grace_period: ").unwrap();
        assert!(rest.split_once('s').unwrap().0.parse::<u64>().unwrap() > super::STOP_SECONDS);
    }
}
