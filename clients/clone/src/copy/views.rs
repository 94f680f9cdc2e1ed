//! Copies folders and views, and with them the documents that stand alone.

use std::collections::{HashMap, HashSet};

use anyhow::Result;
use ramie_domain::schema::{FieldRole, names};
use ramie_domain::value::{self, read_entity_id};
use ramie_domain::view::Item as Kind;
use ramie_domain::{Json, JsonObject, limits};
use serde_json::json;
use uuid::Uuid;

use super::documents::Passage;
use super::repeats;
use super::values::is_about_public_id;
use super::{Copier, Count};
use crate::blueprint::Blueprint;
use crate::record::{Digest, Records};
use crate::remote::{Item, Row, id_of};

/// The name of one of the views API's methods, such as `query-folders`.
fn method(verb: &str, kind: Kind) -> String {
    format!("{verb}-{}", if kind == Kind::View { "views" } else { "folders" })
}

impl Copier<'_> {
    pub(super) async fn copy_views(&mut self, blueprint: &Blueprint) -> Result<Vec<Count>> {
        self.tell("views");
        let mut counts = Vec::new();
        for kind in [Kind::Folder, Kind::View] {
            let type_name = kind.type_name();
            match self.source.views(&method("query", kind)).await? {
                Ok(mut rows) => {
                    let source = rows.len() as u64;
                    let homeless = self.renumber_containers(blueprint, &mut rows).await?;
                    self.note_homeless(type_name, &homeless).await?;
                    self.copy_kind(kind, &parents_first(kind, rows)).await?;
                    let target = self.target.rows(type_name, &[], None).await?.len() as u64;
                    let deleted = self.deleted(type_name);
                    counts.push(Count { type_name: type_name.to_owned(), source, target, deleted });
                }
                Err(refusal) => {
                    let what = format!("not copied, since the source would not list them: {refusal}");
                    self.losses().note(type_name, what);
                }
            }
        }
        Ok(counts)
    }

    /// Of the views whose entity is not here. One that was copied has been deleted with it.
    async fn note_homeless(&mut self, type_name: &str, views: &[Row]) -> Result<()> {
        let mut records = self.records_of(views).await?;
        for view in self.never_here(type_name, views.iter().collect(), &mut records).await? {
            self.losses().note_entity(type_name, "not copied", view.id, "the entity that it is on is not here");
        }
        Ok(())
    }

    async fn copy_kind(&mut self, kind: Kind, rows: &[Row]) -> Result<()> {
        let type_name = kind.type_name();
        let (present, mut records) = (self.target.rows(type_name, &[], None).await?, self.records_of(rows).await?);
        let (known, absent): (Vec<_>, Vec<_>) = rows.iter().partition(|row| present.contains_key(&row.id));
        let new = self.never_here(type_name, absent, &mut records).await?;

        // Before the new views, whose modification dates they would move.
        let passage = |row: &&Row| Passage::at_own_secret(row.id, &row.values[names::VIEW_META]["documentSecret"]);
        let passages = Vec::from_iter(known.iter().chain(&new).filter_map(passage));
        self.copy_documents(type_name, &passages, &mut records).await?;

        let views = Vec::from_iter(new.iter().map(|row| self.view(type_name, row)));
        for view in &views {
            changing(&view.json).for_each(|(key, value)| records.of(view.id).note(Digest::of_name(key), digest(value)));
        }
        self.save_records(&mut records).await?;
        let refused = self.create_views(kind, &views).await?;
        known.iter().chain(&new).for_each(|row| records.of(row.id).is_pending = refused.contains(&row.id));

        self.update_views(kind, &known, &mut records).await?;
        self.save_records(&mut records).await
    }

    /// What is refused gets a second try, without its public id if that was why, and so after its parent. Returns those
    /// that are refused again.
    async fn create_views(&mut self, kind: Kind, views: &[Item]) -> Result<HashSet<Uuid>> {
        let (create, list) = (method("create", kind), if kind == Kind::View { "views" } else { "values" });
        let (type_name, mut latecomers) = (kind.type_name(), Vec::new());
        for (view, refusal) in self.target.write_views(&create, list, views).await? {
            let mut view = view.clone();
            if is_about_public_id(&refusal) {
                self.note_new_public_id(type_name, view.id, &view.json[names::PUBLIC_ID].take());
            }
            latecomers.push(view);
        }
        let refused = self.target.write_views(&create, list, &latecomers).await?;
        Ok(self.note_refused(type_name, "not copied", refused))
    }

    /// Writes the keys that only the source has changed. The target doesn't list another user's private view.
    async fn update_views(&mut self, kind: Kind, rows: &[&Row], records: &mut Records) -> Result<()> {
        let (type_name, mut updates) = (kind.type_name(), Vec::new());
        let listed = self.target.views(&method("query", kind)).await?;
        let present = HashMap::<_, _>::from_iter(listed.into_iter().map(|row| (row.id, row.values)));
        for (row, here) in rows.iter().filter_map(|row| Some((row, present.get(&row.id)?))) {
            let mut values = JsonObject::new();
            for (key, value) in changing(&self.view(type_name, row).json) {
                let verdict = records.of(row.id).judge(Digest::of_name(key), digest(&here[key]), digest(value));
                if self.takes(verdict, &format!("{type_name}, {key}"), row.id) {
                    values.insert(key.clone(), value.clone());
                }
            }
            if !values.is_empty() {
                updates.push(Item { id: row.id, json: json!({ "id": row.id, "values": values }) });
            }
        }
        let refused = self.target.write_views(&method("update", kind), "updates", &updates).await?;
        let refused = self.note_refused(type_name, "not changed", refused);
        for update in updates.iter().filter(|update| !refused.contains(&update.id)) {
            for (key, value) in changing(&update.json["values"]) {
                records.of(update.id).note(Digest::of_name(key), digest(value));
            }
        }
        Ok(())
    }

    fn view(&mut self, type_name: &str, row: &Row) -> Item {
        let mut values = row.values.clone();
        values[names::CREATED_BY] = self.author(&values[names::CREATED_BY], type_name, row.id);
        let space = id_of(&values[names::CONTAINER_APP]).map(|space| self.id_here(space));
        values[names::CONTAINER_APP] = json!(space.filter(|space| self.spaces.contains(space)));
        // What was in a folder or under a page outlasts its deletion.
        let is_deleted = |id| Kind::ALL.iter().any(|kind| self.checkpoint.is_deleted(kind.type_name(), id));
        for value in values.as_object_mut().into_iter().flat_map(JsonObject::values_mut) {
            if read_entity_id(value).is_ok_and(is_deleted) {
                *value = Json::Null;
            }
        }
        Item { id: row.id, json: values }
    }
}

/// The keys that can follow the source's once the view is here. The target works out the others by itself.
fn changing(view: &Json) -> impl Iterator<Item = (&String, &Json)> {
    view.as_object().into_iter().flatten().filter(|(key, value)| match FieldRole::of(key) {
        Some(role) => role == FieldRole::Rank && !value.is_null(),
        None => *key != names::CONTAINER_TYPE,
    })
}

/// The same for each spelling of a link, of a number, and of a flag that is not set.
fn digest(value: &Json) -> Option<Digest> {
    match value {
        Json::Bool(false) => None,
        Json::Number(_) => repeats::digest(value::Kind::Decimal, value),
        _ => Digest::of(value.get(names::ID).unwrap_or(value)),
    }
}

fn parents_first(kind: Kind, mut rows: Vec<Row>) -> Vec<Row> {
    let parent = |values: &Json| read_entity_id(&values[kind.parent_field()]).ok();
    let parents: HashMap<Uuid, Uuid> = rows.iter().filter_map(|row| Some((row.id, parent(&row.values)?))).collect();
    let depth =
        |row: &Row| std::iter::successors(Some(&row.id), |id| parents.get(*id)).take(limits::SIDEBAR_DEPTH + 1).count();
    rows.sort_by_cached_key(depth);
    rows
}
