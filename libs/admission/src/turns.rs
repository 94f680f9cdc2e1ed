//! A queue for each client, which are served in turn.

use std::collections::VecDeque;

use crate::Client;

pub struct Turns<T> {
    /// The next to be served is first. None is empty.
    queues: VecDeque<(Client, VecDeque<T>)>,
}

impl<T> Default for Turns<T> {
    fn default() -> Self {
        Self { queues: VecDeque::new() }
    }
}

impl<T> Turns<T> {
    pub fn push(&mut self, client: Client, item: T) {
        self.queue_of(client).push_back(item);
    }

    /// Puts back an item that was taken, before the client's others.
    pub fn put_back(&mut self, client: Client, item: T) {
        self.queue_of(client).push_front(item);
    }

    /// The oldest item of the first client whose oldest is ready. That client's next turn is then the last.
    pub fn pop(&mut self, is_ready: impl Fn(Client, &T) -> bool) -> Option<(Client, T)> {
        let is_next = |(client, queue): &(Client, VecDeque<T>)| queue.front().is_some_and(|it| is_ready(*client, it));
        let (client, mut queue) = self.queues.remove(self.queues.iter().position(is_next)?)?;
        let item = queue.pop_front()?;
        if !queue.is_empty() {
            self.queues.push_back((client, queue));
        }
        Some((client, item))
    }

    /// For a client who has just been served.
    pub fn send_to_back(&mut self, client: Client) {
        let queue = self.queues.iter().position(|(own, _)| *own == client).and_then(|at| self.queues.remove(at));
        self.queues.extend(queue);
    }

    pub fn retain(&mut self, mut keeps: impl FnMut(&T) -> bool) {
        self.queues.retain_mut(|(_, queue)| {
            queue.retain(&mut keeps);
            !queue.is_empty()
        });
    }

    /// Those who are waiting, each with how many items.
    pub fn lengths(&self) -> impl Iterator<Item = (Client, usize)> {
        self.queues.iter().map(|(client, queue)| (*client, queue.len()))
    }

    pub fn length_of(&self, client: Client) -> usize {
        self.lengths().find(|(own, _)| *own == client).map_or(0, |(_, length)| length)
    }

    pub fn total(&self) -> usize {
        self.lengths().map(|(_, length)| length).sum()
    }

    fn queue_of(&mut self, client: Client) -> &mut VecDeque<T> {
        let place = self.queues.iter().position(|(own, _)| *own == client).unwrap_or_else(|| {
            self.queues.push_back((client, VecDeque::new()));
            self.queues.len() - 1
        });
        &mut self.queues[place].1
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clients_take_turns_and_each_keeps_its_order() {
        let mut turns = Turns::default();
        (1..4).for_each(|item| turns.push(Client::Server, item));
        (10..12).for_each(|item| turns.push(Client::Stranger, item));
        let served = Vec::from_iter(std::iter::from_fn(|| turns.pop(|_, _| true)).map(|(_, item)| item));
        assert_eq!(served, [1, 10, 2, 11, 3]);
    }
}
