//! One hop of a call, and how a redirect turns it into the next.

use bytes::Bytes;
use reqwest::header::{ACCEPT, HeaderMap, LOCATION};
use reqwest::{Method, StatusCode};
use url::Url;

use crate::Error;
use crate::target::label;

/// What is sent to one server.
pub(crate) struct Hop {
    pub(crate) method: Method,
    pub(crate) url: Url,
    pub(crate) headers: HeaderMap,
    pub(crate) body: Option<Bytes>,
}

/// Where a reply redirects to, if it does.
pub(crate) fn location(from: &Url, status: StatusCode, headers: &HeaderMap) -> Option<Url> {
    if !matches!(status.as_u16(), 301..=303 | 307 | 308) {
        return None;
    }
    from.join(std::str::from_utf8(headers.get(LOCATION)?.as_bytes()).ok()?).ok()
}

impl Hop {
    /// The hop that follows a redirect. Any header or body may hold a credential, so another host gets neither.
    pub(crate) fn redirected(mut self, status: StatusCode, to: Url) -> Result<Self, Error> {
        if matches!(status.as_u16(), 301..=303) && self.method != Method::HEAD {
            self.method = Method::GET;
            self.body = None;
        }
        if !is_same_party(&self.url, &to) {
            if self.body.is_some() {
                return Err(Error::BodyRedirected { from: label(&self.url), to: label(&to) });
            }
            self.headers = self.headers.remove(ACCEPT).map(|accept| (ACCEPT, accept)).into_iter().collect();
        }
        Ok(Self { url: to, ..self })
    }
}

/// The same origin, or the same host stepping up to HTTPS on the usual ports.
fn is_same_party(from: &Url, to: &Url) -> bool {
    let is_upgrade = from.host() == to.host() && to.scheme() == "https" && from.port().is_none() && to.port().is_none();
    from.origin() == to.origin() || is_upgrade
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn credentials_stay_with_one_origin_or_its_https_twin() {
        for (from, to, same) in [
            ("http://a.example/x", "http://a.example:80/y", true),
            ("http://a.example", "https://a.example", true),
            ("https://a.example", "http://a.example", false),
            ("https://a.example", "https://a.example:8443", false),
            ("https://a.example", "https://cdn.a.example", false),
        ] {
            assert_eq!(is_same_party(&from.parse().unwrap(), &to.parse().unwrap()), same, "{from} to {to}");
        }
    }
}
