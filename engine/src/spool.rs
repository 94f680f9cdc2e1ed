//! Keeps a stream in a temporary file, for what must be read more than once or out of order.

use std::pin::pin;

use bytes::Bytes;
use futures_util::{Stream, TryStreamExt};
use ramie_domain::file::file_too_large;
use ramie_domain::{Error, Result, limits};
use tempfile::NamedTempFile;
use tokio::io::{AsyncSeekExt, AsyncWriteExt, BufWriter};

use crate::Engine;

impl Engine {
    /// The file is as large as an upload may be at most, and goes when it is dropped.
    pub async fn spool(&self, body: impl Stream<Item = Result<Bytes>>) -> Result<NamedTempFile> {
        let spool = NamedTempFile::new_in(&self.settings().scratch_dir).map_err(Error::no_room)?;
        let file = tokio::fs::File::from(spool.as_file().try_clone().map_err(Error::no_room)?);
        let (mut file, mut body, mut length) = (BufWriter::with_capacity(256 << 10, file), pin!(body), 0);
        while let Some(bytes) = body.try_next().await? {
            length += bytes.len() as u64;
            if length > limits::FILE_BYTES {
                return Err(file_too_large());
            }
            file.write_all(&bytes).await.map_err(Error::no_room)?;
        }
        file.flush().await.map_err(Error::no_room)?;
        file.rewind().await.map_err(Error::no_room)?;
        Ok(spool)
    }
}
