//! Reads a whole item: its id, whether it is removed, and a value for each column that it has.

use std::borrow::Cow;
use std::collections::HashMap;

use ramie_domain::wording::excerpt;
use serde::Deserialize;
use serde::de::Visitor;
use serde_json::Value;
use serde_json::value::RawValue;

use super::blueprint::SYNC_ACTION;
use super::cell::{self, storable};
use super::{Cell, Column, Table, key_list};
use crate::{limits, scalar};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Record {
    pub(crate) id: String,
    pub(crate) is_removal: bool,
    /// One for each of the table's columns; `None` leaves the field as it is.
    pub(crate) readings: Vec<Option<Reading>>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Reading {
    pub(crate) cell: Cell,
    /// What the value gives for making links, if its column holds a link's keys or is matched by one.
    pub(crate) keys: Vec<String>,
    /// Whether a link's keys came as a text that can be taken apart. Those of an array are whole.
    pub(crate) is_list: bool,
}

/// An item's key, borrowed unless it has escapes.
#[derive(PartialEq, Eq, Hash, Deserialize)]
struct Key<'a>(#[serde(borrow)] Cow<'a, str>);

impl Record {
    /// An error means that the item must be skipped. A value that can't be read is only reported to `warn`.
    ///
    /// In a delta, a field that the item lacks is left alone; otherwise it is cleared.
    pub(crate) fn read(
        table: &Table,
        item: &RawValue,
        is_delta: bool,
        warn: &mut impl FnMut(String),
    ) -> Result<Self, String> {
        let fields: HashMap<Key, &RawValue> = serde_json::from_str(item.get()).map_err(|_| "it is not an object")?;
        let field = |id: &str| fields.get(&Key(id.into())).map(|raw| parse(raw)).transpose();
        let id = match field(&table.key)? {
            Some(id @ (Value::String(_) | Value::Number(_))) if id != "" => scalar::text(&id).into_owned(),
            _ => return Err(format!("it has no \"{}\"", table.key)),
        };
        let id = storable(id, limits::KEY_BYTES).map_err(|fault| format!("its id can't be kept: {fault}"))?;
        let action = field(SYNC_ACTION).ok().flatten().unwrap_or_default();
        if action.as_str().is_some_and(|action| action.eq_ignore_ascii_case("REMOVE")) {
            return Ok(Self::removal(id));
        }
        let read = |column: &Column| -> Result<_, String> {
            if column.is_ignored && !column.is_matched {
                return Ok(None);
            }
            let value = field(&column.id)?.or((!is_delta).then_some(Value::Null));
            value.map(|value| Reading::new(column, value)).transpose()
        };
        let readings = table.columns.iter().map(|column| {
            read(column).unwrap_or_else(|fault| {
                warn(format!("{}, item {}, field {}: {fault}", table.id, excerpt(&id, 80), column.id));
                None
            })
        });
        let readings = readings.collect();
        Ok(Self { id, is_removal: false, readings })
    }

    pub(crate) fn removal(id: String) -> Self {
        Self { id, is_removal: true, readings: Vec::new() }
    }

    /// Takes in a later item with the same id, to the same end as writing one after the other.
    pub(crate) fn supersede(&mut self, later: Self) {
        if self.is_removal || later.is_removal {
            return *self = later;
        }
        for (reading, later) in self.readings.iter_mut().zip(later.readings) {
            if later.is_some() {
                *reading = later;
            }
        }
    }
}

impl Reading {
    fn new(column: &Column, value: Value) -> Result<Self, String> {
        let listed = column.link.as_ref().zip(value.as_str());
        let parts = listed.map(|(link, text)| key_list::parts(text, 0, link.cardinality.is_to_many()));
        let parts = parts.filter(|parts| !parts.is_empty());
        // The keys of one that is too long to be a key are its parts already.
        let is_list = parts.is_some() && cell::keys(&value).is_ok();
        let keys = match column.link.is_some() || column.is_matched {
            // A list that is too long to be one key can only be several.
            true => cell::keys(&value).or_else(|fault| parts.ok_or(fault))?,
            false => Vec::new(),
        };
        Ok(Self { cell: Cell::read(column, value)?, keys, is_list })
    }
}

/// JavaScript that cuts a text in the middle of an emoji sends half of it, which is no reason to lose the rest.
fn parse(raw: &RawValue) -> Result<Value, String> {
    serde_json::from_str(raw.get()).or_else(|error| {
        let lossy =
            serde::Deserializer::deserialize_bytes(&mut serde_json::Deserializer::from_str(raw.get()), LossyText);
        lossy.map_err(|_| format!("its JSON can't be read: {error}"))
    })
}

struct LossyText;

impl Visitor<'_> for LossyText {
    type Value = Value;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("a string")
    }

    fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Value, E> {
        Ok(bytes.utf8_chunks().map(|chunk| chunk.valid()).collect::<String>().into())
    }
}
