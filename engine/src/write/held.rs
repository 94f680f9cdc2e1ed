//! Keeps each type's [`HeldRows`] from one transaction to the next. Only writes use them, and only under the type's lock.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use ramie_domain::schema::TypeKey;
use ramie_domain::write::HeldRows;

const MOST_BYTES: usize = 2 * HeldRows::MOST_BYTES;

#[derive(Default)]
pub(crate) struct Held(Mutex<HashMap<TypeKey, HeldRows>>);

impl Held {
    /// They come back only with a commit.
    pub(super) fn take(&self, type_key: TypeKey) -> HeldRows {
        self.by_type().remove(&type_key).unwrap_or_default()
    }

    pub(super) fn put_back(&self, committed: Vec<(TypeKey, HeldRows)>) {
        let mut by_type = self.by_type();
        for (type_key, rows) in committed.into_iter().filter(|(_, rows)| rows.bytes() > 0) {
            if by_type.values().chain([&rows]).map(HeldRows::bytes).sum::<usize>() > MOST_BYTES {
                by_type.clear();
            }
            by_type.insert(type_key, rows);
        }
    }

    fn by_type(&self) -> MutexGuard<'_, HashMap<TypeKey, HeldRows>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
