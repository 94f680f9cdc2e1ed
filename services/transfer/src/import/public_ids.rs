//! Decides which new entities keep the public ids that their rows have.

use std::collections::HashSet;

use ramie_domain::limits;
use ramie_domain::value::RowKey;

/// A public id is never used twice, not even after its entity is deleted.
pub(super) struct PublicIds {
    /// The type's last before the import.
    last_before: RowKey,
    last: RowKey,
    given_out: HashSet<RowKey>,
}

impl PublicIds {
    pub(super) fn after(last: RowKey) -> Self {
        Self { last_before: last, last, given_out: HashSet::new() }
    }

    /// Returns whether a new entity can have the id that it wants. If not, it gets the next.
    pub(super) fn take(&mut self, wanted: Option<RowKey>) -> bool {
        let is_free =
            |id: &RowKey| (self.last_before + 1..=limits::PUBLIC_ID).contains(id) && !self.given_out.contains(id);
        let free = wanted.filter(is_free);
        let id = free.unwrap_or(self.last + 1);
        self.last = self.last.max(id);
        self.given_out.insert(id);
        free.is_some()
    }
}
