//! The one list of routes is read both to serve them and to describe them. A worker that only serves is spared the
//! time and memory that describing takes.

use actix_web::Route;
use actix_web::dev::HttpServiceFactory;
use actix_web::web::ServiceConfig;
use utoipa_actix_web::OpenApiFactory;
use utoipa_actix_web::service_config::ServiceConfig as DescribedConfig;

pub(crate) trait Registry {
    fn service(&mut self, handler: impl HttpServiceFactory + OpenApiFactory + 'static) -> &mut Self;

    /// One that is left out of the OpenAPI document.
    fn route(&mut self, path: &str, route: Route) -> &mut Self;
}

impl Registry for ServiceConfig {
    fn service(&mut self, handler: impl HttpServiceFactory + OpenApiFactory + 'static) -> &mut Self {
        ServiceConfig::service(self, handler)
    }

    fn route(&mut self, path: &str, route: Route) -> &mut Self {
        ServiceConfig::route(self, path, route)
    }
}

impl Registry for DescribedConfig<'_> {
    fn service(&mut self, handler: impl HttpServiceFactory + OpenApiFactory + 'static) -> &mut Self {
        DescribedConfig::service(self, handler)
    }

    fn route(&mut self, _: &str, _: Route) -> &mut Self {
        self
    }
}
