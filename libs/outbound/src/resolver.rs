//! Name resolution that gives the connector only permitted addresses.
//!
//! The addresses that are vetted are the ones that are dialled, so a name that changes between look-ups gains nothing.

use std::net::SocketAddr;
use std::sync::Arc;

use reqwest::dns::{Addrs, Name, Resolve, Resolving};

use crate::{AddressRules, Error};

pub(crate) struct VettingResolver(pub(crate) Arc<AddressRules>);

impl Resolve for VettingResolver {
    fn resolve(&self, name: Name) -> Resolving {
        let rules = Arc::clone(&self.0);
        Box::pin(async move { Ok(Box::new(permitted_addresses(name.as_str(), &rules).await?.into_iter()) as Addrs) })
    }
}

/// Those of a name's addresses that the rules permit; an error if there are none.
pub(crate) async fn permitted_addresses(host: &str, rules: &AddressRules) -> Result<Vec<SocketAddr>, Error> {
    let found = tokio::net::lookup_host((host, 0)).await.into_iter().flatten();
    let (permitted, refused): (Vec<_>, Vec<_>) = found.partition(|socket| rules.permits(socket.ip()));
    if !permitted.is_empty() {
        return Ok(permitted);
    }
    let host = host.to_owned();
    // IPv4 sorts first, and is the family that a local server most often listens on.
    Err(match refused.iter().map(SocketAddr::ip).min() {
        Some(address) => Error::Refused { host, address },
        None => Error::Unresolved { host },
    })
}
