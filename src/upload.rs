//! Sends a file as a request's body, without holding it.

use std::io;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use bytes::Bytes;
use futures_util::stream::{self, BoxStream};
use futures_util::{StreamExt, TryStreamExt};
use indicatif::ProgressBar;
use ramie_domain::Json;
use ramie_outbound::Method;
use tokio_util::io::ReaderStream;
use uuid::Uuid;

use crate::client::{Client, read_json};
use crate::progress;

const LONGEST_UPLOAD: Duration = Duration::from_secs(6 * 60 * 60);
const PIECE_BYTES: usize = 256 << 10;

/// The bytes of a file, or for `-` of standard input, with a bar that follows them.
pub(crate) async fn body(path: &Path) -> Result<(BoxStream<'static, io::Result<Bytes>>, ProgressBar)> {
    if path.as_os_str() == "-" {
        return Ok((standard_input(), progress::spinner()));
    }
    let file = tokio::fs::File::open(path).await.with_context(|| format!("could not read {}", path.display()))?;
    let metadata = file.metadata().await?;
    ensure!(!metadata.is_dir(), "{} is a folder, not a file", path.display());
    let bar = progress::bytes(metadata.len())?.with_message("sent");
    let moved = bar.clone();
    let pieces = ReaderStream::with_capacity(file, PIECE_BYTES).inspect_ok(move |piece| moved.inc(piece.len() as u64));
    Ok((pieces.boxed(), bar))
}

/// Stores a file on the server, and returns its entity.
pub(crate) async fn file(client: &Client, path: &Path) -> Result<Json> {
    let (bytes, _bar) = body(path).await?;
    let name = path.file_name().unwrap_or_default().to_string_lossy().replace(['"', '\\', '\r', '\n'], "_");
    let boundary = Uuid::new_v4().simple();
    let head = format!("--{boundary}\r\nContent-Disposition: form-data; name=\"file\"; filename=\"{name}\"\r\n\r\n");
    let [head, tail] = [head, format!("\r\n--{boundary}--\r\n")].map(|text| stream::iter([Ok(Bytes::from(text))]));
    let request = client.request(Method::POST, "/api/files")?.timeout(LONGEST_UPLOAD);
    let request = request.header("Content-Type", format!("multipart/form-data; boundary={boundary}"));
    read_json(client.send(request.stream(head.chain(bytes).chain(tail))).await?).await
}

/// Read on a thread of its own, which doesn't keep the process from ending while it waits for input.
fn standard_input() -> BoxStream<'static, io::Result<Bytes>> {
    let (sender, mut pieces) = tokio::sync::mpsc::channel(1);
    std::thread::spawn(move || {
        let mut buffer = vec![0; PIECE_BYTES];
        loop {
            let piece =
                io::Read::read(&mut io::stdin(), &mut buffer).map(|length| Bytes::copy_from_slice(&buffer[..length]));
            if piece.as_ref().is_ok_and(Bytes::is_empty) || sender.blocking_send(piece).is_err() {
                return;
            }
        }
    });
    stream::poll_fn(move |context| pieces.poll_recv(context)).boxed()
}
