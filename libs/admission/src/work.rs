//! A request, or a step of the server's own, with whom it is for and what it holds.

use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use crate::{Client, Place};

tokio::task_local! {
    static CURRENT: Work;
}

/// Keeps the memory that it was given until its last clone is dropped.
#[derive(Clone)]
pub struct Work(Arc<Shared>);

struct Shared {
    client: Client,
    may_not_wait: AtomicBool,
    is_querying: AtomicBool,
    holding: Mutex<Holding>,
}

/// In bytes.
#[derive(Default)]
pub(crate) struct Holding {
    /// What stays until the work ends.
    pub(crate) kept: usize,
    /// The most that one of its steps takes besides.
    pub(crate) peak: usize,
    /// What its `places` come to.
    pub(crate) granted: usize,
    pub(crate) places: Vec<Place>,
    pub(crate) body_places: Vec<Place>,
    /// With the time when it got it.
    pub(crate) large_place: Option<(Place, Instant)>,
}

impl Work {
    pub fn new(client: Client) -> Self {
        Self(Arc::new(Shared {
            client,
            may_not_wait: false.into(),
            is_querying: false.into(),
            holding: Mutex::default(),
        }))
    }

    pub fn current() -> Option<Self> {
        CURRENT.try_with(Self::clone).ok()
    }

    /// For handing the task's work on to another task. Outside any, it is a new one of the server's.
    pub fn current_or_new() -> Self {
        Self::current().unwrap_or_else(|| Self::new(Client::Server))
    }

    pub fn client(&self) -> Client {
        self.0.client
    }

    /// Makes this the current work while `future` runs.
    pub fn run<F: Future>(self, future: F) -> impl Future<Output = F::Output> {
        CURRENT.scope(self, future)
    }

    /// [`Self::run`] for a future that holds up the writer, or that can ask for less. If memory is short, it
    /// [fails](crate::needs_room).
    pub async fn run_without_waiting<F: Future>(&self, future: F) -> F::Output {
        let _raised = Raised::new(&self.0.may_not_wait);
        self.clone().run(future).await
    }

    /// Notes that the current work spends this time on a user's query.
    pub async fn querying<F: Future>(query: F) -> F::Output {
        let work = Self::current();
        let _querying = work.as_ref().map(|work| Raised::new(&work.0.is_querying));
        query.await
    }

    pub fn is_querying(&self) -> bool {
        self.0.is_querying.load(Relaxed)
    }

    pub(crate) fn may_not_wait(&self) -> bool {
        self.0.may_not_wait.load(Relaxed)
    }

    pub(crate) fn holding(&self) -> MutexGuard<'_, Holding> {
        self.0.holding.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A flag that is lowered also when its future is dropped.
struct Raised<'a>(&'a AtomicBool);

impl<'a> Raised<'a> {
    fn new(flag: &'a AtomicBool) -> Self {
        flag.store(true, Relaxed);
        Self(flag)
    }
}

impl Drop for Raised<'_> {
    fn drop(&mut self) {
        self.0.store(false, Relaxed);
    }
}

impl Client {
    /// Of the work that this task is doing.
    pub fn current() -> Self {
        CURRENT.try_with(Work::client).unwrap_or(Self::Server)
    }
}
