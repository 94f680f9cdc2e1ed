//! Bounds the memory that the bodies of all running requests take together.

use std::time::Duration;

use actix_web::{HttpMessage, HttpRequest};
use ramie_domain::{Error, Result, code, limits};
use tokio::sync::{Semaphore, SemaphorePermit};

/// A body up to this size is not counted, so ordinary requests never wait for large ones.
const FREE_BYTES: usize = 64 << 10;
const LONGEST_WAIT: Duration = Duration::from_secs(10);

static RECEIVED: Semaphore = Semaphore::const_new(limits::BODIES_RECEIVED_BYTES);
/// Parsed JSON takes many times the room of its text.
static IN_WORK: Semaphore = Semaphore::const_new(limits::BODIES_IN_WORK_BYTES);

/// One body's share.
#[derive(Default)]
pub(crate) struct Share(Vec<SemaphorePermit<'static>>);

impl Share {
    /// Never waits, since bodies that each hold a part would wait for each other.
    pub(crate) fn receive(&mut self, chunk_bytes: usize, total_bytes: usize) -> Result<()> {
        if total_bytes > FREE_BYTES {
            let permit = RECEIVED.try_acquire_many(permits(chunk_bytes)).map_err(|_| overloaded())?;
            match self.0.first_mut() {
                Some(held) => held.merge(permit),
                None => self.0.push(permit),
            }
        }
        Ok(())
    }

    /// Waits for the whole body's turn, and keeps the share until the request ends.
    pub(crate) async fn begin_work(mut self, request: &HttpRequest, total_bytes: usize) -> Result<()> {
        if total_bytes > FREE_BYTES {
            let turn = IN_WORK.acquire_many(permits(total_bytes.min(limits::BODIES_IN_WORK_BYTES)));
            let permit = tokio::time::timeout(LONGEST_WAIT, turn).await.ok().and_then(Result::ok);
            self.0.push(permit.ok_or_else(overloaded)?);
            request.extensions_mut().insert(self);
        }
        Ok(())
    }
}

fn permits(bytes: usize) -> u32 {
    bytes.try_into().unwrap_or(u32::MAX)
}

fn overloaded() -> Error {
    Error::new(code::OVERLOADED, "The server has too many large requests just now. Try again shortly.")
}
