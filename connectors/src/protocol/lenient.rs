//! Deserializers for the keys that connectors fill in loosely.

use serde::de::Error;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::scalar;

/// `null` is the default: Go writes it for an empty list.
pub(super) fn or_default<'de, D: Deserializer<'de>, T: Default + Deserialize<'de>>(input: D) -> Result<T, D::Error> {
    Ok(Option::deserialize(input)?.unwrap_or_default())
}

/// Text from any value, and the empty text from `null`.
pub(super) fn text<'de, D: Deserializer<'de>>(input: D) -> Result<String, D::Error> {
    Ok(scalar::text(&Value::deserialize(input)?).replace('\0', ""))
}

/// Text that names something, and so can't be empty.
pub(super) fn id<'de, D: Deserializer<'de>>(input: D) -> Result<String, D::Error> {
    Some(text(input)?).filter(|id| !id.is_empty()).ok_or_else(|| D::Error::custom("it is empty"))
}

/// True for whatever reads as true, and false for all else.
pub(super) fn flag<'de, D: Deserializer<'de>>(input: D) -> Result<bool, D::Error> {
    Ok(scalar::boolean(&Value::deserialize(input)?) == Some(true))
}
