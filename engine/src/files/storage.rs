//! Where files' bytes are kept: a folder, or an S3 bucket. An object is named by a UUID of ours, never by a user.

use std::io::{self, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use bytes::Bytes;
use futures_util::stream::BoxStream;
use futures_util::{Stream, StreamExt, TryStreamExt};
use object_store::aws::{AmazonS3Builder, AmazonS3ConfigKey};
use object_store::local::LocalFileSystem;
use object_store::{
    ClientConfigKey, GetOptions, GetResultPayload, ObjectStore, ObjectStoreExt, PutPayloadMut, RetryConfig,
    WriteMultipart, path,
};
use ramie_domain::file::file_too_large;
use ramie_domain::{Error, Result, code, limits};
use ramie_outbound::Url;
use ramie_store::ThisCopy;
use tokio::io::{AsyncReadExt, AsyncSeekExt};
use tokio_util::io::ReaderStream;
use uuid::Uuid;

/// The smallest part that S3 takes. An upload holds this many bytes, and those of the parts under way.
const PART_BYTES: usize = 5 << 20;
const PARTS_UNDER_WAY: usize = 2;
const READ_BYTES: usize = 256 << 10;

pub type ByteStream = BoxStream<'static, io::Result<Bytes>>;

#[derive(Debug, thiserror::Error)]
pub enum StorageError {
    #[error("expected s3://BUCKET, s3://BUCKET/PREFIX or file:///FOLDER")]
    InvalidUrl,
    #[error(transparent)]
    Folder(#[from] io::Error),
    #[error(transparent)]
    Store(#[from] object_store::Error),
}

#[derive(Clone)]
pub struct FileStorage {
    store: Arc<dyn ObjectStore>,
    prefix: path::Path,
    folder: Option<PathBuf>,
    /// For the operator: the folder, or the bucket's URL.
    location: String,
    /// The name of the object that holds the mark.
    mark: String,
}

impl FileStorage {
    pub fn in_folder(folder: &Path) -> Result<Self, StorageError> {
        Self::local(folder, true)
    }

    /// For a folder that goes with the process, so that no write waits for the disk.
    pub fn in_temporary_folder(folder: &Path) -> Result<Self, StorageError> {
        Self::local(folder, false)
    }

    fn local(folder: &Path, is_durable: bool) -> Result<Self, StorageError> {
        std::fs::create_dir_all(folder)?;
        let store = Arc::new(LocalFileSystem::new_with_prefix(folder)?.with_fsync(is_durable));
        let (prefix, location) = (path::Path::default(), folder.display().to_string());
        Ok(Self { store, prefix, folder: Some(folder.to_owned()), location, mark: String::new() })
    }

    /// S3's credentials, region and endpoint come from the usual `AWS_` variables.
    pub fn at_url(url: &str) -> Result<Self, StorageError> {
        let url = Url::parse(url).map_err(|_| StorageError::InvalidUrl)?;
        match (url.scheme(), url.host_str()) {
            ("file", _) => Self::in_folder(&url.to_file_path().map_err(|()| StorageError::InvalidUrl)?),
            ("s3", Some(bucket)) if url.username().is_empty() => {
                // Fails only if it is installed already.
                #[allow(deprecated, reason = "ring is the provider that the project builds")]
                let _ = rustls::crypto::ring::default_provider().install_default();
                // By default a whole download would have to end within 30 seconds, and a failure take 3 minutes.
                let retry_timeout = Duration::from_secs(20);
                let store = AmazonS3Builder::from_env()
                    .with_bucket_name(bucket)
                    // Objects are deleted one at a time anyway, and some stores lack `DeleteObjects`.
                    .with_disable_bulk_delete(true)
                    .with_config(AmazonS3ConfigKey::Client(ClientConfigKey::Timeout), "6h")
                    .with_config(AmazonS3ConfigKey::Client(ClientConfigKey::ReadTimeout), "60s")
                    .with_retry(RetryConfig { max_retries: 5, retry_timeout, ..RetryConfig::default() })
                    .build()?;
                let prefix = path::Path::from_url_path(url.path()).map_err(|_| StorageError::InvalidUrl)?;
                let location = format!("s3://{bucket}/{prefix}");
                Ok(Self { store: Arc::new(store), prefix, folder: None, location, mark: String::new() })
            }
            _ => Err(StorageError::InvalidUrl),
        }
    }

    /// The part that belongs to one copy of a workspace. A restored copy has a folder of its own, since its files have
    /// the names of the original's, and either may remove one that the other still holds.
    #[must_use]
    pub fn part_of(&self, copy: &ThisCopy) -> Self {
        let mut part = Self { mark: format!("workspace-{}", copy.id), ..self.clone() };
        if copy.is_restored {
            let name = format!("restored-{}", copy.id);
            part.folder = part.folder.map(|folder| folder.join(&name));
            part.location = format!("{}/{name}", part.location.trim_end_matches('/'));
            part.prefix = part.prefix.join(name);
        }
        part
    }

    pub fn location(&self) -> &str {
        &self.location
    }

    /// 0 if it has none.
    pub(super) async fn mark(&self) -> Result<i64> {
        let text = match self.store.get(&self.prefix.clone().join(self.mark.as_str())).await {
            Err(object_store::Error::NotFound { .. }) => return Ok(0),
            found => found.map_err(away)?.bytes().await.map_err(away)?,
        };
        Ok(String::from_utf8_lossy(&text).trim().parse().unwrap_or(0))
    }

    pub async fn set_mark(&self, mark: i64) -> Result<()> {
        let path = self.prefix.clone().join(self.mark.as_str());
        self.store.put(&path, mark.to_string().into()).await.map(drop).map_err(away)
    }

    fn path(&self, secret: Uuid) -> path::Path {
        self.prefix.clone().join(secret.to_string())
    }

    pub(super) fn writer(&self, secret: Uuid) -> ObjectWriter {
        ObjectWriter { store: self.store.clone(), path: self.path(secret), start: PutPayloadMut::new(), parts: None }
    }

    /// How many bytes are kept under a secret, if any are.
    pub async fn length(&self, secret: Uuid) -> Result<Option<u64>> {
        match self.store.head(&self.path(secret)).await {
            Ok(object) => Ok(Some(object.size)),
            Err(object_store::Error::NotFound { .. }) => Ok(None),
            Err(cause) => Err(away(cause)),
        }
    }

    /// Keeps the bytes of a file whose entity is made elsewhere, whole or not at all. Returns how many there were.
    pub async fn put(&self, secret: Uuid, bytes: impl Stream<Item = Result<Bytes>>) -> Result<u64> {
        let mut writer = self.writer(secret);
        match writer.write_all(bytes).await {
            Ok(length) => writer.finish().await.map(|()| length),
            Err(error) => writer.abort().await.and(Err(error)),
        }
    }

    /// How many bytes there are, and the bytes.
    pub async fn read(&self, secret: Uuid, range: Option<Range<u64>>) -> Result<(u64, ByteStream)> {
        let found = match self.store.get_opts(&self.path(secret), GetOptions::new().with_range(range)).await {
            Err(object_store::Error::NotFound { .. }) => return Err(super::not_found()),
            other => other.map_err(away)?,
        };
        let length = found.range.end - found.range.start;
        let bytes = match found.payload {
            GetResultPayload::Stream(bytes) => bytes.map_err(io::Error::other).boxed(),
            // object_store's own stream would change threads for every 8 KiB.
            GetResultPayload::File(file, _) => {
                let mut file = tokio::fs::File::from_std(file);
                file.seek(SeekFrom::Start(found.range.start)).await.map_err(away)?;
                ReaderStream::with_capacity(file.take(length), READ_BYTES).boxed()
            }
        };
        Ok((length, bytes))
    }

    pub async fn remove(&self, secret: Uuid) -> Result<()> {
        if let Some(folder) = &self.folder {
            // What object_store was writing if the process was killed. It neither lists nor deletes such a file.
            let _ = tokio::fs::remove_file(folder.join(format!("{secret}#1"))).await;
        }
        match self.store.delete(&self.path(secret)).await {
            Ok(()) | Err(object_store::Error::NotFound { .. }) => Ok(()),
            Err(cause) => Err(away(cause)),
        }
    }
}

/// Writes one object, which appears whole or not at all. A small one takes one request.
pub(super) struct ObjectWriter {
    store: Arc<dyn ObjectStore>,
    path: path::Path,
    start: PutPayloadMut,
    parts: Option<WriteMultipart>,
}

impl ObjectWriter {
    /// Returns how many bytes there were.
    pub(super) async fn write_all(&mut self, body: impl Stream<Item = Result<Bytes>>) -> Result<u64> {
        let (mut body, mut length) = (pin!(body), 0);
        while let Some(bytes) = body.try_next().await? {
            length += bytes.len() as u64;
            if length > limits::FILE_BYTES {
                return Err(file_too_large());
            }
            self.write(&bytes).await?;
        }
        Ok(length)
    }

    async fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if let Some(parts) = &mut self.parts {
            parts.wait_for_capacity(PARTS_UNDER_WAY).await.map_err(away)?;
            parts.write(bytes);
            return Ok(());
        }
        self.start.extend_from_slice(bytes);
        if self.start.content_length() >= PART_BYTES {
            let upload = self.store.put_multipart(&self.path).await.map_err(away)?;
            let parts = self.parts.insert(WriteMultipart::new_with_chunk_size(upload, PART_BYTES));
            std::mem::take(&mut self.start).freeze().into_iter().for_each(|bytes| parts.put(bytes));
        }
        Ok(())
    }

    pub(super) async fn finish(self) -> Result<()> {
        match self.parts {
            Some(parts) => parts.finish().await,
            None => self.store.put(&self.path, self.start.freeze()).await,
        }
        .map(drop)
        .map_err(away)
    }

    pub(super) async fn abort(self) -> Result<()> {
        match self.parts {
            Some(parts) => parts.abort().await.map_err(away),
            None => Ok(()),
        }
    }
}

fn away(cause: impl std::error::Error + 'static) -> Error {
    tracing::warn!(%cause, "the file storage failed");
    let cause = &cause as &dyn std::error::Error;
    // A refusal is never taken for a missing file, or a wrong policy could have files given up as lost.
    if let Some(object_store::Error::PermissionDenied { .. }) = cause.downcast_ref() {
        let message = "The file storage denies access. On S3 the server needs s3:GetObject, s3:PutObject, \
                       s3:DeleteObject and s3:AbortMultipartUpload, and s3:ListBucket to be told that a file is \
                       missing.";
        return Error::new(code::STORAGE_AWAY, message);
    }
    let mut causes = std::iter::successors(Some(cause), |cause| cause.source());
    if causes.any(|cause| cause.downcast_ref::<io::Error>().is_some_and(|it| it.kind() == io::ErrorKind::StorageFull)) {
        return Error::new(code::DISK_FULL, "The disk of the file storage is full.");
    }
    Error::new(code::STORAGE_AWAY, "The file storage is unavailable or full. The server's log has the cause.")
}
