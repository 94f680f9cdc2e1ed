//! What a server is started with.

use std::net::TcpListener;
use std::num::NonZeroU32;

use tokio::sync::watch;

use crate::{Resets, Workspace};

pub struct ServerSettings {
    pub listener: TcpListener,
    pub tls: Option<rustls::ServerConfig>,
    /// Requests a second for each token.
    pub rate_limit: Option<NonZeroU32>,
    /// The origins whose pages may call the API, or `*`.
    pub cors_origins: Vec<String>,
    pub workspace: watch::Receiver<Workspace>,
    /// Only an ephemeral workspace has them, and only then may `workspace` change.
    pub resets: Option<Resets>,
    /// Whether to refuse what Fibery is known to refuse.
    pub is_strict: bool,
}
