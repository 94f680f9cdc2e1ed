//! Finds entities by a value, in memory. A field need not have an index, and asking the database for each chunk of
//! rows would then read the whole type each time.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash, RandomState};

use uuid::Uuid;

/// Stands for a value of any size. With 96 bits and a secret seed, no two values of a type share one.
type Digest = [u32; 3];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Match {
    One(Uuid),
    Several,
}

/// `T` is what is kept beside a value's match.
#[derive(Default)]
pub(crate) struct Directory<T> {
    seed: RandomState,
    /// A hash table would take twice the memory while it grows.
    entries: BTreeMap<Digest, (Match, T)>,
}

impl<T: Copy> Directory<T> {
    /// Returns what the value had matched so far.
    pub(crate) fn add(&mut self, value: &impl Hash, id: Uuid, extra: T) -> Option<(Match, T)> {
        let digest = self.digest(value);
        let earlier = self.entries.get(&digest).copied();
        let is_alone = earlier.is_none_or(|(earlier, _)| earlier == Match::One(id));
        self.entries.insert(digest, (if is_alone { Match::One(id) } else { Match::Several }, extra));
        earlier
    }

    pub(crate) fn find(&self, value: &impl Hash) -> Option<(Match, T)> {
        self.entries.get(&self.digest(value)).copied()
    }

    pub(crate) fn digest(&self, value: &impl Hash) -> Digest {
        let [one, other] = [0_u8, 1].map(|half| self.seed.hash_one((half, value)));
        [one as u32, (one >> 32) as u32, other as u32]
    }
}
