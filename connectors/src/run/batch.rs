//! Writes one batch of records, in one transaction and with a few statements for them all.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use indexmap::IndexMap;
use indexmap::map::Entry;
use ramie_domain::value::Value;
use ramie_domain::write::{Assignment, Edit, Operation};
use ramie_domain::{Actor, Result};
use ramie_engine::Transaction;
use ramie_store::syncs::SyncedItem;
use sha2::{Digest, Sha256};
use uuid::Uuid;

use super::change::{Change, assignment};
use super::plan::SyncedType;
use super::{Counts, Progress, links, options};
use crate::limits;
use crate::mapping::{Blueprint, Cell, Column, Reading, Record, Table};
use crate::protocol::Item;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Part of a full listing.
    Full,
    Delta,
    /// The items that are to be removed. In the other modes, a removal is only noted, since it may yet be held.
    Gone,
}

pub(super) struct Batch {
    pub(super) table: usize,
    pub(super) mode: Mode,
    /// No id is there twice.
    pub(super) records: Vec<Record>,
    /// What reading them came to.
    pub(super) progress: Progress,
    /// The sum of the digests of the items that were skipped.
    pub(super) skipped: u64,
}

impl Batch {
    /// Reads items into as many batches as their number and size need. `earlier` items came before them.
    pub(super) fn read(
        blueprint: &Blueprint,
        table: usize,
        items: Vec<Item>,
        earlier: usize,
        mode: Mode,
    ) -> impl Iterator<Item = Self> {
        let of_table = &blueprint.tables[table];
        let mut items = items.into_iter().zip(earlier + 1..).peekable();
        std::iter::from_fn(move || {
            items.peek()?;
            let (mut records, mut progress, mut counts) = (IndexMap::new(), Progress::default(), Counts::default());
            let (mut bytes, mut skipped) = (0, 0_u64);
            while let Some((item, number)) =
                items.next_if(|_| records.len() < limits::BATCH_ITEMS && bytes < limits::BATCH_BYTES)
            {
                (counts.fetched, bytes) = (counts.fetched + 1, bytes + item.get().len());
                match Record::read(of_table, &item, mode == Mode::Delta, &mut |warning| progress.warn(warning)) {
                    Ok(record) => match records.entry(record.id.clone()) {
                        Entry::Occupied(earlier) => Record::supersede(earlier.into_mut(), record),
                        Entry::Vacant(place) => drop(place.insert(record)),
                    },
                    Err(fault) => {
                        (counts.skipped, skipped) = (counts.skipped + 1, skipped.wrapping_add(digest_of_words(&item)));
                        progress.warn(format!("{}, item number {number}: {fault}, so it was skipped", of_table.id));
                    }
                }
            }
            *progress.counts(&of_table.id) = counts;
            Some(Self { table, mode, records: records.into_values().collect(), progress, skipped })
        })
    }

    pub(super) fn of_gone(table: usize, ids: Vec<String>) -> Self {
        Self {
            table,
            mode: Mode::Gone,
            records: ids.into_iter().map(Record::removal).collect(),
            progress: Progress::default(),
            skipped: 0,
        }
    }
}

impl<'a> Change<'a> {
    pub(super) fn source_id(&self) -> &'a str {
        &self.record.id
    }

    pub(super) fn reading(&self, column: usize) -> Option<&'a Reading> {
        self.record.readings[column].as_ref()
    }
}

pub(super) struct BatchWriter<'a> {
    pub(super) transaction: &'a mut Transaction,
    pub(super) actor: &'a Actor,
    pub(super) table: &'a Table,
    pub(super) target: &'a SyncedType,
    /// Salts the digests, so that all items are written anew when the fields have changed.
    pub(super) revision: i64,
    /// Marks the items that this pass has listed.
    pub(super) pass: i64,
    /// The round in which new items arrive.
    pub(super) round: i64,
    pub(super) counts: &'a mut Counts,
}

impl BatchWriter<'_> {
    pub(super) async fn write(mut self, batch: &Batch) -> Result<()> {
        let type_key = self.target.type_key;
        let ids: Vec<&str> = batch.records.iter().map(|record| record.id.as_str()).collect();
        let stored = self.transaction.session().synced().items(type_key, &ids).await?;
        let stored: HashMap<&str, &SyncedItem> = stored.iter().map(|item| (item.source_id.as_str(), item)).collect();

        let arrivals = batch.records.iter().filter(|record| !record.is_removal).map(|record| record.id.as_str());
        let restored = self.restore(&Vec::from_iter(arrivals.filter(|id| !stored.contains_key(id)))).await?;

        let (mut changes, mut unchanged, mut removals) = (Vec::new(), Vec::new(), Vec::new());
        for record in &batch.records {
            let (stored, digest) = (stored.get(record.id.as_str()).copied(), self.digest(record));
            match stored {
                _ if !record.is_removal && stored.is_none_or(|item| item.digest != Some(digest)) => {
                    let entity = stored.map(|item| item.entity_id).or_else(|| restored.get(&record.id).copied());
                    changes.push(Change {
                        record,
                        edit: self.plain_edit(record, entity),
                        digest,
                        is_new: stored.is_none(),
                    });
                }
                Some(item) if record.is_removal && !(item.is_removed && self.target.keeps_removed) => {
                    removals.push(item)
                }
                _ => unchanged.push((record, stored)),
            }
        }
        if batch.mode == Mode::Gone {
            return self.remove(&removals).await;
        }
        self.counts.unchanged += unchanged.len() as u64;
        self.upsert(changes).await?;

        let leaving: Vec<&str> = removals.iter().map(|item| item.source_id.as_str()).collect();
        self.transaction.session().synced().mark_items_leaving(type_key, &leaving).await?;
        // A delta's marks matter only where they take a removal back.
        unchanged.retain(|(_, stored)| batch.mode == Mode::Full || stored.is_some_and(|item| item.is_leaving));
        let listed: Vec<&str> = unchanged.iter().map(|(record, _)| record.id.as_str()).collect();
        Ok(self.transaction.session().synced().mark_items_seen(type_key, &listed, self.pass).await?)
    }

    /// Brings back the entities that these items had before they left, where the trash still has them.
    async fn restore(&mut self, ids: &[&str]) -> Result<HashMap<String, Uuid>> {
        let type_key = self.target.type_key;
        let mut deleted = self.transaction.session().synced().take_deletions(type_key, Some(ids)).await?;
        if !deleted.is_empty() {
            let entities = deleted.iter().map(|(_, entity)| *entity).collect();
            let restored = self.transaction.restore_all(self.actor, type_key, entities).await?;
            deleted.retain(|(_, entity)| restored.contains(entity));
        }
        Ok(deleted.into_iter().collect())
    }

    /// The hash may differ between releases of Rust. That costs one pass of writes which change nothing.
    fn digest(&self, record: &Record) -> i64 {
        // A sum, since some connectors list their fields in a new order each time.
        let of_column = |(column, reading): (&Column, &Option<Reading>)| {
            let mut hasher = DefaultHasher::new();
            (self.revision, &column.id, reading).hash(&mut hasher);
            hasher.finish()
        };
        self.table.columns.iter().zip(&record.readings).map(of_column).fold(0, u64::wrapping_add).cast_signed()
    }

    /// The edit, with those of its values that need nothing looked up.
    fn plain_edit(&self, record: &Record, entity: Option<Uuid>) -> Edit {
        let plain = self.target.columns.iter().zip(&record.readings).filter_map(|(column, reading)| {
            let assignment = match &reading.as_ref()?.cell {
                Cell::Plain(value) => Assignment::Value(value.clone()),
                Cell::Document(document) => Assignment::Document(document.clone()),
                Cell::Attached(files) => assignment(true, files.clone()),
                Cell::Options(_) | Cell::Files(_) => return None,
            };
            Some((column.value?, assignment))
        });
        let (id, operation) = match entity {
            Some(entity) => (entity, Operation::Overwrite),
            None => (Uuid::now_v7(), Operation::Create { is_id_given: false }),
        };
        let assignments = plain.chain(self.target.removal_mark.map(|mark| (mark, says("no")))).collect();
        Edit { type_key: self.target.type_key, id, operation, assignments }
    }

    async fn upsert(&mut self, mut changes: Vec<Change<'_>>) -> Result<()> {
        for (index, column) in self.target.columns.iter().enumerate() {
            if let Some(select) = &column.select {
                options::assign(self.transaction, self.actor, select, &self.table.columns[index], index, &mut changes)
                    .await?;
            }
            if let Some(link) = &column.link {
                links::assign(self.transaction, link, index, &mut changes).await?;
            }
        }

        let (schema, now) = (self.transaction.snapshot(), self.transaction.now());
        for change in changes.iter_mut().filter(|change| change.edit.operation != Operation::Overwrite) {
            change.edit.add_defaults(&schema, self.actor, now)?;
        }
        let take =
            |change: &mut Change<'_>| Edit { assignments: std::mem::take(&mut change.edit.assignments), ..change.edit };
        let edits: Vec<Edit> = changes.iter_mut().map(take).collect();
        self.transaction.load(&edits).await?;
        for (change, edit) in changes.iter().zip(&edits) {
            let applied = self.transaction.apply(self.actor, edit).await;
            let effects = applied
                .map_err(|error| error.context(format_args!("{}, item {}:", self.table.id, change.source_id())))?;
            *match (change.is_new, effects.is_empty()) {
                (true, _) => &mut self.counts.created,
                (false, false) => &mut self.counts.updated,
                (false, true) => &mut self.counts.unchanged,
            } += 1;
        }

        let item = |change: &Change<'_>| SyncedItem {
            source_id: change.source_id().to_owned(),
            entity_id: change.edit.id,
            round: self.round,
            digest: Some(change.digest),
            is_removed: false,
            is_leaving: false,
        };
        let items: Vec<_> = changes.iter().map(item).collect();
        self.transaction.session().synced().save_items(self.target.type_key, &items, self.pass).await?;
        links::announce(self.transaction, self.target, &changes).await
    }

    async fn remove(&mut self, items: &[&SyncedItem]) -> Result<()> {
        let type_key = self.target.type_key;
        let mark = self.target.removal_mark.filter(|_| self.target.keeps_removed);
        let edit = |item: &&SyncedItem| match mark {
            Some(mark) => Edit {
                type_key,
                id: item.entity_id,
                operation: Operation::Overwrite,
                assignments: vec![(mark, says("yes"))],
            },
            None => Edit::delete(type_key, item.entity_id),
        };
        self.transaction.apply_all(self.actor, &items.iter().map(edit).collect::<Vec<_>>()).await?;
        self.counts.removed += items.len() as u64;

        if mark.is_some() {
            let marked = |&item| SyncedItem { digest: None, is_removed: true, is_leaving: false, ..Clone::clone(item) };
            let marked: Vec<_> = items.iter().map(marked).collect();
            return Ok(self.transaction.session().synced().save_items(type_key, &marked, 0).await?);
        }
        let (ids, entities): (Vec<&str>, Vec<Uuid>) =
            items.iter().map(|item| (item.source_id.as_str(), item.entity_id)).unzip();
        self.transaction.session().synced().delete_items(type_key, &ids).await?;
        let deleted = items.iter().map(|item| (item.source_id.clone(), item.entity_id)).collect();
        self.transaction.session().synced().insert_deletions(type_key, deleted).await?;
        links::retract(self.transaction, self.target, &ids).await?;
        links::forget(self.transaction, type_key, &entities).await
    }
}

/// Its figures are left out, so that a row of totals or a dated footer is the same from run to run.
fn digest_of_words(item: &Item) -> u64 {
    let digest = Sha256::digest(item.get().replace(|c: char| !c.is_alphabetic(), ""));
    digest.iter().take(8).fold(0, |number, byte| number << 8 | u64::from(*byte))
}

fn says(word: &str) -> Assignment {
    Assignment::Value(Value::Text(word.to_owned()))
}
