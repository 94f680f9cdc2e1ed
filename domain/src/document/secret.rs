//! A document's address. A rich-text field's is computed from the field and the entity, so it is stored nowhere
//! until the document is written, and any entity has one from the start.

use std::fmt;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::json::{self, FromJson};
use crate::schema::{Catalog, FieldKey};
use crate::value::{RowKey, Value, parse_uuid};
use crate::{Json, Result, code, limits};

/// Grants nothing: a document has the access of whatever holds it.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Secret(String);

impl Secret {
    /// A client may make one of any short text. A UUID is the same secret in either case.
    pub fn new(text: &str) -> Option<Self> {
        let is_valid = (1..=limits::SECRET_BYTES).contains(&text.len()) && !text.contains(char::is_control);
        is_valid.then(|| parse_uuid(text).map_or_else(|| Self(text.to_owned()), Self::from))
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The secret that a comment's or a view's field holds.
    pub fn from_value(value: &Value) -> Option<Self> {
        match value {
            Value::Uuid(id) => Some((*id).into()),
            other => Self::new(other.as_text()?),
        }
    }
}

impl From<Uuid> for Secret {
    fn from(id: Uuid) -> Self {
        Self(id.to_string())
    }
}

impl FromJson for Secret {
    fn from_json(json: Json) -> Result<Self> {
        let what = || format!("a secret, such as a UUID, of at most {} bytes", limits::SECRET_BYTES);
        json.as_str().and_then(Self::new).ok_or_else(|| json::expected(code::ARGS_INVALID, &what(), &json))
    }
}

impl fmt::Display for Secret {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// The secrets of one rich-text field: UUIDs whose first half names the workspace and the field, and whose second
/// half holds the entity's key.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FieldSecrets(u64);

impl FieldSecrets {
    /// The last 15 hexadecimal digits.
    const KEY_BITS: u64 = (1 << 60) - 1;
    const UUID_VERSION: u64 = 0x4000;
    const UUID_VARIANT: u64 = 1 << 63;

    pub(crate) fn new(catalog: &Catalog, field: FieldKey) -> Self {
        let workspace = (catalog.id.as_u64_pair().1 & !0xF000) | Self::UUID_VERSION;
        Self(workspace ^ (u64::from(field.0.cast_unsigned()) << 32))
    }

    pub fn of(self, entity: RowKey) -> Uuid {
        Uuid::from_u64_pair(self.0, Self::UUID_VARIANT | entity.cast_unsigned())
    }

    /// What each secret's text has before the entity's key.
    pub fn prefix(self) -> String {
        self.of(0).to_string().trim_end_matches(['0', '-']).to_owned()
    }

    /// The field and the entity that a secret was computed from, if it was.
    pub(crate) fn source_of(catalog: &Catalog, secret: &Secret) -> Option<(FieldKey, RowKey)> {
        let secret = parse_uuid(secret.as_str())?;
        let difference = secret.as_u64_pair().0 ^ Self::new(catalog, FieldKey(0)).0;
        let field = FieldKey(i32::try_from(difference >> 32).ok().filter(|key| (1..=catalog.last_key).contains(key))?);
        Some((field, Self::new(catalog, field).entity_of(secret)?))
    }

    /// The key of the entity, if the secret is one of these.
    pub(crate) fn entity_of(self, secret: Uuid) -> Option<RowKey> {
        let key = (secret.as_u64_pair().1 & Self::KEY_BITS).cast_signed();
        (self.of(key) == secret).then_some(key)
    }
}
