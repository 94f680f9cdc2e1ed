//! What a connector's replies look like.
//!
//! Reading is as forgiving as real connectors need: unknown keys are ignored, `null` stands for an empty list, and
//! an id may be a number.

mod account;
mod config;
mod data;
mod lenient;
mod manifest;
mod schema;

pub use account::Credentials;
pub(crate) use config::Datalist;
pub use config::{Choice, Config, FilterField, TypeEntry};
pub use data::{Doubt, EventRouting, Item, Page, Transformed};
pub use manifest::{AuthMethod, Manifest, OAuthVersion};
pub use schema::{Relation, SelectOption, SourceField, SourceSchema, SourceType};

/// A JSON object, in the order of its keys.
pub type Object = serde_json::Map<String, serde_json::Value>;
