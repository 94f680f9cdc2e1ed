//! What a batch is about to write of one record.

use ramie_domain::command::CollectionAction;
use ramie_domain::write::{Assignment, Edit};
use uuid::Uuid;

use crate::mapping::Record;

/// A record that has something new to say, and the entity that it goes to.
pub(super) struct Change<'a> {
    pub(super) record: &'a Record,
    pub(super) edit: Edit,
    pub(super) digest: i64,
    /// Whether the sync had no item with this id. Its entity is new, or has just been restored.
    pub(super) is_new: bool,
}

/// A to-one field with several targets to choose from takes the newest.
pub(super) fn assignment(is_to_many: bool, targets: Vec<Uuid>) -> Assignment {
    if is_to_many {
        Assignment::Items(CollectionAction::Set, targets)
    } else {
        Assignment::One(targets.into_iter().max())
    }
}
