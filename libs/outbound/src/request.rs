//! Building a call and sending it.

use std::time::Duration;

use bytes::Bytes;
use futures_util::Stream;
use reqwest::Method;
use reqwest::header::{self, HeaderMap, HeaderName, HeaderValue};
use tokio::time::{Instant, timeout_at};
use url::Url;

use crate::redirect::{self, Hop};
use crate::{Client, Error, Response, limits, target};

/// Headers that describe the connection or frame the body. They are the client's to write, whatever a caller passes on.
const TRANSPORT_HEADERS: [HeaderName; 9] = [
    header::ACCEPT_ENCODING,
    header::CONNECTION,
    header::CONTENT_LENGTH,
    header::EXPECT,
    header::HOST,
    header::TE,
    header::TRAILER,
    header::TRANSFER_ENCODING,
    header::UPGRADE,
];

/// A call that has not been sent yet. By default it has 30 seconds and follows no redirect.
#[must_use]
pub struct Request {
    client: Client,
    hop: Hop,
    stream: Option<reqwest::Body>,
    timeout: Duration,
    follows_redirects: bool,
    invalid_header: Option<String>,
}

impl Client {
    pub fn get(&self, url: Url) -> Request {
        self.request(Method::GET, url)
    }

    pub fn post(&self, url: Url) -> Request {
        self.request(Method::POST, url)
    }

    pub fn request(&self, method: Method, url: Url) -> Request {
        let (hop, timeout) = (Hop { method, url, headers: HeaderMap::new(), body: None }, limits::CALL_TIME);
        Request { client: self.clone(), hop, stream: None, timeout, follows_redirects: false, invalid_header: None }
    }
}

impl Request {
    /// Adds a header. A name or value that HTTP doesn't allow makes [`send`](Self::send) fail.
    pub fn header(mut self, name: impl AsRef<str>, value: impl AsRef<[u8]>) -> Self {
        let added = match (HeaderName::try_from(name.as_ref()), HeaderValue::from_bytes(value.as_ref())) {
            (Ok(name), Ok(_)) if TRANSPORT_HEADERS.contains(&name) => true,
            (Ok(name), Ok(mut value)) => {
                value.set_sensitive(true);
                self.hop.headers.try_append(name, value).is_ok()
            }
            _ => false,
        };
        if !added {
            self.invalid_header.get_or_insert_with(|| name.as_ref().escape_debug().take(100).collect());
        }
        self
    }

    pub fn body(mut self, body: impl Into<Bytes>) -> Self {
        self.hop.body = Some(body.into());
        self
    }

    /// Sets a body that is sent as it is read. It can't be sent again, so no redirect is followed.
    pub fn stream(mut self, body: impl Stream<Item = std::io::Result<Bytes>> + Send + 'static) -> Self {
        self.stream = Some(reqwest::Body::wrap_stream(body));
        self
    }

    /// Sets a body that is already JSON text, and its content type.
    pub fn json(self, body: impl Into<Bytes>) -> Self {
        self.header(header::CONTENT_TYPE, "application/json").body(body)
    }

    /// [`Self::stream`] for JSON text, with its length, since many servers take no chunked body.
    pub fn json_stream(
        mut self,
        length: u64,
        body: impl Stream<Item = std::io::Result<Bytes>> + Send + 'static,
    ) -> Self {
        self.hop.headers.insert(header::CONTENT_LENGTH, length.into());
        self.header(header::CONTENT_TYPE, "application/json").stream(body)
    }

    /// Sets the time for the whole call, up to the last byte of the reply.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = timeout;
        self
    }

    /// Follows redirects, vetting each. Another host gets none of this request's headers, and never its body.
    pub fn follow_redirects(mut self) -> Self {
        self.follows_redirects = true;
        self
    }

    /// Sends the request and waits for the reply's headers. Any status is a reply, not an error.
    pub async fn send(self) -> Result<Response, Error> {
        let Self { client, mut hop, mut stream, timeout, follows_redirects, invalid_header } = self;
        let follows_redirects = follows_redirects && stream.is_none();
        if let Some(name) = invalid_header {
            return Err(Error::InvalidHeader(name));
        }
        let deadline = Instant::now() + timeout;
        for _ in 0..=limits::REDIRECTS {
            target::vet(&hop.url, &client.rules)?;
            let host = target::label(&hop.url);
            let mut request = client.http.request(hop.method.clone(), hop.url.clone()).headers(hop.headers.clone());
            if let Some(body) = stream.take().or_else(|| hop.body.clone().map(Into::into)) {
                request = request.body(body);
            }
            let reply = match timeout_at(deadline, request.send()).await {
                Ok(sent) => sent.map_err(|error| Error::from_transport(&host, error))?,
                Err(_) => return Err(Error::Timeout { host, after: timeout }),
            };
            match redirect::location(&hop.url, reply.status(), reply.headers()) {
                Some(to) if follows_redirects => hop = hop.redirected(reply.status(), to)?,
                _ => return Ok(Response { reply, host, deadline, timeout }),
            }
        }
        Err(Error::TooManyRedirects { host: target::label(&hop.url) })
    }
}
