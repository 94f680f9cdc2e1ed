//! Something of which a node has only so much: connections, bytes, or places for slow work.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use ramie_domain::{Error, Result, code};
use tokio::sync::oneshot;

use crate::{Client, Turns};

/// No client can take all of it, and those who wait are served in turn.
pub struct Resource {
    name: &'static str,
    size: usize,
    /// The most that one client may hold.
    share: usize,
    /// The last part, which is only for admins and for amounts up to `small`.
    reserve: usize,
    small: usize,
    /// For each client.
    longest_queue: usize,
    longest_wait: Duration,
    state: Mutex<State>,
}

struct State {
    in_use: usize,
    held: BTreeMap<Client, usize>,
    waiting: Turns<Waiter>,
}

struct Waiter {
    amount: usize,
    answer: oneshot::Sender<Place>,
}

/// A part of a resource, which goes back when this is dropped.
pub struct Place {
    resource: Arc<Resource>,
    client: Client,
    amount: usize,
}

#[derive(Debug, Clone, Copy)]
pub struct Usage {
    pub name: &'static str,
    pub size: usize,
    pub in_use: usize,
    pub waiting: usize,
}

impl Resource {
    pub fn new(name: &'static str, size: usize, share: usize) -> Self {
        let state = Mutex::new(State { in_use: 0, held: BTreeMap::new(), waiting: Turns::default() });
        let longest_wait = Duration::from_secs(10);
        Self { name, size, share, reserve: 0, small: 0, longest_queue: 4096, longest_wait, state }
    }

    pub(crate) fn with_reserve(self, reserve: usize, small: usize) -> Self {
        Self { reserve, small, ..self }
    }

    pub(crate) fn with_queue(self, longest_queue: usize, longest_wait: Duration) -> Self {
        Self { longest_queue, longest_wait, ..self }
    }

    pub fn try_take(self: &Arc<Self>, client: Client, amount: usize) -> Option<Place> {
        let mut state = self.state();
        self.fits(state.in_use, &state.held, client, amount).then(|| self.give(&mut state, client, amount))
    }

    /// Fails if the client has too many waiting, or after too long a wait.
    pub async fn take(self: &Arc<Self>, client: Client, amount: usize) -> Result<Place> {
        let answered = {
            let mut state = self.state();
            if self.fits(state.in_use, &state.held, client, amount) {
                return Ok(self.give(&mut state, client, amount));
            }
            if state.waiting.length_of(client) >= self.longest_queue {
                state.waiting.retain(|waiter| !waiter.answer.is_closed());
            }
            if state.waiting.length_of(client) >= self.longest_queue {
                return Err(overloaded());
            }
            let (answer, answered) = oneshot::channel();
            state.waiting.push(client, Waiter { amount, answer });
            answered
        };
        tokio::time::timeout(self.longest_wait, answered).await.ok().and_then(Result::ok).ok_or_else(overloaded)
    }

    pub(crate) fn share(&self) -> usize {
        self.share
    }

    pub(crate) fn is_wanted_by_other_than(&self, client: Client) -> bool {
        let mut state = self.state();
        state.waiting.retain(|waiter| !waiter.answer.is_closed());
        state.waiting.lengths().any(|(other, _)| other != client)
    }

    pub fn usage(&self) -> Usage {
        let state = self.state();
        Usage { name: self.name, size: self.size, in_use: state.in_use, waiting: state.waiting.total() }
    }

    fn fits(&self, in_use: usize, held: &BTreeMap<Client, usize>, client: Client, amount: usize) -> bool {
        let own = held.get(&client).map_or(amount, |held| held + amount);
        let is_favoured = matches!(client, Client::Admin(_)) || own <= self.small;
        own <= self.share && in_use + amount <= self.size - if is_favoured { 0 } else { self.reserve }
    }

    fn give(self: &Arc<Self>, state: &mut State, client: Client, amount: usize) -> Place {
        state.in_use += amount;
        *state.held.entry(client).or_default() += amount;
        Place { resource: self.clone(), client, amount }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        let (resource, mut given) = (&self.resource, Vec::new());
        let mut guard = resource.state();
        let state = &mut *guard;
        state.in_use -= self.amount;
        let left = state.held.remove(&self.client).unwrap_or(self.amount) - self.amount;
        state.held.extend((left > 0).then_some((self.client, left)));

        state.waiting.send_to_back(self.client);
        while let Some((client, Waiter { amount, answer })) = state.waiting.pop(|client, waiter| {
            waiter.answer.is_closed() || resource.fits(state.in_use, &state.held, client, waiter.amount)
        }) {
            if !answer.is_closed() {
                given.push((answer, resource.give(state, client, amount)));
            }
        }
        // A place whose waiter has just gone is dropped here, which takes the lock again.
        drop(guard);
        given.into_iter().for_each(|(answer, place)| drop(answer.send(place)));
    }
}

pub(crate) fn overloaded() -> Error {
    Error::new(code::OVERLOADED, "The server is overloaded, or you have too much under way. Try again shortly.")
}

#[cfg(test)]
mod tests {
    use std::pin::pin;
    use std::task::{Context, Poll, Waker};

    use uuid::Uuid;

    use super::*;

    const ONE: Client = Client::User(Uuid::from_u128(1));
    const OTHER: Client = Client::User(Uuid::from_u128(2));
    const ADMIN: Client = Client::Admin(Uuid::from_u128(3));

    #[test]
    fn a_client_gets_only_its_share_and_the_reserve_is_for_admins_and_small_amounts() {
        let resource = Arc::new(Resource::new("test", 10, 5).with_reserve(3, 1));
        let _one = resource.try_take(ONE, 5).unwrap();
        assert!(resource.try_take(ONE, 1).is_none());
        assert!(resource.try_take(OTHER, 3).is_none());
        let _admin = resource.try_take(ADMIN, 4).unwrap();
        assert!(resource.try_take(OTHER, 1).is_some());
        assert_eq!(resource.usage().in_use, 9);
    }

    #[tokio::test]
    async fn a_newcomer_is_served_before_the_holders_own_queue() {
        let (resource, mut context) = (Arc::new(Resource::new("test", 1, 1)), Context::from_waker(Waker::noop()));
        let held = resource.try_take(ONE, 1).unwrap();
        let (mut again, mut newcomer) = (pin!(resource.take(ONE, 1)), pin!(resource.take(OTHER, 1)));
        assert!(again.as_mut().poll(&mut context).is_pending() && newcomer.as_mut().poll(&mut context).is_pending());

        drop(held);
        assert!(again.as_mut().poll(&mut context).is_pending());
        assert!(matches!(newcomer.poll(&mut context), Poll::Ready(Ok(_))));
        assert!(matches!(again.poll(&mut context), Poll::Ready(Ok(_))));
    }
}
