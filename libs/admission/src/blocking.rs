//! Keeps slow work off the threads that serve requests.

use ramie_domain::{Error, Result};

use crate::Work;

/// For work that blocks, or that may take long enough to hold up other requests.
pub async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    // A thread can't be stopped, so its memory stays counted even if whoever asked goes away.
    let held = Work::current();
    let run = move || {
        let _held = held;
        work()
    };
    tokio::task::spawn_blocking(run).await.map_err(Error::internal)?
}
