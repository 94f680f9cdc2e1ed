//! The client itself: its connection pool, its trust roots and its address rules.

use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;

use url::Url;

use crate::resolver::{VettingResolver, permitted_addresses};
use crate::roots::public_roots;
use crate::{AddressRules, Error, limits, parse_url, target};

/// The guarded HTTP client. Clones share one connection pool.
#[derive(Debug, Clone)]
pub struct Client {
    pub(crate) http: reqwest::Client,
    pub(crate) rules: Arc<AddressRules>,
}

impl Client {
    /// It uses no proxy, which would resolve names itself, out of the rules' sight.
    pub fn new(rules: AddressRules) -> Result<Self, Error> {
        Self::build(rules, verifying()?.no_proxy())
    }

    /// For a command that calls the server which its user has named. It reaches any address, and heeds `HTTPS_PROXY`,
    /// `HTTP_PROXY`, `ALL_PROXY` and `NO_PROXY`. But plain HTTP to this machine is never handed to a proxy, which would
    /// read the token and could not reach the server.
    pub fn for_command_line(server: &str) -> Result<Self, Error> {
        let rules = AddressRules::unrestricted();
        match parse_url(server) {
            Ok(url) if url.scheme() == "http" && target::is_loopback(&url) => Self::new(rules),
            _ => Self::build(rules, verifying()?),
        }
    }

    /// For asking a server on this machine whether it is up, which sends and learns no secret. It takes any
    /// certificate, since the server's is made out to its public name, or is its own.
    pub fn for_local_health_check() -> Result<Self, Error> {
        // Fails only if it is installed already.
        let _ = provider().install_default();
        Self::build(
            AddressRules::unrestricted(),
            reqwest::Client::builder().no_proxy().tls_danger_accept_invalid_certs(true),
        )
    }

    fn build(rules: AddressRules, builder: reqwest::ClientBuilder) -> Result<Self, Error> {
        let rules = Arc::new(rules);
        let http = builder
            .user_agent(concat!("Ramie/", env!("CARGO_PKG_VERSION")))
            .dns_resolver(VettingResolver(Arc::clone(&rules)))
            .redirect(reqwest::redirect::Policy::none())
            .connect_timeout(limits::CONNECT_TIME)
            .pool_idle_timeout(limits::IDLE_CONNECTION)
            .build()
            .map_err(|error| Error::Setup(error.to_string()))?;
        Ok(Self { http, rules })
    }

    /// Parses a URL that is to be called later, and refuses it if it is malformed or leads to a refused address.
    ///
    /// Nothing is sent. A name that doesn't resolve passes, since it may by the time it is called, and each call is
    /// vetted anyway.
    pub async fn check(&self, url: &str) -> Result<Url, Error> {
        let url = parse_url(url)?;
        target::vet(&url, &self.rules)?;
        if let Some(name) = url.domain()
            && let Ok(Err(refusal @ Error::Refused { .. })) =
                tokio::time::timeout(limits::CHECK_TIME, permitted_addresses(name, &self.rules)).await
        {
            return Err(refusal);
        }
        Ok(url)
    }

    /// The addresses of a host that may be called, for a protocol other than HTTP. Connect to these, not to the name.
    pub async fn resolve(&self, host: &str) -> Result<Vec<IpAddr>, Error> {
        let resolving = permitted_addresses(host.trim_matches(['[', ']']), &self.rules);
        let resolved = tokio::time::timeout(limits::CONNECT_TIME, resolving).await;
        Ok(resolved.map_err(|_| Error::Unresolved { host: host.to_owned() })??.iter().map(SocketAddr::ip).collect())
    }
}

#[allow(deprecated, reason = "ring lacks post-quantum key exchange, but is far lighter to build than aws-lc")]
fn provider() -> rustls::crypto::CryptoProvider {
    rustls::crypto::ring::default_provider()
}

fn verifying() -> Result<reqwest::ClientBuilder, Error> {
    let mut roots = rustls::RootCertStore::empty();
    roots.add_parsable_certificates(public_roots());
    let builder = rustls::ClientConfig::builder_with_provider(Arc::new(provider()))
        .with_safe_default_protocol_versions()
        .map_err(|error| Error::Setup(error.to_string()))?;
    Ok(reqwest::Client::builder()
        .tls_backend_preconfigured(builder.with_root_certificates(roots).with_no_client_auth()))
}
