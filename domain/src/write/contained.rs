//! The views and folders that are on an entity. They name it by its type and its public id, and not by a link, but
//! they go with it as its components do.

use std::collections::BTreeSet;

use uuid::Uuid;

use super::working_set::Container;
use super::{Row, WorkingSet};
use crate::schema::{Schema, TypeKey};
use crate::view;

impl WorkingSet {
    /// `found` has at least every view and folder that is on one of the entities asked for.
    pub fn learn_contained(&mut self, schema: &Schema, asked: BTreeSet<Container>, found: &[(TypeKey, Row)]) {
        self.contained.asked.extend(asked);
        for (type_key, row) in found {
            if let Some(container) = view::container_of(schema, *type_key, row) {
                self.contained.seen.entry(container).or_default().insert((*type_key, row.entity.id));
            }
        }
    }

    /// Storage doesn't know yet where an edit has put a view or a folder.
    pub(super) fn note_container(&mut self, schema: &Schema, type_key: TypeKey, id: Uuid) {
        if view::Item::of(&schema[type_key]).is_some()
            && let Some(container) = self.find(type_key, id).and_then(|row| view::container_of(schema, type_key, row))
        {
            self.contained.seen.entry(container).or_default().insert((type_key, id));
        }
    }

    /// One that has yet to be loaded counts as being there.
    pub(super) fn contained_in(&self, schema: &Schema, container: Container) -> impl Iterator<Item = (TypeKey, Uuid)> {
        let is_still_there = move |item: &(TypeKey, Uuid)| match self.entities.get(item) {
            Some(Some(tracked)) => view::container_of(schema, item.0, &tracked.row) == Some(container),
            Some(None) => false,
            None => true,
        };
        self.contained.seen.get(&container).into_iter().flatten().copied().filter(is_still_there)
    }
}
