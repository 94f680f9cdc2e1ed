//! JSON and JSON Lines: each object is a row, and each key a column.

mod envelope;
mod locate;
mod scanner;

use std::borrow::Cow;
use std::io::{Cursor, Read};
use std::ops::ControlFlow;

use indexmap::IndexSet;
use ramie_domain::json::Outline;
use ramie_domain::{Error, Json, Result};
use serde::de::{MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use self::locate::Location;
pub use self::locate::path_steps;
use self::scanner::{Container, Scanner};
use super::Visit;
use super::encoding::TextFile;
use crate::fault::{in_cell, invalid, past_limit};
use crate::{Cell, ReadOptions, Row, limits};

pub(super) struct JsonFile {
    text: TextFile,
    location: Location,
    /// In the order in which they were first seen.
    keys: IndexSet<String>,
}

/// A string that is borrowed unless it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

/// An object's members, also those with one key, of which a map would keep only the last.
struct Members<'a>(Vec<(Text<'a>, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Members<'de> {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            if self.0.len() == 2 * limits::COLUMNS {
                return Err(serde::de::Error::custom("too many members"));
            }
            self.0.push(member);
        }
        Ok(self)
    }
}

/// The rows of a JSON document as JSON Lines, for joining with those of others.
pub fn json_items(document: impl AsRef<[u8]> + Send + 'static, options: &ReadOptions) -> Result<Vec<u8>> {
    let start = super::first_bytes(document.as_ref())?;
    let text = TextFile::open(Box::new(Cursor::new(document)), &start, options.encoding.as_deref(), &mut Vec::new())?;
    let (mut file, mut lines) = (JsonFile::open(text, options)?, Vec::new());
    each_item(&mut file.text, &file.location, |_, item| {
        lines.extend_from_slice(item);
        lines.push(b'\n');
        Ok(ControlFlow::Continue(()))
    })?;
    Ok(lines)
}

impl JsonFile {
    pub(super) fn open(mut text: TextFile, options: &ReadOptions) -> Result<Self> {
        let location = Location::find(Scanner::new(text.reader()?), options)?;
        Ok(Self { text, location, keys: IndexSet::new() })
    }

    pub(super) fn keys(&self) -> Vec<&str> {
        self.keys.iter().map(String::as_str).collect()
    }

    pub(super) fn visit_envelope(&mut self, mut visit: impl FnMut(&[String], &Json)) -> Result<()> {
        match &self.location {
            Location::Array(rows) if !rows.is_empty() => {
                envelope::walk(&mut Scanner::new(self.text.reader()?), rows, &mut Vec::new(), &mut visit)
            }
            _ => Ok(()),
        }
    }

    pub(super) fn read(&mut self, visit: Visit<'_>) -> Result<()> {
        let mut row = Row::sparse();
        each_item(&mut self.text, &self.location, |number, item| {
            row.begin(number);
            fill(&mut row, &mut self.keys, item)?;
            visit(&mut row)
        })
    }
}

fn each_item(
    text: &mut TextFile,
    location: &Location,
    mut visit: impl FnMut(u64, &[u8]) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let (open, close) = if matches!(location, Location::List) { ("[", "\n]") } else { ("", "") };
    let (mut scanner, mut item) =
        (Scanner::new(open.as_bytes().chain(text.reader()?).chain(close.as_bytes())), Vec::new());
    match location {
        Location::Array(path) => locate::enter(&mut scanner, path)?,
        Location::List => locate::enter(&mut scanner, &[])?,
        Location::Lines => {}
    }
    for number in 1.. {
        let has_item = match location {
            Location::Array(_) | Location::List => scanner.has_member(Container::Array)?,
            Location::Lines => number == 1 || scanner.has_more()?,
        };
        if !has_item {
            break;
        }
        scanner.copy(&mut item)?;
        if visit(number, &item)?.is_break() {
            return Ok(());
        }
    }
    let is_at_top = !matches!(location, Location::Array(path) if !path.is_empty());
    if is_at_top && scanner.has_more()? { Err(scanner.fault("there is more after the array")) } else { Ok(()) }
}

fn fill(row: &mut Row, keys: &mut IndexSet<String>, item: &[u8]) -> Result<()> {
    let number = row.number;
    if !item.starts_with(b"{") && item != b"null" {
        return Err(in_cell(invalid("It is not a JSON object, which each row must be."), number, None));
    }
    let too_wide = || {
        let message = format!("The rows have more than the limit of {} keys.", limits::COLUMNS);
        in_cell(past_limit(message), number, None)
    };
    // The scanner has found it to be JSON.
    let members: Option<Members<'_>> = serde_json::from_slice(item).map_err(|_| too_wide())?;
    for (Text(key), value) in members.iter().flat_map(|members| &members.0) {
        let index = keys.get_index_of(key.as_ref()).unwrap_or_else(|| keys.insert_full(key.to_string()).0);
        if index >= limits::COLUMNS {
            return Err(too_wide());
        }
        let (value, before) = (value.get(), row.cell(index).map(|text| (*text).to_owned()));
        match value.as_bytes().first() {
            Some(b'"') => {
                let Text(text) = serde_json::from_str(value).map_err(Error::internal)?;
                row.set(index, Cell::Text(&text))?;
            }
            Some(b'n') => row.set(index, Cell::Empty)?,
            Some(b't' | b'f') => row.set(index, Cell::Bool(value))?,
            Some(b'[' | b'{') => {
                // Found here, in the first pass, it holds up no writer.
                Outline::of(value.as_bytes()).map_err(|error| in_cell(error, number, Some(key)))?;
                row.set(index, Cell::Json(value))?;
            }
            _ => row.set(index, Cell::Number(value))?,
        }
        if before != Cell::Absent && before.map(String::as_str) != row.cell(index) {
            return Err(in_cell(invalid("The object has this key twice, with different values."), number, Some(key)));
        }
    }
    Ok(())
}
