//! The HTTP routes and their OpenAPI document. A handler reads the request, calls the engine and shapes the reply:
//! the rules are elsewhere.

mod auth;
mod body;
mod body_budget;
mod error;
mod etag;
mod file_body;
mod metrics;
mod openapi;
mod routes;
mod server;

pub use self::server::{Server, ServerSettings};
