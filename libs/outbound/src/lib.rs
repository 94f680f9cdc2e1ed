//! The one HTTP client through which Ramie calls URLs that its users chose: webhooks, connectors and uploads.
//!
//! It reaches only the addresses that [`AddressRules`] permit, whether a URL holds the address, a name resolves to it
//! or a redirect leads to it. Every call has a time limit and every reply a size limit. An [`Error`] names the host
//! and nothing else of a URL, since the rest often holds a secret.

mod client;
mod error;
mod limits;
mod redirect;
mod request;
mod resolver;
mod response;
mod retry_after;
mod roots;
mod rules;
mod target;

pub use client::Client;
pub use error::Error;
pub use request::Request;
pub use reqwest::{Method, StatusCode, header};
pub use response::Response;
pub use roots::public_roots_as_pem;
pub use rules::{AddressRules, InvalidRange};
pub use target::{is_loopback, parse_url};
pub use url::Url;
