//! What makes a URL one that can be called, and how to speak of it without giving away its secrets.

use std::net::IpAddr;

use url::{Host, Url};

use crate::{AddressRules, Error, limits};

/// Parses an absolute `http` or `https` URL. It does not look at where the URL leads.
pub fn parse_url(text: &str) -> Result<Url, Error> {
    let url = Url::parse(text).map_err(|error| match error {
        url::ParseError::RelativeUrlWithoutBase => not_http(),
        other => Error::InvalidUrl(other.to_string()),
    })?;
    check_form(&url)?;
    Ok(url)
}

/// Checks all that can be checked without resolving a name. The resolver never sees a literal address.
pub(crate) fn vet(url: &Url, rules: &AddressRules) -> Result<(), Error> {
    check_form(url)?;
    let address = match url.host() {
        Some(Host::Ipv4(address)) => IpAddr::from(address),
        Some(Host::Ipv6(address)) => IpAddr::from(address),
        Some(Host::Domain(_)) | None => return Ok(()),
    };
    if rules.permits(address) { Ok(()) } else { Err(Error::Refused { host: address.to_string(), address }) }
}

pub fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        Some(Host::Domain(name)) => name == "localhost",
        None => false,
    }
}

/// The host and any port: the only part of a URL that an error may show.
pub(crate) fn label(url: &Url) -> String {
    url[url::Position::BeforeHost..url::Position::AfterPort].to_owned()
}

fn check_form(url: &Url) -> Result<(), Error> {
    if !matches!(url.scheme(), "http" | "https") {
        return Err(not_http());
    }
    if url.as_str().len() > limits::URL_BYTES {
        return Err(Error::InvalidUrl(format!("it is longer than the limit of {} bytes", limits::URL_BYTES)));
    }
    Ok(())
}

fn not_http() -> Error {
    Error::InvalidUrl("it must begin with http:// or https://".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_absolute_http_urls_parse() {
        let too_long = format!("https://shop.example/{}", "a".repeat(limits::URL_BYTES));
        for text in ["", "/hook", "localhost:80", "ftp://shop.example", "file:///notes", "http://", &too_long] {
            assert!(matches!(parse_url(text), Err(Error::InvalidUrl(_))), "{text}");
        }
    }

    #[test]
    fn every_spelling_of_a_literal_address_is_vetted() {
        for host in ["127.0.0.1", "127.1", "2130706433", "0x7f000001", "0177.0.0.1", "[::1]", "[::ffff:7f00:1]", "0"] {
            let url = parse_url(&format!("http://{host}/")).unwrap();
            assert!(matches!(vet(&url, &AddressRules::default()), Err(Error::Refused { .. })), "{host}");
        }
    }

    #[test]
    fn a_label_is_only_the_host_and_port() {
        assert_eq!(label(&parse_url("https://me:pw@shop.example:8443/key?token=1#x").unwrap()), "shop.example:8443");
    }
}
