//! Turns a fetched table into items, which wait in a temporary file to be paged through.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Seek, SeekFrom, Write};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use ramie_domain::value::ValueType;
use ramie_domain::{Error, Result, json};
use ramie_tabular::{Cell, Column, ReadOptions, Row, Setting, Survey, Table, in_cell};
use serde_json::value::RawValue;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use super::fields::{self, KEY, KnownFields};
use super::texts_in;
use crate::protocol::{Object, Page};
use crate::{limits, scalar};

/// A table as it came.
pub(super) struct Fetched {
    pub(super) file: File,
    pub(super) options: ReadOptions,
    /// The columns whose types a database declares.
    pub(super) declared: Vec<(String, ValueType)>,
    pub(super) primary_key: Vec<String>,
}

impl Fetched {
    pub(super) fn new(file: File, options: ReadOptions) -> Self {
        Self { file, options, declared: Vec::new(), primary_key: Vec::new() }
    }
}

pub(super) struct Staged {
    /// The type's schema.
    pub(super) fields: Object,
    /// What was decided about the file that its user may want to check.
    pub(super) notes: Vec<String>,
    /// A line for each.
    items: Mutex<File>,
}

impl Staged {
    pub(super) fn new(fetched: Fetched, known: KnownFields, filter: &Object, scratch_dir: &Path) -> Result<Self> {
        let mut table = Table::open(fetched.file, fetched.options)?;
        let mut survey = table.survey(|_| Ok(()))?;
        let key = key_columns(&survey, filter, &fetched.primary_key)?;
        for (place, column) in survey.columns.iter_mut().enumerate() {
            if key.contains(&place) {
                column.value_type = column.type_as_key();
            }
            column.value_type = fields::steady_type(column, known.get(&fields::id_of(column)).copied());
        }
        let as_text = filter.get("text").map(texts_in).unwrap_or_default().into_iter();
        let settled = fetched.declared.into_iter().chain(as_text.map(|name| (name, ValueType::Text)));
        for (name, value_type) in settled.filter(|_| !survey.columns.is_empty()).collect::<Vec<_>>() {
            let place = survey.find(&name)?;
            survey.columns[place].value_type = value_type;
        }
        let title = fields::title_place(&survey.columns);
        survey.columns.get_mut(title).into_iter().for_each(|title| title.value_type = ValueType::Text);

        let mut described = Object::from_iter([(KEY.to_owned(), json!({"type": "id", "ignore": true}))]);
        described.extend(survey.columns.iter().enumerate().map(|(place, column)| {
            (fields::id_of(column), fields::describe(&column.name, column.value_type, place == title))
        }));
        if survey.columns.is_empty() {
            // JSON without rows has no columns either, and the schema needs a title.
            let title = known.iter().find(|(_, value_type)| **value_type == ValueType::Text);
            let title = title.map_or("Name", |(id, _)| id);
            described.insert(title.to_owned(), fields::describe(title, ValueType::Text, true));
        }

        let mut items = Items {
            ids: survey.columns.iter().map(fields::id_of).collect(),
            key,
            columns: survey.columns,
            occurrences: HashMap::new(),
        };
        let mut file = BufWriter::new(tempfile::tempfile_in(scratch_dir).map_err(Error::no_room)?);
        table.read(|row| {
            serde_json::to_writer(&mut file, &items.item(row)?).map_err(Error::no_room)?;
            file.write_all(b"\n").map(ControlFlow::Continue).map_err(Error::no_room)
        })?;
        Ok(Self {
            fields: described,
            notes: survey.notes,
            items: Mutex::new(file.into_inner().map_err(Error::no_room)?),
        })
    }

    /// The page that begins so many bytes into the items.
    pub(super) fn page(&self, offset: u64) -> Result<Page> {
        let mut file = self.items.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(offset)).map_err(Error::internal)?;
        let (mut page, mut bytes) = (Page::default(), 0);
        for line in BufReader::with_capacity(64 << 10, &mut *file).lines() {
            if page.items.len() == limits::BATCH_ITEMS || bytes >= limits::BATCH_BYTES {
                page.next = Some((offset + bytes as u64).into());
                break;
            }
            let line = line.map_err(Error::internal)?;
            bytes += line.len() + 1;
            page.items.push(RawValue::from_string(line).map_err(Error::internal)?);
        }
        Ok(page)
    }
}

/// The filter's, or else the table's primary key, or else the column called id.
fn key_columns(survey: &Survey, filter: &Object, primary_key: &[String]) -> Result<Vec<usize>> {
    let given = filter.get("key").map(texts_in).unwrap_or_default();
    match if given.is_empty() { primary_key } else { &given } {
        _ if survey.columns.is_empty() => Ok(Vec::new()),
        [] => Ok(survey.find(KEY).into_iter().collect()),
        names => names.iter().map(|name| survey.find(name)).collect(),
    }
}

struct Items {
    columns: Vec<Column>,
    /// Of the columns' fields.
    ids: Vec<String>,
    key: Vec<usize>,
    /// Without a key: how many rows have had each digest.
    occurrences: HashMap<[u8; 16], u32>,
}

impl Items {
    fn item(&mut self, row: &Row) -> Result<Object> {
        let mut item = Object::with_capacity(self.columns.len() + 1);
        for (column, id) in self.columns.iter().zip(&self.ids) {
            let value = value_of(row.cell(column.index), column);
            let value = value.map_err(|error| in_cell(error, row.number, Some(&column.name)))?;
            item.extend((!value.is_null()).then(|| (id.clone(), value)));
        }
        let part = |place: &usize| item.get(&self.ids[*place]).map(scalar::text).unwrap_or_default();
        let id = match self.key.as_slice() {
            [] => self.id_by_content(&item)?,
            [only] => part(only).into_owned(),
            several => Value::from_iter(several.iter().map(part)).to_string(),
        };
        item.insert(KEY.to_owned(), id.into());
        Ok(item)
    }

    /// A row stays the same entity when others come, go or move, and is a new one when it changes.
    fn id_by_content(&mut self, item: &Object) -> Result<String> {
        let mut values = Vec::from_iter(item);
        values.sort_unstable_by_key(|(id, _)| *id);
        let mut digest = [0; 16];
        digest.copy_from_slice(&Sha256::digest(serde_json::to_vec(&values).map_err(Error::internal)?)[..16]);
        let occurrence = self.occurrences.entry(digest).or_default();
        *occurrence += 1;
        Ok(format!("{}-{occurrence}", hex::encode(digest)))
    }
}

/// What can't be read goes on as it is, for the run to warn of. Only what could be misread fails the run.
fn value_of(cell: Cell<&str>, column: &Column) -> Result<Value> {
    if let Cell::Json(text) = cell {
        return Ok(json::parse(text.as_bytes()).unwrap_or_else(|_| text.into()));
    }
    match column.notation.read(cell, column.value_type.kind()) {
        Ok(value) => Ok(value.to_json()),
        Err(error) if Setting::wanted_by(&error).is_some() => Err(error),
        Err(_) => Ok(cell.text().into()),
    }
}
