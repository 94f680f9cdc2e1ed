//! The jobs that wait for the writer. Clients take turns, so that one's many jobs don't keep another's waiting.

use std::pin::pin;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use ramie_admission::{Client, Turns};
use ramie_domain::{Error, Result, code};
use tokio::sync::Notify;

use super::job::Queued;

const JOBS_OF_A_CLIENT: usize = 4096;
/// For how long after one was stopped a user's jobs share no transaction with those of others, who would wait for each in turn.
const KEPT_APART: Duration = Duration::from_secs(60);

pub(super) struct Queue {
    state: Mutex<State>,
    has_news: Notify,
}

struct State {
    waiting: Turns<Box<dyn Queued>>,
    /// Users with a job that is running. Their next waits for it, so that no user takes every lane.
    busy: Vec<Client>,
    /// When each user last had a job stopped for keeping others waiting.
    stopped: Vec<(Client, Instant)>,
    is_closed: bool,
}

/// Holds a user's jobs back until it is dropped.
pub(super) struct Busy<'a>(&'a Queue, Client);

impl Queue {
    pub(super) fn new() -> Self {
        let state = State { waiting: Turns::default(), busy: Vec::new(), stopped: Vec::new(), is_closed: false };
        Self { state: Mutex::new(state), has_news: Notify::new() }
    }

    pub(super) fn push(&self, job: Box<dyn Queued>) -> Result<()> {
        let (mut state, client) = (self.state(), job.work().client());
        if state.is_closed || state.waiting.length_of(client) >= JOBS_OF_A_CLIENT {
            return Err(Error::new(code::OVERLOADED, "The server can't take more writes just now. Try again shortly."));
        }
        state.waiting.push(client, job);
        self.has_news.notify_one();
        Ok(())
    }

    /// For jobs that were taken, and whose group has no time left for them.
    pub(super) fn put_back(&self, jobs: impl DoubleEndedIterator<Item = Box<dyn Queued>>) {
        let mut state = self.state();
        jobs.rev().for_each(|job| state.waiting.put_back(job.work().client(), job));
        self.has_news.notify_one();
    }

    /// `first` is the client of the group that it is for, if that has begun.
    pub(super) fn try_pop(&self, first: Option<Client>) -> Option<Box<dyn Queued>> {
        let State { waiting, busy, stopped, .. } = &mut *self.state();
        stopped.retain(|(_, moment)| moment.elapsed() < KEPT_APART);
        let is_apart = |client| stopped.iter().any(|(user, _)| *user == client);
        let may_join = |client| first.is_none_or(|first| first == client || !(is_apart(first) || is_apart(client)));
        waiting.pop(|client, _| !busy.contains(&client) && may_join(client)).map(|(_, job)| job)
    }

    pub(super) fn keep_apart(&self, user: Client) {
        let mut state = self.state();
        state.stopped.retain(|(other, _)| *other != user);
        state.stopped.push((user, Instant::now()));
        state.waiting.send_to_back(user);
    }

    pub(super) async fn pop(&self, first: Option<Client>) -> Box<dyn Queued> {
        loop {
            let news = pin!(self.has_news.notified());
            match self.try_pop(first) {
                Some(job) => return job,
                None => news.await,
            }
        }
    }

    pub(super) fn hold_back(&self, user: Client) -> Busy<'_> {
        self.state().busy.push(user);
        Busy(self, user)
    }

    pub(super) fn len(&self) -> usize {
        self.state().waiting.total()
    }

    pub(super) fn has_job_of(&self, is_meant: impl Fn(Client) -> bool) -> bool {
        self.state().waiting.lengths().any(|(client, _)| is_meant(client))
    }

    /// Takes no further job.
    pub(super) fn close(&self) {
        self.state().is_closed = true;
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Busy<'_> {
    fn drop(&mut self) {
        let (Self(queue, user), mut state) = (&*self, self.0.state());
        if let Some(place) = state.busy.iter().position(|busy| busy == user) {
            state.busy.swap_remove(place);
        }
        state.waiting.send_to_back(*user);
        if state.waiting.length_of(*user) > 0 {
            queue.has_news.notify_one();
        }
    }
}
