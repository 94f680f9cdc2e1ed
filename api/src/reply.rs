//! Sends replies so that a client who is slow to read holds no memory that isn't counted.

use std::io::{self, Cursor};

use actix_web::HttpResponse;
use actix_web::body::{BodySize, BoxBody, MessageBody, SizedStream};
use actix_web::dev::ServiceResponse;
use actix_web::http::header::ContentType;
use bytes::Bytes;
use futures_util::StreamExt;
use futures_util::stream::BoxStream;
use ramie_admission::Place;
use ramie_domain::Result;
use ramie_engine::{Engine, Reply, ReplyBody, Sink};
use tokio_util::io::ReaderStream;

use crate::error::ApiResult;

/// A connection keeps a buffer as large as the largest piece that it has sent.
const PIECE_BYTES: usize = 64 << 10;

pub(crate) async fn json_reply(reply: Reply) -> ApiResult {
    Ok(HttpResponse::Ok().content_type(ContentType::json()).body(body_of(reply).await?))
}

/// For a body that a route has made whole in memory. If it is large, it waits as a [`Reply`] does.
pub(crate) async fn counted(engine: &Engine, response: ServiceResponse) -> ServiceResponse {
    if !matches!(response.response().body().size(), BodySize::Sized(length) if length > PIECE_BYTES as u64) {
        return response;
    }
    let (request, response) = response.into_parts();
    let (head, body) = response.into_parts();
    let body = match body.try_into_bytes() {
        // On a full disk it is better sent than not.
        Ok(bytes) => Box::pin(as_reply(engine, &bytes)).await.unwrap_or_else(|_| BoxBody::new(bytes)),
        Err(stream) => stream,
    };
    ServiceResponse::new(request, head.set_body(body))
}

async fn as_reply(engine: &Engine, bytes: &[u8]) -> Result<BoxBody> {
    let mut reply = engine.new_reply();
    reply.write(bytes).await?;
    body_of(reply).await
}

async fn body_of(reply: Reply) -> Result<BoxBody> {
    let length = reply.length();
    Ok(match reply.into_body().await? {
        ReplyBody::Bytes(bytes, None) => BoxBody::new(bytes),
        body => BoxBody::new(SizedStream::new(length, pieces_of(body))),
    })
}

pub(crate) fn pieces_of(body: ReplyBody) -> BoxStream<'static, io::Result<Bytes>> {
    match body {
        ReplyBody::Bytes(bytes, room) => {
            let capacity = PIECE_BYTES.min(bytes.len() + 1);
            ReaderStream::with_capacity(Cursor::new(Held { bytes, _room: room }), capacity).boxed()
        }
        ReplyBody::File { file, .. } => ReaderStream::with_capacity(file, PIECE_BYTES).boxed(),
    }
}

/// Counts against the node's memory until it is sent.
struct Held {
    bytes: Vec<u8>,
    _room: Option<Place>,
}

impl AsRef<[u8]> for Held {
    fn as_ref(&self) -> &[u8] {
        &self.bytes
    }
}
