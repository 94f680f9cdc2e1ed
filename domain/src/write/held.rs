//! Rows that outlive the working set that loaded them, so that the next writes need not load them again.

use std::collections::BTreeSet;

use foldhash::HashMap;
use uuid::Uuid;

use super::working_set::Tracked;
use super::{Row, WorkingSet};
use crate::schema::TypeKey;

/// Some of a type's rows, as they are stored for as long as the type has their [stamp](super::Counters::stamp).
#[derive(Debug, Default)]
pub struct HeldRows {
    stamp: i64,
    rows: HashMap<Uuid, Row>,
    bytes: usize,
}

impl HeldRows {
    /// Past this, they are all let go. That favours the rows that writes keep coming back to, at no cost for each use.
    pub const MOST_BYTES: usize = 4 << 20;

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// None of them, if another has written the type since.
    pub(super) fn if_stamped(self, stamp: i64) -> Self {
        if self.stamp == stamp { self } else { Self::default() }
    }

    pub(super) fn hold(&mut self, row: Row) {
        self.bytes += row.bytes();
        self.rows.insert(row.entity.id, row);
        if self.bytes > Self::MOST_BYTES {
            (self.rows, self.bytes) = Default::default();
        }
    }

    /// A row can change only in a working set, so none that is here can be out of date.
    fn take(&mut self, id: &Uuid) -> Option<Row> {
        self.rows.remove(id).inspect(|row| self.bytes -= row.bytes())
    }
}

impl WorkingSet {
    /// Learns those of the entities that are held, and leaves the others in `ids`.
    pub fn recall_entities(&mut self, type_key: TypeKey, ids: &mut BTreeSet<Uuid>) {
        let Some(claim) = self.claims.get_mut(&type_key) else { return };
        ids.retain(|id| {
            let Some(row) = claim.held.take(id) else { return true };
            self.entities.entry((type_key, *id)).or_insert(Some(Tracked::loaded(row)));
            false
        });
    }

    /// The rows to hold once all that is pending has been committed.
    pub fn into_held(mut self) -> impl Iterator<Item = (TypeKey, HeldRows)> {
        self.note_written();
        self.claims
            .into_iter()
            .map(|(type_key, claim)| (type_key, HeldRows { stamp: claim.stored.stamp, ..claim.held }))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::{EntityRef, Value};

    #[test]
    fn held_rows_stay_within_their_bytes() {
        let mut held = HeldRows::default();
        for key in 0..100 {
            let entity = EntityRef { key, id: Uuid::now_v7() };
            held.hold(Row { entity, values: vec![Value::Text("a".repeat(1 << 20))] });
            assert_eq!(held.bytes, held.rows.values().map(Row::bytes).sum::<usize>());
            assert!(held.rows.len() < 4);
        }
    }
}
