//! What a user may do with one type.

use super::grant::Reach;
use super::{Level, Levels, Permission, UserRole};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TypeAccess {
    pub(super) role: UserRole,
    /// Held on the whole type.
    pub(super) levels: Levels,
    /// Held on some of its entities.
    pub(super) shared: Levels,
    pub(super) is_widely_shared: bool,
    /// Whether the type exists for the user at all.
    pub is_visible: bool,
    pub may_create: bool,
}

impl TypeAccess {
    pub(crate) fn full() -> Self {
        Self {
            role: UserRole::Admin,
            levels: Level::Creator.into(),
            shared: Levels::default(),
            is_widely_shared: false,
            is_visible: true,
            may_create: true,
        }
    }

    /// Whether the permission holds for every entity of the type.
    pub fn may_always(self, permission: Permission) -> bool {
        self.reach(self.levels, permission) == Reach::All
    }

    pub(super) fn reach(self, levels: Levels, permission: Permission) -> Reach {
        if self.role == UserRole::Observer && permission != Permission::See {
            Reach::None
        } else {
            levels.reach(permission)
        }
    }

    pub fn may_edit_some(self) -> bool {
        self.reach(self.levels | self.shared, Permission::Edit) != Reach::None
    }
}
