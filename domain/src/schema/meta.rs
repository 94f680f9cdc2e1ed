//! The meta keys that Ramie acts on. All others are stored and returned as given.

use crate::json::{self, Json, JsonObject};
use crate::{Error, Result, code, limits};

pub const DOMAIN: &str = "fibery/domain?";
pub const PRIMITIVE: &str = "fibery/primitive?";
/// Shown on all that is built in, by which clients tell it from users' types. It is not stored.
pub const PLATFORM: &str = "fibery/platform?";
pub const ENUM: &str = "fibery/enum?";
pub const MIXIN: &str = "app/mixin?";
pub const MIXINS: &str = "app/mixins";
pub const SEARCH_DISABLED: &str = "search/disabled";

pub const TITLE: &str = "ui/title?";
pub const REQUIRED: &str = "fibery/required?";
pub const READONLY: &str = "fibery/readonly?";
pub const DEFAULT_VALUE: &str = "fibery/default-value";
pub const UNIQUE: &str = "fibery/unique?";
pub const UNIQUE_IGNORING_CASE: &str = "fibery/case-insensitive-text-unique?";
pub const COLLECTION: &str = "fibery/collection?";
pub const RELATION: &str = "fibery/relation";
pub const COMPONENT: &str = "fibery/entity-component?";
pub const INDEXED: &str = "ramie/indexed?";

/// On a type or a field: the id of the sync that fills it.
pub const SYNC: &str = "ramie/sync";
/// On a synced type or field: what in the source it stands for.
pub const SOURCE: &str = "ramie/source";

const FLAGS: &[&str] = &[
    DOMAIN,
    PRIMITIVE,
    ENUM,
    MIXIN,
    TITLE,
    REQUIRED,
    READONLY,
    UNIQUE,
    UNIQUE_IGNORING_CASE,
    COLLECTION,
    COMPONENT,
    INDEXED,
];

pub fn is_set(meta: &JsonObject, flag: &str) -> bool {
    meta.get(flag) == Some(&Json::Bool(true))
}

/// Meta with each of `flags` set.
pub(crate) fn with_flags(flags: &[&str]) -> JsonObject {
    flags.iter().map(|flag| ((*flag).to_owned(), true.into())).collect()
}

/// Makes a synced type or field an ordinary one.
pub fn release_from_sync(meta: &mut JsonObject) {
    if meta.contains_key(SYNC) {
        meta.retain(|key, _| ![SYNC, SOURCE, READONLY].contains(&key.as_str()));
    }
}

pub(super) fn check(meta: &JsonObject) -> Result<()> {
    for (key, value) in meta {
        if FLAGS.contains(&key.as_str()) && !value.is_boolean() && !value.is_null() {
            return Err(json::expected(code::META_INVALID, &format!("true or false for \"{key}\""), value));
        }
        if key == MIXINS && !value.is_object() {
            return Err(json::expected(code::META_INVALID, &format!("an object for \"{key}\""), value));
        }
    }
    if serde_json::to_string(meta).is_ok_and(|text| text.len() > limits::TEXT_BYTES) {
        return Err(Error::new(code::LIMIT_EXCEEDED, "The meta is larger than the limit of 1 MiB."));
    }
    Ok(())
}
