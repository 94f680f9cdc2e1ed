//! Why an outbound call failed, in words that are safe to log and to show.

use std::net::IpAddr;
use std::time::Duration;

use crate::limits;

/// A failed outbound call. It never holds a URL's credentials, path or query.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the URL is not valid: {0}")]
    InvalidUrl(String),
    #[error("the header \"{0}\" is not valid")]
    InvalidHeader(String),
    #[error(
        "{} is not a public address; to reach it, start the server with --allow-outbound {}",
        describe(host, *address),
        ipnet::IpNet::from(*address)
    )]
    Refused { host: String, address: IpAddr },
    #[error("the name {host} could not be resolved")]
    Unresolved { host: String },
    #[error("the connection to {host} failed: {cause}")]
    Connection { host: String, cause: String },
    #[error("the call to {host} timed out after {after:?}")]
    Timeout { host: String, after: Duration },
    #[error("the reply from {host} is larger than the limit of {}", readable_size(*limit))]
    TooLarge { host: String, limit: u64 },
    #[error("{host} redirected more than {} times", limits::REDIRECTS)]
    TooManyRedirects { host: String },
    #[error("{from} redirected to {to}, and a request's body is never passed on to another host")]
    BodyRedirected { from: String, to: String },
    #[error("the HTTP client could not be set up: {0}")]
    Setup(String),
}

impl Error {
    /// Whether the same call might work if it were made again later.
    pub fn is_transient(&self) -> bool {
        matches!(self, Self::Unresolved { .. } | Self::Connection { .. } | Self::Timeout { .. })
    }

    /// Keeps only the innermost cause, because reqwest's own message holds the whole URL.
    pub(crate) fn from_transport(host: &str, error: reqwest::Error) -> Self {
        let error = error.without_url();
        if error.is_connect() && error.is_timeout() {
            return Self::Timeout { host: host.to_owned(), after: limits::CONNECT_TIME };
        }
        let mut cause: &(dyn std::error::Error + 'static) = &error;
        while let Some(inner) = cause.source() {
            cause = inner;
        }
        match cause.downcast_ref::<Self>() {
            Some(from_resolver) => from_resolver.clone(),
            None => Self::Connection { host: host.to_owned(), cause: cause.to_string() },
        }
    }
}

fn describe(host: &str, address: IpAddr) -> String {
    let address = address.to_string();
    if host == address { address } else { format!("{host} ({address})") }
}

fn readable_size(bytes: u64) -> String {
    [(1 << 30, "GiB"), (1 << 20, "MiB"), (1 << 10, "KiB")]
        .into_iter()
        .find(|&(unit, _)| bytes >= unit && bytes.is_multiple_of(unit))
        .map_or_else(|| format!("{bytes} bytes"), |(unit, name)| format!("{} {name}", bytes / unit))
}
