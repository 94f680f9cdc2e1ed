//! A reply, whose body can be read only up to a limit. Limits count the bytes after gzip is undone.

use std::fmt;
use std::time::Duration;

use bytes::Bytes;
use futures_util::StreamExt;
use futures_util::stream::BoxStream;
use reqwest::StatusCode;
use reqwest::header::HeaderMap;
use tokio::time::{Instant, timeout_at};
use url::Url;

use crate::{Error, limits, retry_after};

/// A reply whose headers have arrived.
pub struct Response {
    pub(crate) reply: reqwest::Response,
    pub(crate) host: String,
    pub(crate) deadline: Instant,
    pub(crate) timeout: Duration,
}

impl Response {
    pub fn status(&self) -> StatusCode {
        self.reply.status()
    }

    pub fn headers(&self) -> &HeaderMap {
        self.reply.headers()
    }

    /// A header's value, if it is there and is ASCII.
    pub fn header(&self, name: impl AsRef<str>) -> Option<&str> {
        self.headers().get(name.as_ref())?.to_str().ok()
    }

    /// The URL that answered, after any redirects.
    pub fn url(&self) -> &Url {
        self.reply.url()
    }

    /// How long the server asks us to wait. It may be any length: the caller sets its own ceiling.
    pub fn retry_after(&self) -> Option<Duration> {
        retry_after::parse(self.header(reqwest::header::RETRY_AFTER)?, chrono::Utc::now())
    }

    /// The whole body, or an error as soon as it is known to be longer than `limit`.
    pub async fn bytes(self, limit: usize) -> Result<Bytes, Error> {
        let mut body = Vec::new();
        let mut chunks = self.stream(limit as u64)?;
        while let Some(chunk) = chunks.next().await {
            body.extend_from_slice(&chunk?);
        }
        Ok(body.into())
    }

    /// As much of the body's first `limit` bytes as arrives, for a reply that matters mostly by its status.
    pub async fn prefix(mut self, limit: usize) -> Bytes {
        let mut body = Vec::new();
        while body.len() < limit
            && let Ok(Some(chunk)) = self.chunk().await
        {
            body.extend_from_slice(&chunk);
        }
        body.truncate(limit);
        body.into()
    }

    /// The body piece by piece, for a download. The stream ends with an error once it passes `limit`.
    pub fn stream(self, limit: u64) -> Result<BoxStream<'static, Result<Bytes, Error>>, Error> {
        if self.reply.content_length().is_some_and(|declared| declared > limit) {
            return Err(Error::TooLarge { host: self.host, limit });
        }
        let chunks = futures_util::stream::try_unfold((self, limit), move |(mut response, room)| async move {
            let Some(chunk) = response.chunk().await? else { return Ok(None) };
            match room.checked_sub(chunk.len() as u64) {
                Some(room) => Ok(Some((chunk, (response, room)))),
                None => Err(Error::TooLarge { host: response.host, limit }),
            }
        });
        Ok(chunks.boxed())
    }

    async fn chunk(&mut self) -> Result<Option<Bytes>, Error> {
        let now = Instant::now();
        let (until, after) = (self.deadline, self.timeout).min((now + limits::SILENCE, limits::SILENCE));
        match timeout_at(until, self.reply.chunk()).await {
            // A body that is always ready would never let the timer fire.
            Ok(chunk) if now < until => chunk.map_err(|error| Error::from_transport(&self.host, error)),
            _ => Err(Error::Timeout { host: self.host.clone(), after }),
        }
    }
}

impl fmt::Debug for Response {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Response").field("host", &self.host).field("status", &self.status()).finish_non_exhaustive()
    }
}
