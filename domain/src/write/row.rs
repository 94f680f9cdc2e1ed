//! An entity's own values.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::effect::{PackedValues, Values};
use crate::schema::{EntityType, Field};
use crate::value::{EntityRef, IdObject, Value};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Row {
    pub entity: EntityRef,
    /// By field position. A collection's place holds null.
    pub values: Vec<Value>,
}

impl Row {
    /// Serialises as an object of every primitive and to-one field.
    pub fn named<'a>(&'a self, entity_type: &'a EntityType) -> impl Serialize + 'a {
        Named { row: self, entity_type }
    }

    pub(super) fn packed_values(&self, entity_type: &EntityType) -> PackedValues {
        let mut values = Vec::with_capacity(self.values.len());
        values.extend(entity_type.single_fields().map(|field| (field.key, self[field].clone())));
        PackedValues::OfRow(values)
    }

    pub(super) fn effect_values(&self, entity_type: &EntityType) -> Values {
        entity_type.single_fields().map(|field| (field.key, self[field].to_json())).collect()
    }
}

impl std::ops::Index<&Field> for Row {
    type Output = Value;

    fn index(&self, field: &Field) -> &Value {
        &self.values[field.position]
    }
}

struct Named<'a> {
    row: &'a Row,
    entity_type: &'a EntityType,
}

impl Serialize for Named<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        for field in self.entity_type.single_fields() {
            object.serialize_entry(&field.name, &self.row[field])?;
        }
        for (field, secrets) in self.entity_type.document_fields() {
            object.serialize_entry(&field.name, &IdObject(secrets.of(self.row.entity.key)))?;
        }
        object.end()
    }
}
