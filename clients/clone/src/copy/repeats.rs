//! What all steps do alike, so that a clone leaves alone what was changed or deleted here.

use std::collections::HashSet;

use anyhow::Result;
use ramie_domain::command::command;
use ramie_domain::schema::names;
use ramie_domain::value::Kind;
use ramie_domain::{Json, code};
use serde_json::json;
use uuid::Uuid;

use super::Copier;
use crate::record::{CHANGED_HERE, Digest, Record, Records, Verdict};
use crate::remote::{Item, Refused, Row};

impl Copier<'_> {
    pub(super) async fn records_of(&self, rows: &[Row]) -> Result<Records> {
        let (ids, mut records) = (Vec::from_iter(rows.iter().map(|row| self.id_here(row.id))), Records::default());
        self.target.load_records(self.record.key, &ids, &mut records).await?;
        Ok(records)
    }

    pub(super) async fn save_records(&self, records: &mut Records) -> Result<()> {
        self.target.save_records(self.record.key, records).await
    }

    /// Of rows that the target lacks, those that it never had. Each gets a pending record.
    pub(super) async fn never_here<'a>(
        &mut self,
        type_name: &str,
        absent: Vec<&'a Row>,
        records: &mut Records,
    ) -> Result<Vec<&'a Row>> {
        if self.record.is_partial {
            let unrecorded = Vec::from_iter(absent.iter().map(|row| row.id).filter(|id| records.get(*id).is_none()));
            for id in self.target.once_deleted(&unrecorded).await? {
                records.set(id, Record::partial());
            }
        }
        let (new, deleted): (Vec<_>, Vec<_>) =
            absent.into_iter().partition(|row| records.get(row.id).is_none_or(|record| record.is_pending));
        for row in deleted {
            self.checkpoint.kept.note_entity(type_name, "not brought back", row.id, "it was deleted here");
            self.checkpoint.deleted.entry(type_name.to_owned()).or_default().insert(row.id);
        }
        new.iter().for_each(|row| records.set(row.id, Record::pending()));
        Ok(new)
    }

    /// Whether the source's value is to be written. If it is not, though it differs, the report says why.
    pub(super) fn takes(&mut self, verdict: Verdict, subject: &str, entity: Uuid) -> bool {
        if let Verdict::Keep(why) = verdict {
            self.checkpoint.kept.note_entity(subject, "kept", entity, why);
        }
        verdict == Verdict::Take
    }

    /// Runs commands, and returns the entities of those that were refused.
    pub(super) async fn write(&mut self, subject: &str, failure: &str, commands: &[Item]) -> Result<HashSet<Uuid>> {
        let refused = self.target.run_all("fibery.command/batch", commands).await?;
        Ok(self.note_refused(subject, failure, refused))
    }

    /// Returns the entities of the writes. One that was refused because its entity has changed here is no loss.
    pub(super) fn note_refused(&mut self, subject: &str, failure: &str, refused: Refused<'_>) -> HashSet<Uuid> {
        for (write, refusal) in &refused {
            if refusal.error["name"] == code::ENTITY_CHANGED.name {
                self.takes(Verdict::Keep(CHANGED_HERE), subject, write.id);
            } else {
                self.losses().note_gap(subject, failure, write.id, refusal);
            }
        }
        refused.iter().map(|(write, _)| write.id).collect()
    }
}

/// The command that changes a field, unless someone has done so since it was read.
pub(super) fn replacement(type_name: &str, id: Uuid, field: &str, from: Json, to: Json) -> Item {
    let args = json!({ "type": type_name, "entity": { names::ID: id, field: to }, "ramie/expect": { field: from } });
    Item { id, json: command("fibery.entity/update", args) }
}

/// The same for each spelling of a value.
pub(super) fn digest(kind: Kind, value: &Json) -> Option<Digest> {
    Digest::of(&kind.read(value).ok()?.to_json())
}
