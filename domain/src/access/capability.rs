//! `fibery.type/query-user-capabilities`: what a user may do with the entities of each type.

use super::grant::Reach;
use super::{Actor, Permission};
use crate::json::{self, FromJson};
use crate::schema::{EntityType, Schema, builtin};
use crate::{Json, JsonObject, Result, code};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Capability {
    Read,
    Create,
    Update,
    Delete,
}

impl Capability {
    pub const ALL: [Self; 4] = [Self::Read, Self::Create, Self::Update, Self::Delete];

    fn name(self) -> &'static str {
        match self {
            Self::Read => "entity.read",
            Self::Create => "entity.create",
            Self::Update => "entity.update",
            Self::Delete => "entity.delete",
        }
    }

    /// For at least some of the entities of a type that the actor sees.
    fn holds(self, actor: &Actor, entity_type: &EntityType) -> bool {
        let access = entity_type.access;
        match self {
            Self::Read => true,
            _ if actor.is_read_only() => false,
            Self::Update => access.may_edit_some(),
            _ if entity_type.is_synced => false,
            Self::Create => access.may_create,
            Self::Delete => access.reach(access.levels | access.shared, Permission::Delete) != Reach::None,
        }
    }
}

impl FromJson for Capability {
    fn from_json(json: Json) -> Result<Self> {
        Self::ALL.into_iter().find(|known| json == known.name()).ok_or_else(|| {
            let what = format!("one of {}", Self::ALL.map(Self::name).join(", "));
            json::expected(code::ARGS_INVALID, &what, &json)
        })
    }
}

impl Schema {
    /// Of the actor's own schema: the name of each type that is not built in, with those of `wanted` that hold for it.
    /// A type for which none holds is left out.
    pub fn capabilities(&self, actor: &Actor, wanted: &[Capability]) -> JsonObject {
        let held_on = |entity_type: &EntityType| {
            let held = Capability::ALL.into_iter().filter(|it| wanted.contains(it) && it.holds(actor, entity_type));
            let names = Vec::from_iter(held.map(Capability::name));
            (!names.is_empty()).then(|| (entity_type.name.clone(), names.into()))
        };
        self.visible_types().filter(|known| !builtin::is_built_in_type(&known.name)).filter_map(held_on).collect()
    }
}
