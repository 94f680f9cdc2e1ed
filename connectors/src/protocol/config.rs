//! The replies to `config` and `datalist`: what can be synced, and how it can be narrowed.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Object, lenient};

#[derive(Debug, Clone, Default, Deserialize, Serialize)]
pub struct Config {
    pub types: Vec<TypeEntry>,
    #[serde(default, deserialize_with = "lenient::or_default")]
    pub filters: Vec<FilterField>,
    #[serde(flatten)]
    pub other: Object,
}

#[derive(Debug, Clone, Deserialize, Serialize)]
pub struct TypeEntry {
    #[serde(deserialize_with = "lenient::id")]
    pub id: String,
    #[serde(default, deserialize_with = "lenient::text")]
    pub name: String,
    #[serde(flatten)]
    pub other: Object,
}

/// One filter's description. It keeps its keys as they came, so that it is passed on to forms unchanged.
#[derive(Debug, Clone, Deserialize, Serialize)]
pub struct FilterField {
    #[serde(deserialize_with = "lenient::id")]
    pub id: String,
    #[serde(flatten)]
    pub other: Object,
}

/// One entry of a datalist.
#[derive(Debug, Clone, Deserialize, Serialize)]
pub struct Choice {
    #[serde(default, deserialize_with = "lenient::text")]
    pub title: String,
    pub value: Value,
    #[serde(flatten)]
    pub other: Object,
}

#[derive(Deserialize)]
pub(crate) struct Datalist {
    #[serde(deserialize_with = "lenient::or_default")]
    pub(crate) items: Vec<Choice>,
}

impl Config {
    pub(crate) fn has_webhooks(&self) -> bool {
        self.other.get("webhooks").is_some_and(|webhooks| webhooks["enabled"] == true)
    }

    pub(crate) fn version(&self) -> Option<Value> {
        self.other.get("version").filter(|version| !version.is_null()).cloned()
    }

    pub(crate) fn find_type(&self, id: &str) -> Option<&TypeEntry> {
        self.types.iter().find(|entry| entry.id == id)
    }

    /// The ids of the wanted types, each once; all types if none are named.
    pub fn select(&self, wanted: Option<&[String]>) -> Result<Vec<String>, String> {
        let offered: indexmap::IndexSet<_> = self.types.iter().map(|entry| entry.id.clone()).collect();
        let selected = wanted.map_or_else(|| offered.clone(), |wanted| wanted.iter().cloned().collect());
        if let Some(unknown) = selected.difference(&offered).next() {
            return Err(format!(
                "the connector has no type \"{unknown}\"; it has {}",
                Vec::from_iter(offered.clone()).join(", ")
            ));
        }
        match selected.len() {
            0 => Err("there is no type to sync".into()),
            count if count > crate::limits::TYPES => {
                Err(format!("{count} types are more than the limit of {} in one sync", crate::limits::TYPES))
            }
            _ => Ok(selected.into_iter().collect()),
        }
    }
}

impl FilterField {
    pub fn kind(&self) -> &str {
        self.other.get("type").and_then(Value::as_str).unwrap_or_default()
    }

    pub(crate) fn is_optional(&self) -> bool {
        self.is_set("optional")
    }

    pub(crate) fn has_datalist(&self) -> bool {
        self.is_set("datalist")
    }

    pub fn default_value(&self) -> Option<&Value> {
        self.other.get("defaultValue")
    }

    /// The ids of the filters whose values this one's datalist depends on.
    pub fn requires(&self) -> impl Iterator<Item = &str> {
        self.other.get("datalist_requires").and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_str)
    }

    fn is_set(&self, key: &str) -> bool {
        self.other.get(key).and_then(crate::scalar::boolean) == Some(true)
    }
}
