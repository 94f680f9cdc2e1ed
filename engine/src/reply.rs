//! The bytes of a reply while it is being made.
//!
//! A large one goes to a temporary file. So memory stays bounded, a slow client holds no database connection, and a
//! query that fails after a million rows still ends in a proper envelope.

use std::io::SeekFrom;
use std::path::Path;
use std::sync::Arc;

use ramie_admission::Place;
use ramie_domain::{Error, Result, code, limits};
use ramie_store::Sink;
use serde::Serialize;
use tokio::fs::File;
use tokio::io::{AsyncReadExt, AsyncSeekExt, AsyncWriteExt};

/// Up to this, a reply stays in memory.
const FREE_BYTES: usize = 64 << 10;
/// And up to this, if the node has that to spare.
const MEMORY_BYTES: usize = 2 << 20;
/// Room for the brackets that follow a result, each of which could otherwise have it copied.
const CLOSING_BYTES: usize = 16;

pub struct Reply {
    scratch_dir: Arc<Path>,
    /// Holds the first `spilled` bytes. The rest are in `memory`.
    file: Option<Box<File>>,
    spilled: u64,
    memory: Vec<u8>,
    room: Option<Place>,
}

pub enum ReplyBody {
    /// With the room that they take, until they are sent.
    Bytes(Vec<u8>, Option<Place>),
    /// To be read from its start.
    File { file: Box<File>, length: u64 },
}

impl Reply {
    pub fn new(scratch_dir: Arc<Path>) -> Self {
        Self { scratch_dir, file: None, spilled: 0, memory: Vec::with_capacity(512), room: None }
    }

    pub fn length(&self) -> u64 {
        self.spilled + self.memory.len() as u64
    }

    /// For punctuation and other short text.
    pub fn push(&mut self, text: &str) {
        self.memory.extend_from_slice(text.as_bytes());
    }

    pub async fn write_json(&mut self, value: &(impl Serialize + Sync)) -> Result<()> {
        serde_json::to_writer(&mut self.memory, value).map_err(Error::internal)?;
        self.spill_if_large().await
    }

    pub(crate) async fn append(&mut self, other: Self) -> Result<()> {
        let mut file = match other.into_body().await? {
            ReplyBody::Bytes(bytes, room) if self.memory.is_empty() => {
                (self.memory, self.room) = (bytes, room);
                return Ok(());
            }
            ReplyBody::Bytes(bytes, _) => return self.write(&bytes).await,
            ReplyBody::File { file, .. } => file,
        };
        while file.read_buf(&mut self.memory).await.map_err(Error::no_room)? > 0 {
            self.spill_if_large().await?;
        }
        Ok(())
    }

    /// Takes back all that was written since the reply had this length.
    pub async fn truncate(&mut self, length: u64) -> Result<()> {
        self.memory.truncate(length.saturating_sub(self.spilled).try_into().unwrap_or(usize::MAX));
        if let Some(file) = &mut self.file {
            self.spilled = self.spilled.min(length);
            file.set_len(self.spilled).await.map_err(Error::no_room)?;
            file.seek(SeekFrom::Start(self.spilled)).await.map_err(Error::no_room)?;
        }
        Ok(())
    }

    pub async fn into_bytes(self) -> Result<Vec<u8>> {
        match self.into_body().await? {
            ReplyBody::Bytes(bytes, _) => Ok(bytes),
            ReplyBody::File { mut file, length } => {
                let mut bytes = Vec::with_capacity(length.try_into().unwrap_or_default());
                file.read_to_end(&mut bytes).await.map_err(Error::no_room)?;
                Ok(bytes)
            }
        }
    }

    /// [`Self::into_bytes`] for a result that is to be worked on in memory, and so must fit there.
    pub async fn into_held_bytes(self) -> Result<Vec<u8>> {
        let length = self.length().try_into().unwrap_or(usize::MAX);
        limits::check_held(length)?;
        ramie_admission::need(length * limits::COPIES_OF_HELD).await?;
        self.into_bytes().await
    }

    pub async fn into_body(mut self) -> Result<ReplyBody> {
        let length = self.length();
        let Some(mut file) = self.file.take() else { return Ok(ReplyBody::Bytes(self.memory, self.room)) };
        file.write_all(&self.memory).await.map_err(Error::no_room)?;
        file.flush().await.map_err(Error::no_room)?;
        file.rewind().await.map_err(Error::no_room)?;
        Ok(ReplyBody::File { file, length })
    }

    async fn spill_if_large(&mut self) -> Result<()> {
        if self.has_room_for(self.memory.len()) { Ok(()) } else { Box::pin(self.spill(&[])).await }
    }

    fn has_room_for(&mut self, bytes: usize) -> bool {
        if bytes >= FREE_BYTES && self.room.is_none() {
            self.room = ramie_admission::room_if_free(MEMORY_BYTES);
        }
        bytes < if self.room.is_some() { MEMORY_BYTES } else { FREE_BYTES }
    }

    /// Moves what is in memory to the file, and `more` after it.
    async fn spill(&mut self, more: &[u8]) -> Result<()> {
        if self.length() > limits::REPLY_BYTES {
            let message = format!("The reply is larger than the limit of {} GiB.", limits::REPLY_BYTES >> 30);
            return Err(Error::new(code::LIMIT_EXCEEDED, message));
        }
        let file = match &mut self.file {
            Some(file) => file,
            None => {
                self.file.insert(Box::new(tempfile::tempfile_in(&self.scratch_dir).map_err(Error::no_room)?.into()))
            }
        };
        for bytes in [&self.memory[..], more] {
            file.write_all(bytes).await.map_err(Error::no_room)?;
            self.spilled += bytes.len() as u64;
        }
        self.memory.clear();
        self.memory.shrink_to(if self.room.is_some() { MEMORY_BYTES } else { FREE_BYTES });
        Ok(())
    }
}

impl Sink for Reply {
    async fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if !self.has_room_for(self.memory.len() + bytes.len()) {
            return Box::pin(self.spill(bytes)).await;
        }
        self.memory.reserve(bytes.len() + CLOSING_BYTES);
        self.memory.extend_from_slice(bytes);
        Ok(())
    }

    fn length(&self) -> u64 {
        Self::length(self)
    }

    async fn truncate(&mut self, length: u64) -> Result<()> {
        Self::truncate(self, length).await
    }
}
