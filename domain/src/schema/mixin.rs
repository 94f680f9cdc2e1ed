//! Mixins: named sets of fields that can be installed on any type.

use super::{FieldRole, builtin, meta, names};
use crate::command::NewField;
use crate::error::shortened;
use crate::value::ValueType;
use crate::{Error, Result, code};

pub(super) struct Mixin {
    pub(super) name: &'static str,
    pub(super) fields: fn() -> Vec<NewField>,
}

pub(super) const MIXINS: &[Mixin] = &[
    Mixin { name: names::RANK_MIXIN, fields: || vec![builtin::field_for(FieldRole::Rank)] },
    // Its field points at an enum that is made for each holder.
    Mixin { name: names::WORKFLOW_MIXIN, fields: Vec::new },
    Mixin {
        name: "assignments/assignments-mixin",
        fields: || vec![NewField::new(names::ASSIGNEES, names::USER, &[meta::COLLECTION])],
    },
    Mixin { name: names::COMMENTS_MIXIN, fields: || components(names::COMMENTS, names::COMMENT) },
    Mixin { name: names::FILES_MIXIN, fields: || components(names::FILES, names::FILE) },
    Mixin { name: names::AVATAR_MIXIN, fields: || components(names::AVATARS, names::FILE) },
    Mixin { name: "icon/icon-mixin", fields: || vec![NewField::new("icon/icon", ValueType::Emoji.name(), &[])] },
    Mixin { name: "documents/documents-mixin", fields: Vec::new },
    Mixin { name: "whiteboards/whiteboards-mixin", fields: Vec::new },
    Mixin { name: "Collaboration~Documents/ReferencesMixin", fields: Vec::new },
];

fn components(field: &str, type_name: &str) -> Vec<NewField> {
    vec![NewField::new(field, type_name, &[meta::COLLECTION, meta::COMPONENT])]
}

pub(super) fn find(name: &str) -> Option<&'static Mixin> {
    MIXINS.iter().find(|mixin| mixin.name == name)
}

pub(super) fn named(name: &str) -> Result<&'static Mixin> {
    find(name).ok_or_else(|| {
        Error::new(code::MIXIN_NOT_FOUND, format!("\"{}\" mixin was not found.", shortened(name)))
            .with_suggestion(name, MIXINS.iter().map(|mixin| mixin.name))
    })
}
