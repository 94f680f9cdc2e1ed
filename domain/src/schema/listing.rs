//! The result of `fibery.schema/query` as a client reads it, from Ramie or from Fibery.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::meta;
use crate::JsonObject;

#[derive(Debug, Deserialize)]
pub struct Listing {
    #[serde(rename = "fibery/id", default)]
    pub id: Uuid,
    #[serde(rename = "fibery/version", default)]
    pub version: i64,
    #[serde(rename = "fibery/types")]
    pub types: Vec<ListedType>,
}

/// It serialises as the args of `schema.type/create`.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ListedType {
    #[serde(rename = "fibery/id")]
    pub id: Uuid,
    #[serde(rename = "fibery/name")]
    pub name: String,
    #[serde(rename = "fibery/description", default)]
    pub description: Option<String>,
    #[serde(rename = "fibery/meta", default)]
    pub meta: JsonObject,
    #[serde(rename = "fibery/fields", default)]
    pub fields: Vec<ListedField>,
    #[serde(rename = "fibery/deleted?", default, skip_serializing)]
    pub is_deleted: bool,
}

/// It serialises as the args of `schema.field/create`, but for its holder.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ListedField {
    #[serde(rename = "fibery/id")]
    pub id: Uuid,
    #[serde(rename = "fibery/name")]
    pub name: String,
    #[serde(rename = "fibery/type")]
    pub type_name: String,
    #[serde(rename = "fibery/description", default)]
    pub description: Option<String>,
    #[serde(rename = "fibery/meta", default)]
    pub meta: JsonObject,
    #[serde(rename = "fibery/deleted?", default, skip_serializing)]
    pub is_deleted: bool,
}

impl ListedType {
    pub fn is(&self, flag: &str) -> bool {
        meta::is_set(&self.meta, flag)
    }
}

impl ListedField {
    pub fn is(&self, flag: &str) -> bool {
        meta::is_set(&self.meta, flag)
    }
}
