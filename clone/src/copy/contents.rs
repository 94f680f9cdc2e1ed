//! What follows once all entities are there: links, documents and files' bytes, and then the modification dates.

use std::collections::HashMap;

use anyhow::Result;
use ramie_domain::Json;
use ramie_domain::command::command;
use ramie_domain::schema::names;
use ramie_domain::value::{Kind, parse_uuid};
use serde_json::json;
use uuid::Uuid;

use super::Copier;
use super::documents::Passage;
use crate::blueprint::{CarriedField, CarriedType, Way};
use crate::remote::{Item, Row, id_of};

const BATCH: &str = "fibery.command/batch";

/// The field in which an entity of a built-in type has the secret of its document or its bytes.
fn own_secret(carried: &CarriedType) -> Option<&'static str> {
    let secrets = [(names::COMMENT, names::COMMENT_SECRET), (names::FILE, names::FILE_SECRET)];
    secrets.into_iter().find(|(holder, field)| *holder == carried.name && carried.has(field)).map(|(_, field)| field)
}

pub(super) fn select(carried: &CarriedType) -> Vec<Json> {
    let fields = carried.fields.iter().filter(|field| !matches!(field.way, Way::Value(_) | Way::Author));
    fields.map(|field| field.selected_as(&field.name)).chain(own_secret(carried).map(Json::from)).collect()
}

pub(super) fn select_dates(carried: &CarriedType) -> Vec<Json> {
    Vec::from_iter(carried.has(names::MODIFICATION_DATE).then(|| json!(names::MODIFICATION_DATE)))
}

impl Copier<'_> {
    pub(super) async fn copy_contents(&mut self, carried: &CarriedType, rows: &[Row]) -> Result<()> {
        let rich_texts = Vec::from_iter(carried.fields.iter().filter(|field| field.way == Way::Document));
        let select = Vec::from_iter(rich_texts.iter().map(|field| field.selected_as(&field.target_name)));
        let present = self.counterparts(carried, &select, rows).await?;
        let rows = Vec::from_iter(rows.iter().filter(|row| present.contains_key(&row.id)));

        for field in &carried.fields {
            if let Way::One(linked) | Way::Many(linked) = &field.way {
                self.copy_links(carried, field, linked, &rows).await?;
            }
        }

        let mut passages = Vec::new();
        for row in &rows {
            for field in &rich_texts {
                let (from, to) = (&row.values[&field.name], &present[&row.id][&field.target_name]);
                passages.extend(Passage::new(row.id, &from[names::DOCUMENT_SECRET], &to[names::DOCUMENT_SECRET]));
            }
            match own_secret(carried).map(|field| &row.values[field]) {
                Some(secret) if carried.name == names::FILE => self.copy_bytes(row.id, secret).await?,
                Some(secret) => passages.extend(Passage::new(row.id, secret, secret)),
                None => {}
            }
        }
        self.copy_documents(&carried.name, &passages).await
    }

    /// What the target has of each of the rows, by the source's id.
    async fn counterparts(&self, carried: &CarriedType, select: &[Json], rows: &[Row]) -> Result<HashMap<Uuid, Json>> {
        let ids = Vec::from_iter(rows.iter().map(|row| self.id_here(row.id)));
        let mut found = self.target.rows(&carried.target_name, select, Some(&ids)).await?;
        Ok(rows.iter().zip(&ids).filter_map(|(row, id)| Some((row.id, found.remove(id)?))).collect())
    }

    async fn copy_links(
        &mut self,
        carried: &CarriedType,
        field: &CarriedField,
        linked: &str,
        rows: &[&Row],
    ) -> Result<()> {
        let targets_of = |row: &&Row| {
            let given = &row.values[&field.name];
            let entities = given.as_array().map_or(std::slice::from_ref(given), Vec::as_slice);
            Vec::from_iter(entities.iter().filter_map(id_of).map(|id| self.id_here(id)))
        };
        let wanted: Vec<Vec<Uuid>> = rows.iter().map(targets_of).collect();
        let present = self.target.rows(linked, &[], Some(&wanted.concat())).await?;

        let (subject, mut commands) = (format!("{}, {}", carried.name, field.name), Vec::new());
        for (row, wanted) in rows.iter().zip(wanted) {
            let (targets, missing): (Vec<Uuid>, Vec<Uuid>) =
                wanted.into_iter().partition(|id| present.contains_key(id));
            if let Some(id) = missing.first() {
                self.losses().note_entity(&subject, "a link is left out", row.id, format_args!("{id} was not copied"));
            }
            let (holder, type_name, name) = (self.id_here(row.id), &carried.target_name, &field.target_name);
            let json = if matches!(field.way, Way::Many(_)) {
                let args = json!({ "type": type_name, "field": name, "entity": holder, "items": targets });
                command("fibery.entity/set-collection-items", args)
            } else {
                update(type_name, json!({ names::ID: holder, name: targets.first() }))
            };
            commands.push(Item { id: row.id, json });
        }
        for (write, refusal) in self.target.run_all(BATCH, &commands).await? {
            self.losses().note_gap(&subject, "not linked", write.id, refusal);
        }
        Ok(())
    }

    async fn copy_bytes(&mut self, file: Uuid, secret: &Json) -> Result<()> {
        let why = match secret.as_str().and_then(parse_uuid) {
            Some(secret) => match self.target.fill_file(&self.source, secret).await {
                Ok(outcome) => outcome.err().map(|refusal| refusal.to_string()),
                // If both servers still answer, the fault is this file's.
                Err(error) if self.source.schema().await.and(self.target.schema().await).is_ok() => {
                    Some(format!("{error:#}"))
                }
                Err(error) => return Err(error),
            },
            None => Some(format!("its secret is {secret}")),
        };
        if let Some(why) = why {
            self.losses().note_gap(names::FILE, "has no bytes", file, why);
        }
        Ok(())
    }

    pub(super) async fn copy_dates(&mut self, carried: &CarriedType, rows: &[Row]) -> Result<()> {
        let present = self.counterparts(carried, &select_dates(carried), rows).await?;
        let date =
            |entity: &Json| Kind::DateTime.read(&entity[names::MODIFICATION_DATE]).ok().filter(|date| !date.is_null());
        let put_back = |row: &Row| {
            let wanted = date(&row.values).filter(|_| !self.aliases.contains_key(&row.id))?;
            let entity = json!({ names::ID: row.id, names::MODIFICATION_DATE: wanted.to_json() });
            (date(present.get(&row.id)?)? != wanted)
                .then(|| Item { id: row.id, json: update(&carried.target_name, entity) })
        };
        let updates = Vec::from_iter(rows.iter().filter_map(put_back));
        for (write, refusal) in self.target.run_all(BATCH, &updates).await? {
            self.losses().note_entity(&carried.name, "has a new modification date", write.id, refusal);
        }
        Ok(())
    }
}

fn update(type_name: &str, entity: Json) -> Json {
    command("fibery.entity/update", json!({ "type": type_name, "entity": entity }))
}
