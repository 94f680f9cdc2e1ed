//! Keeps slow work off the threads that serve requests.

use ramie_domain::{Error, Result};

/// For work that blocks, or that may take long enough to hold up other requests.
pub async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(Error::internal)?
}
