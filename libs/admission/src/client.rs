//! Whose share a work is counted against.

use ramie_domain::Actor;
use uuid::Uuid;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Client {
    Admin(Uuid),
    /// Any other user, by whichever token or session.
    User(Uuid),
    /// All who have no token, together.
    Stranger,
    /// Webhooks, syncs, indexes and upkeep.
    Server,
}

impl Client {
    pub fn of(actor: &Actor) -> Self {
        if actor.is_admin() { Self::Admin(actor.user.id) } else { Self::User(actor.user.id) }
    }

    /// Whether its work is stopped when it keeps others waiting.
    pub fn must_give_way(self) -> bool {
        matches!(self, Self::User(_) | Self::Stranger)
    }
}
