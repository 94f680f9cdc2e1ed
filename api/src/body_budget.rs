//! Bounds the memory that the bodies of all running requests take together.

use std::time::Duration;

use actix_web::{HttpMessage, HttpRequest};
use ramie_domain::{Actor, Error, Result, code, limits};
use tokio::sync::{Semaphore, SemaphorePermit};

/// A body up to this size is not counted, so ordinary requests never wait for large ones.
const FREE_BYTES: usize = 64 << 10;
const LONGEST_WAIT: Duration = Duration::from_secs(10);

static OF_USERS: Budget = Budget::new(limits::BODIES_RECEIVED_BYTES, limits::BODIES_IN_WORK_BYTES);
/// Whoever has no token must not be able to use up the users' share.
static OF_STRANGERS: Budget = Budget::new(limits::ANONYMOUS_BODIES_BYTES, limits::ANONYMOUS_BODIES_BYTES);

struct Budget {
    received: Semaphore,
    /// Parsed JSON takes many times the room of its text.
    in_work: Semaphore,
}

impl Budget {
    const fn new(received_bytes: usize, in_work_bytes: usize) -> Self {
        Self { received: Semaphore::const_new(received_bytes), in_work: Semaphore::const_new(in_work_bytes) }
    }
}

/// One body's share.
pub(crate) struct Share {
    budget: &'static Budget,
    permits: Vec<SemaphorePermit<'static>>,
}

impl Share {
    pub(crate) fn of(request: &HttpRequest) -> Self {
        let budget = if request.extensions().contains::<Actor>() { &OF_USERS } else { &OF_STRANGERS };
        Self { budget, permits: Vec::new() }
    }

    pub(crate) fn release(&mut self) {
        self.permits.clear();
    }

    /// Never waits, since bodies that each hold a part would wait for each other.
    pub(crate) fn receive(&mut self, chunk_bytes: usize, total_bytes: usize) -> Result<()> {
        if total_bytes > FREE_BYTES {
            let permit = self.budget.received.try_acquire_many(permits(chunk_bytes)).map_err(|_| overloaded())?;
            match self.permits.first_mut() {
                Some(held) => held.merge(permit),
                None => self.permits.push(permit),
            }
        }
        Ok(())
    }

    /// Waits for the whole body's turn, and keeps the share until the request ends.
    pub(crate) async fn begin_work(mut self, request: &HttpRequest, total_bytes: usize) -> Result<()> {
        if total_bytes > FREE_BYTES {
            let turn = self.budget.in_work.acquire_many(permits(total_bytes));
            let permit = tokio::time::timeout(LONGEST_WAIT, turn).await.ok().and_then(Result::ok);
            self.permits.push(permit.ok_or_else(overloaded)?);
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
