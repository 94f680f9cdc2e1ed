//! The schema as one user sees it.

use std::sync::Arc;

use super::Schema;
use crate::access::{Rights, access_by_type};

impl Schema {
    /// The schema of a user who is not an admin. Hidden types stay under their keys, so that a link to one can read as
    /// null, but they can't be found by name, and no message can name them.
    #[must_use]
    pub fn seen_with(&self, rights: &Rights) -> Self {
        let by_type = access_by_type(self, rights);
        let mut user_schema = Self { space_levels: rights.spaces.clone(), is_whole: false, ..self.clone() };
        user_schema.types_by_name.retain(|_, key| by_type[key].is_visible);
        for entity_type in user_schema.types.values_mut().map(Arc::make_mut) {
            entity_type.access = by_type[&entity_type.key];
            for field in &mut entity_type.fields {
                let leads_to_hidden = field.link().is_some_and(|link| !by_type[&link.target].is_visible);
                field.is_hidden = leads_to_hidden || !entity_type.access.is_visible;
            }
            if !entity_type.access.is_visible {
                "(hidden)".clone_into(&mut entity_type.name);
            }
        }
        user_schema
    }
}
