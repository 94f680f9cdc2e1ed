//! Sends a file as a request's body, without holding it.

use std::io;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use bytes::Bytes;
use futures_util::stream::BoxStream;
use futures_util::{StreamExt, TryStreamExt};
use indicatif::ProgressBar;
use tokio_util::io::ReaderStream;

use crate::progress;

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
    futures_util::stream::poll_fn(move |context| pieces.poll_recv(context)).boxed()
}
