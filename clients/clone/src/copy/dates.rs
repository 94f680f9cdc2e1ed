//! Puts back the modification dates that the clone's own writes have moved.

use anyhow::Result;
use ramie_domain::Json;
use ramie_domain::command::command;
use ramie_domain::schema::names::{self, MODIFICATION_DATE};
use ramie_domain::value::Kind;
use serde_json::json;

use super::repeats::digest;
use super::{Copier, Sweep};
use crate::blueprint::{CarriedField, CarriedType};
use crate::record::{Digest, Record, Verdict};
use crate::remote::{Item, Row, Selected};

pub(super) fn select(carried: &CarriedType) -> Vec<Selected> {
    Vec::from_iter(carried.field(MODIFICATION_DATE).map(CarriedField::selected))
}

fn date(entity: &Json) -> Option<Digest> {
    digest(Kind::DateTime, &entity[MODIFICATION_DATE])
}

pub(super) fn agree(here: &Json, row: &Row) -> bool {
    date(here).is_some() && date(here) == date(&row.values)
}

impl Copier<'_> {
    /// Until the clone writes links, only a change here can have moved an entity's date.
    pub(super) fn note_if_edited(&self, carried: &CarriedType, row: &Row, here: &Json, record: &mut Record) {
        let has_written_links = self.checkpoint.cursors.contains_key(&Sweep::Contents.key(carried));
        if let Some(field) = carried.field(MODIFICATION_DATE).filter(|_| !has_written_links) {
            record.is_edited = matches!(record.judge(field.key, date(here), date(&row.values)), Verdict::Keep(_));
        }
    }

    pub(super) async fn copy_dates(&mut self, carried: &CarriedType, rows: &[Row]) -> Result<()> {
        let Some(field) = carried.field(MODIFICATION_DATE) else { return Ok(()) };
        let present = self.counterparts(carried, &[field.selected_here()], rows).await?;
        let (mut records, mut updates) = (self.records_of(rows).await?, Vec::new());
        for row in rows.iter().filter(|row| !self.aliases.contains_key(&row.id)) {
            let (Some(here), Some(there)) = (present.get(&row.id), date(&row.values)) else { continue };
            let record = records.of(row.id);
            if record.is_edited {
                continue;
            }
            record.note(field.key, Some(there));
            if date(here) != Some(there) {
                let entity = json!({ names::ID: row.id, MODIFICATION_DATE: row.values[MODIFICATION_DATE] });
                let json = command("fibery.entity/update", json!({ "type": carried.target_name, "entity": entity }));
                updates.push(Item { id: row.id, json });
            }
        }
        for (write, refusal) in self.target.run_all("fibery.command/batch", &updates).await? {
            self.losses().note_entity(&carried.name, "has a new modification date", write.id, refusal);
        }
        self.save_records(&mut records).await
    }
}
