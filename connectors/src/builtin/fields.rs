//! From a table's columns to the schema that a connector would give.

use std::collections::HashMap;

use indexmap::IndexMap;
use ramie_domain::schema::{Catalog, Target, meta};
use ramie_domain::value::ValueType;
use ramie_tabular::{Column, comparable, title_among};
use serde_json::{Value, json};
use uuid::Uuid;

use crate::mapping::{SYNC_ACTION, ownership};

/// The field that identifies an item. It is ours, not a column's, and makes no field in the database.
pub(super) const KEY: &str = "id";

/// The types that a sync's fields already have, by the source's ids of their type and field.
#[derive(Default)]
pub(super) struct Known(HashMap<String, KnownFields>);

pub(super) type KnownFields = IndexMap<String, ValueType>;

impl Known {
    pub(super) fn of(catalog: &Catalog, sync: Uuid) -> Self {
        let types = ownership::databases(catalog, sync).map(|(id, def)| {
            let fields = def.fields.iter().filter_map(|field| match (&field.target, field.meta.get(meta::SOURCE)) {
                (Target::Value(value_type), Some(source)) => Some((source["field"].as_str()?.to_owned(), *value_type)),
                _ => None,
            });
            (id.to_owned(), fields.collect())
        });
        Self(types.collect())
    }

    pub(super) fn of_type(&self, id: &str) -> KnownFields {
        self.0.get(id).cloned().unwrap_or_default()
    }
}

pub(super) fn id_of(column: &Column) -> String {
    if [KEY, SYNC_ACTION].contains(&column.name.as_str()) {
        format!("{} (column)", column.name)
    } else {
        column.name.clone()
    }
}

/// A field keeps its type for as long as its values allow. Otherwise a day on which every price is whole, or one is
/// misspelt, would add a second field beside it.
pub(super) fn steady_type(column: &Column, known: Option<ValueType>) -> ValueType {
    match (known, column.value_type) {
        (Some(known), _) if column.is_empty || (column.obstacle.is_some() && !column.has_codes) => known,
        (Some(known @ ValueType::Text), _)
        | (Some(known @ ValueType::Decimal), ValueType::Int)
        | (Some(known @ ValueType::DateTime), ValueType::Date) => known,
        (_, ValueType::Json) => ValueType::Text,
        (_, inferred) => inferred,
    }
}

/// The place of the column that an import would choose, but an id only if there is no other, and failing all the first.
pub(super) fn title_place(columns: &[Column]) -> usize {
    let others = columns.iter().filter(|column| comparable(&column.name) != KEY);
    let title = title_among(others).or_else(|| title_among(columns.iter()));
    title.and_then(|title| columns.iter().position(|column| column.index == title.index)).unwrap_or(0)
}

pub(super) fn describe(name: &str, value_type: ValueType, is_title: bool) -> Value {
    let (kind, sub_type) = match value_type {
        _ if is_title => ("text", "title"),
        ValueType::Int => ("number", "integer"),
        ValueType::Decimal => ("number", ""),
        ValueType::Bool => ("text", "boolean"),
        ValueType::Date => ("date", "day"),
        ValueType::DateTime => ("date", ""),
        _ => ("text", ""),
    };
    json!({"name": name, "type": kind, "subType": sub_type})
}
