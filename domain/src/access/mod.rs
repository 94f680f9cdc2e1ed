//! Who may do what. Every rule of access is decided here, and nowhere else.
//!
//! A user's [`Rights`] turns the schema into one of their own, in which each type knows its [`TypeAccess`]. From
//! that come the conditions that are planned into every query, and the demands that every edit must meet.

mod actor;
mod by_type;
mod capability;
mod condition;
mod edit;
mod effects;
mod grant;
mod schema_change;
#[cfg(test)]
mod tests;
mod type_access;

pub use self::actor::{Actor, Credential, CredentialKind, Rights};
pub(crate) use self::by_type::access_by_type;
pub use self::capability::Capability;
pub(crate) use self::condition::condition;
pub use self::condition::permitted_entities;
pub use self::edit::{Demand, EditReview, PresentTargets, hidden_link};
pub use self::effects::Visibility;
pub use self::grant::{EVERYONE, Level, Levels, Permission, Scope, UserRole};
pub use self::type_access::TypeAccess;
use crate::{Error, code};

pub fn forbidden(message: impl Into<String>) -> Error {
    Error::new(code::FORBIDDEN, message)
}
