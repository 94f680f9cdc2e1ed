//! The archive's way to the client. It leads through a temporary file, so that tables are read at the database's pace
//! and a slow client keeps no transaction open.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::time::Duration;

use bytes::Bytes;
use tokio::runtime::Handle;
use tokio::sync::mpsc::Sender;

const CHUNK_BYTES: u64 = 256 << 10;
/// After this, a client that takes nothing is taken to have gone.
const LONGEST_STALL: Duration = Duration::from_secs(5 * 60);

/// For a thread that may block.
pub(super) struct Outlet<'a> {
    /// What is to be sent is written at its cursor.
    backlog: &'a File,
    /// Where the unsent part of the backlog begins.
    sent: u64,
    client: Sender<io::Result<Bytes>>,
}

impl<'a> Outlet<'a> {
    pub(super) fn new(backlog: &'a File, client: Sender<io::Result<Bytes>>) -> Self {
        Self { backlog, sent: 0, client }
    }

    /// Sends as much as the client has room for.
    pub(super) fn offer(&mut self) -> io::Result<()> {
        while (self.client.capacity() > 0 || self.client.is_closed()) && !self.send_next()? {}
        Ok(())
    }

    /// Sends one chunk, once the client has room for it. Returns whether that leaves nothing to send.
    pub(super) fn send_next(&mut self) -> io::Result<bool> {
        let end = self.backlog.stream_position()?;
        if self.sent < end {
            let mut chunk = vec![0; CHUNK_BYTES.min(end - self.sent) as usize];
            self.backlog.seek(SeekFrom::Start(self.sent))?;
            self.backlog.read_exact(&mut chunk)?;
            self.sent += chunk.len() as u64;
            let sent = Handle::current().block_on(self.client.send_timeout(Ok(chunk.into()), LONGEST_STALL));
            sent.map_err(|_| io::Error::new(ErrorKind::BrokenPipe, "the client has gone"))?;
        }
        if self.sent < end {
            return self.backlog.seek(SeekFrom::Start(end)).map(|_| false);
        }
        // The file is used over again, so that files' bytes pass through it without filling the disk.
        self.sent = 0;
        self.backlog.rewind().map(|()| true)
    }
}
