//! Lets a number of requests in at once, and turns away those that would wait too long.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use ramie_domain::code;
use tokio::sync::{OwnedSemaphorePermit, Semaphore};

use crate::Result;

const LONGEST_WAIT: Duration = Duration::from_secs(10);

pub(crate) struct Limiter {
    name: &'static str,
    size: usize,
    longest_queue: usize,
    permits: Arc<Semaphore>,
    waiting: AtomicUsize,
}

/// How busy a pool of connections is, or a share of one.
#[derive(Debug, Clone, Copy)]
pub struct PoolUsage {
    pub name: &'static str,
    pub size: usize,
    pub in_use: usize,
    pub waiting: usize,
}

impl Limiter {
    pub(crate) fn new(name: &'static str, size: usize, longest_queue: usize) -> Self {
        Self { name, size, longest_queue, permits: Arc::new(Semaphore::new(size)), waiting: AtomicUsize::new(0) }
    }

    pub(crate) fn try_enter(&self) -> Option<OwnedSemaphorePermit> {
        self.permits.clone().try_acquire_owned().ok()
    }

    pub(crate) async fn enter(&self) -> Result<OwnedSemaphorePermit> {
        if let Some(permit) = self.try_enter() {
            return Ok(permit);
        }
        let (ahead, _place) = (self.waiting.fetch_add(1, Relaxed), Place(&self.waiting));
        if ahead < self.longest_queue
            && let Ok(Ok(permit)) = tokio::time::timeout(LONGEST_WAIT, self.permits.clone().acquire_owned()).await
        {
            return Ok(permit);
        }
        Err(ramie_domain::Error::new(code::OVERLOADED, "The server is overloaded. Try again shortly.").into())
    }

    pub(crate) fn usage(&self) -> PoolUsage {
        let Self { name, size, .. } = *self;
        PoolUsage { name, size, in_use: size - self.permits.available_permits(), waiting: self.waiting.load(Relaxed) }
    }
}

/// A place in the queue, which is given up also when the request is dropped.
struct Place<'a>(&'a AtomicUsize);

impl Drop for Place<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Relaxed);
    }
}
