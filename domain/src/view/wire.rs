//! Between a view or a folder as clients know it, and the entity that stores it.

use chrono::{DateTime, Utc};
use serde_json::json;

use super::{Item, Write};
use crate::document::Secret;
use crate::json::FromJson;
use crate::schema::{EntityType, Schema, TypeKey, names};
use crate::value::{RowKey, Value, parse_uuid};
use crate::write::{Edit, Row};
use crate::{Actor, Error, Json, JsonObject, Locate, Result, code};

const DOCUMENT_SECRET: &str = "documentSecret";

impl Write {
    /// `other_keys` are those that the entity has now and that have no field.
    pub fn edit(
        &self,
        schema: &Schema,
        item: Item,
        actor: &Actor,
        now: DateTime<Utc>,
        other_keys: JsonObject,
    ) -> Result<Edit> {
        let entity_type = schema.type_named(item.type_name())?;
        match self {
            Self::Create(values) => Edit::create(entity_type, actor, &to_entity(entity_type, values, other_keys)?)?
                .with_defaults(schema, actor, now),
            Self::Update(id, values) => {
                let mut entity = to_entity(entity_type, values, other_keys).at("values")?;
                entity.insert(names::ID.to_owned(), json!(id));
                Edit::update(entity_type, &entity).at("values")
            }
            Self::Delete(id) => Ok(Edit::delete(entity_type.key, *id)),
        }
    }
}

fn to_entity(entity_type: &EntityType, values: &JsonObject, mut other_keys: JsonObject) -> Result<JsonObject> {
    let mut entity = JsonObject::new();
    for (key, value) in values {
        let value = match (key.as_str(), value) {
            (names::VIEW_SECRET | names::OTHER_KEYS, _) => continue,
            _ if entity_type.find_field(key).is_none() => {
                other_keys.insert(key.clone(), value.clone());
                continue;
            }
            (names::CONTAINER_ENTITY_TYPE, Json::Object(reference)) => {
                reference.get(names::ID).unwrap_or(value).clone()
            }
            (names::CONTAINER_ENTITY_ID, Json::Number(public_id)) => public_id.to_string().into(),
            // It is looked up as text, so it gets its one spelling.
            (names::CONTAINER_ENTITY_ID, Json::String(public_id)) => {
                public_id.parse::<RowKey>().map_or_else(|_| value.clone(), |key| key.to_string().into())
            }
            _ => value.clone(),
        };
        entity.insert(key.clone(), value);
    }

    if let Some(meta) = entity.get(names::VIEW_META) {
        let secret = Some(meta[DOCUMENT_SECRET].clone()).filter(|secret| !secret.is_null()).map(Secret::from_json);
        entity
            .insert(names::VIEW_SECRET.to_owned(), json!(secret.transpose().at(DOCUMENT_SECRET).at(names::VIEW_META)?));
    }
    if let Some(container) = entity.get(names::CONTAINER_ENTITY_ID) {
        let kind = if container.is_null() { "app" } else { "object" };
        entity.entry(names::CONTAINER_TYPE).or_insert(kind.into());
    }
    if !other_keys.is_empty() {
        entity.insert(names::OTHER_KEYS.to_owned(), other_keys.into());
    }
    Ok(entity)
}

/// From an object of the entity's primitive and to-one fields.
pub fn to_wire(mut entity: JsonObject) -> Json {
    entity.shift_remove(names::VIEW_SECRET);
    if let Some(Json::Object(other_keys)) = entity.shift_remove(names::OTHER_KEYS) {
        entity.extend(other_keys);
    }
    if let Some(id @ Json::String(_)) = entity.get_mut(names::CONTAINER_ENTITY_TYPE) {
        *id = json!({ names::ID: id.take() });
    }
    if let Some(parent @ Json::Object(_)) = entity.get_mut(names::PARENT_PAGE) {
        *parent = parent[names::ID].take();
    }
    entity.into()
}

/// The entity that a view or a folder is on, if it is on one. It may not exist.
pub fn container_entity<'a>(schema: &'a Schema, wire: &Json) -> Result<Option<(&'a EntityType, RowKey)>> {
    let invalid = |message: &str, field| Error::new(code::VALUE_INVALID, message).at(field);
    match (wire[names::CONTAINER_ENTITY_TYPE][names::ID].as_str(), wire[names::CONTAINER_ENTITY_ID].as_str()) {
        (None, None) => Ok(None),
        (None, Some(_)) => Err(invalid("The container entity's type is missing.", names::CONTAINER_ENTITY_TYPE)),
        (Some(type_id), public_id) => {
            let entity_type = schema.type_named(type_id).at(names::CONTAINER_ENTITY_TYPE)?;
            let key = public_id.and_then(|id| id.parse().ok()).ok_or_else(|| {
                let hint = if public_id.and_then(parse_uuid).is_some() { ", and not its \"fibery/id\"" } else { "" };
                invalid(&format!("Expected the container entity's public id{hint}."), names::CONTAINER_ENTITY_ID)
            })?;
            Ok(Some((entity_type, key)))
        }
    }
}

/// As [`container_entity`], of a stored view or folder.
pub fn container_of(schema: &Schema, type_key: TypeKey, row: &Row) -> Option<(TypeKey, RowKey)> {
    let value = |name| schema[type_key].find_field(name).map(|field| &row[field]);
    let Value::Uuid(type_id) = value(names::CONTAINER_ENTITY_TYPE)? else { return None };
    let key = value(names::CONTAINER_ENTITY_ID)?.as_text()?.parse().ok()?;
    Some((schema.types().find(|entity_type| entity_type.id == *type_id)?.key, key))
}
