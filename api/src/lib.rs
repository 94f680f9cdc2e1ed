//! The HTTP routes and their OpenAPI document. A handler reads the request, calls the engine and shapes the reply:
//! the rules are elsewhere.

mod auth;
mod body;
mod error;
mod etag;
mod file_body;
mod metrics;
mod openapi;
mod reply;
mod routes;
mod server;
mod settings;
mod strict;
mod workspace;

pub use self::server::Server;
pub use self::settings::ServerSettings;
pub use self::workspace::{Resets, Workspace};
