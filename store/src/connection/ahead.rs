//! A statement that the database runs while its sender goes on with other work.

use std::sync::{Mutex, MutexGuard, PoisonError};

use futures_util::FutureExt;
use futures_util::future::{BoxFuture, Shared};
use sea_orm::DbErr;

type Running = Shared<BoxFuture<'static, Result<(), DbErr>>>;

/// One that has failed stays here, and fails all that follow it until it is [forgotten](Self::forget).
#[derive(Default)]
pub(super) struct Ahead(Mutex<Option<Running>>);

impl Ahead {
    /// The last one must have [finished](Self::finish).
    pub(super) fn start(&self, statement: impl Future<Output = Result<(), DbErr>> + Send + 'static) {
        *self.slot() = Some(statement.boxed().shared());
        // The drivers send a statement when it is first polled.
        self.is_running();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.slot().is_none()
    }

    pub(super) fn is_running(&self) -> bool {
        self.slot().clone().is_some_and(|running| running.now_or_never().is_none())
    }

    pub(super) async fn finish(&self) -> Result<(), DbErr> {
        let Some(running) = self.slot().clone() else { return Ok(()) };
        running.await.inspect(|()| self.forget())
    }

    pub(super) fn forget(&self) {
        *self.slot() = None;
    }

    fn slot(&self) -> MutexGuard<'_, Option<Running>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
