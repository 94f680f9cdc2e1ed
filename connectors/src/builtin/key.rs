//! Which columns tell a table's rows apart, and the ids that they give them.

use std::collections::HashMap;

use ramie_domain::error::shortened;
use ramie_domain::wording::{counted, excerpt, printable};
use ramie_domain::{Error, Result};
use ramie_tabular::{Column, Survey, comparable};
use sha2::{Digest, Sha256};

use super::fields::{self, KEY, KnownTable};
use super::refusal;
use crate::protocol::Object;
use crate::scalar;
use crate::source::{Key, Rekey};

/// How many of the keys that rows share are named.
const NAMED_REPEATS: usize = 5;

impl Key {
    fn of(columns: Vec<String>) -> Option<Self> {
        (!columns.is_empty()).then_some(Self { columns, is_implied: false })
    }

    fn implied(columns: Vec<String>) -> Option<Self> {
        Self::of(columns).map(|key| Self { is_implied: true, ..key })
    }

    /// The key by which a table's entities are known. A sync of the first version has not stored it.
    pub(super) fn present(known: &KnownTable, survey: &Survey, primary_key: &[String]) -> Option<Self> {
        if known.shape.key.is_some() || !known.has_entities {
            return known.shape.key.clone();
        }
        let (mut in_reply, all) = (known.columns(), known.columns());
        in_reply.retain(|name| survey.find(name).is_ok());
        Self::of(known.given_key.clone())
            .or_else(|| Self::by_default(primary_key, known.field(KEY).is_some()))
            .or_else(|| Self::implied(in_reply))
            .or_else(|| Self::implied(all))
    }

    /// The filter's key. Without one it is settled once, and again only when the filter has just lost its own.
    pub(super) fn wanted(
        given: Vec<String>,
        present: Option<&Self>,
        known: &KnownTable,
        survey: &Survey,
        primary_key: &[String],
    ) -> Option<Self> {
        Self::of(given)
            .or_else(|| present.filter(|_| known.given_key.is_empty()).cloned())
            .or_else(|| Self::by_default(primary_key, survey.find(KEY).is_ok()))
            .or_else(|| present.cloned())
            .or_else(|| Self::implied(survey.columns.iter().map(|column| column.name.clone()).collect()))
    }

    fn by_default(primary_key: &[String], has_id: bool) -> Option<Self> {
        Self::of(primary_key.to_vec()).or_else(|| Self::of(vec![KEY.to_owned()]).filter(|_| has_id))
    }

    pub(super) fn is_same(&self, other: &Self, survey: &Survey) -> bool {
        let column = |name: &String| survey.find(name).map_err(|_| comparable(name));
        let names = |key: &Self| Vec::from_iter(key.columns.iter().map(column));
        self.is_implied == other.is_implied && names(self) == names(other)
    }

    pub(super) fn has(&self, column: &str) -> bool {
        self.columns.iter().any(|name| comparable(name) == comparable(column))
    }

    pub(super) fn missing(&self, name: &str, columns: &[&Column]) -> Error {
        let others = Vec::from_iter(columns.iter().map(|column| column.name.as_str())).join(", ");
        refusal(format!(
            "There is no column \"{}\", by which the sync knows its rows. The columns are {}. If the table has \
             changed, say in the filter key which of them tell its rows apart.",
            shortened(name),
            printable(&excerpt(&others, 300)),
        ))
    }
}

/// Gives rows their ids.
pub(super) struct Ids {
    /// Of the key's columns.
    fields: Vec<String>,
    is_implied: bool,
    /// How many rows have had each key, by its digest.
    occurrences: HashMap<[u8; 16], u32>,
    repeated_keys: usize,
    rows_that_share: usize,
    examples: Vec<String>,
}

impl Ids {
    /// An implied key may lack columns if the table `is_sparse`, as JSON leaves out one that has no values.
    pub(super) fn new(key: &Key, survey: &Survey, is_sparse: bool) -> Result<Self> {
        let mut fields = Vec::new();
        for name in &key.columns {
            match survey.find(name) {
                Ok(place) => fields.push(fields::id_of(&survey.columns[place])),
                Err(_) if survey.columns.is_empty() || (key.is_implied && is_sparse) => {}
                Err(_) => return Err(key.missing(name, &Vec::from_iter(&survey.columns))),
            }
        }
        let (is_implied, occurrences, examples) = (key.is_implied, HashMap::new(), Vec::new());
        Ok(Self { fields, is_implied, occurrences, repeated_keys: 0, rows_that_share: 0, examples })
    }

    /// By an implied key, a row stays the same entity when others come, go or move, and is a new one when it changes.
    pub(super) fn next(&mut self, item: &Object) -> Result<Option<String>> {
        if self.is_implied {
            let mut values = Vec::from_iter(self.fields.iter().filter_map(|id| item.get_key_value(id)));
            values.sort_unstable_by_key(|(id, _)| *id);
            let (digest, occurrence) = self.count(&serde_json::to_vec(&values).map_err(Error::internal)?);
            return Ok(Some(format!("{}-{occurrence}", hex::encode(digest))));
        }
        let Some(id) = Rekey::id_of(self.fields.iter().map(|id| item.get(id).map(scalar::text))) else {
            return Ok(None);
        };
        match self.count(id.as_bytes()).1 {
            1 => {}
            2 => {
                (self.repeated_keys, self.rows_that_share) = (self.repeated_keys + 1, self.rows_that_share + 2);
                let example = || format!("\"{}\"", printable(&excerpt(&id, 80)));
                self.examples.extend((self.repeated_keys <= NAMED_REPEATS).then(example));
            }
            _ => self.rows_that_share += 1,
        }
        Ok(Some(id))
    }

    /// Counts and names the rows that share a key, if any do.
    pub(super) fn repeats(&self) -> Option<String> {
        let rest = if self.repeated_keys > NAMED_REPEATS { ", …" } else { "" };
        let (keys, examples) = (counted(self.repeated_keys, "key"), self.examples.join(", "));
        (self.repeated_keys > 0).then(|| format!("{} rows share {keys} ({examples}{rest})", self.rows_that_share))
    }

    fn count(&mut self, key: &[u8]) -> ([u8; 16], u32) {
        let mut digest = [0; 16];
        digest.copy_from_slice(&Sha256::digest(key)[..16]);
        let occurrence = self.occurrences.entry(digest).or_default();
        *occurrence += 1;
        (digest, *occurrence)
    }
}
