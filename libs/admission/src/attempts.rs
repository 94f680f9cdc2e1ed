//! Runs a read so that slow or large ones can't take every connection, or all memory, from quick ones.

use std::pin::pin;
use std::time::Duration;

use ramie_domain::{Result, code};

use crate::budget::SLOW;
use crate::{Client, Place, is_large, take_large_place, unless_overstaying};

/// A read that takes longer needs one of the few places for slow ones.
pub const QUICK: Duration = Duration::from_millis(250);

/// Every read begins as a quick and small one. One that proves otherwise, and finds no place free, is stopped, so that
/// it holds no connection while it waits. It then begins again.
#[derive(Default)]
pub struct Attempts {
    slow_place: Option<Place>,
}

impl Attempts {
    /// For a read that is known to be slow.
    pub async fn slow() -> Result<Self> {
        // Those who have such places may be waiting for the large one, so its holder mustn't wait for them.
        Ok(Self { slow_place: if is_large() { None } else { Some(SLOW.take(Client::current(), 1).await?) } })
    }

    /// For a read that leaves nothing behind when it is stopped.
    pub async fn repeat<T, F: Future<Output = Result<T>>>(mut self, mut read: impl FnMut() -> F) -> Result<T> {
        loop {
            if let Some(output) = self.run(read()).await? {
                return Ok(output);
            }
        }
    }

    /// `None` if the read was stopped, and should now begin again.
    pub async fn run<T>(&mut self, read: impl Future<Output = Result<T>>) -> Result<Option<T>> {
        match self.run_while_placed(read).await {
            None => *self = Self::slow().await?,
            Some(Err(error)) if error.code() == code::NEEDS_ROOM => {
                self.slow_place = None;
                take_large_place().await?;
            }
            Some(outcome) => return outcome.map(Some),
        }
        Ok(None)
    }

    async fn run_while_placed<T>(&mut self, read: impl Future<Output = Result<T>>) -> Option<Result<T>> {
        let mut read = pin!(read);
        if self.slow_place.is_none() && !is_large() {
            if let Ok(outcome) = tokio::time::timeout(QUICK, &mut read).await {
                return Some(outcome);
            }
            if !is_large() {
                self.slow_place = Some(SLOW.try_take(Client::current(), 1)?);
            }
        }
        Some(unless_overstaying(read).await)
    }
}
