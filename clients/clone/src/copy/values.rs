//! Creates entities, with their ids, public ids, dates, authors and primitive values, and keeps the values current.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use ramie_domain::schema::{builtin, names};
use ramie_domain::value::{Decimal, Kind, Value};
use ramie_domain::{Json, code, limits};
use serde_json::json;
use uuid::Uuid;

use super::repeats::{digest, replacement};
use super::{Copier, dates};
use crate::blueprint::{CarriedField, CarriedType, Way};
use crate::record::{Record, Records};
use crate::remote::{Item, Refusal, Row, Selected, id_of};

fn fields(carried: &CarriedType) -> impl Iterator<Item = &CarriedField> {
    carried.fields.iter().filter(|field| matches!(field.way, Way::Value(_) | Way::Author))
}

pub(super) fn select(carried: &CarriedType) -> Vec<Selected> {
    fields(carried).map(CarriedField::selected).collect()
}

/// Those whose values can follow the source's once the entity is here, each with its kind.
fn changing(carried: &CarriedType) -> impl Iterator<Item = (&CarriedField, Kind)> {
    carried.fields.iter().filter_map(|field| match field.way {
        Way::Value(kind) if !field.is_settled => Some((field, kind)),
        _ => None,
    })
}

impl Copier<'_> {
    pub(super) async fn copy_values(&mut self, carried: &CarriedType, rows: &[Row]) -> Result<()> {
        let compared = changing(carried).map(|(field, _)| field).chain(carried.field(names::MODIFICATION_DATE));
        let present =
            self.counterparts(carried, &Vec::from_iter(compared.map(CarriedField::selected_here)), rows).await?;
        let mut records = self.records_of(rows).await?;
        let (known, absent): (Vec<_>, Vec<_>) = rows.iter().partition(|row| present.contains_key(&row.id));

        let new = self.never_here(&carried.target_name, absent, &mut records).await?;
        let can_be_numbered = |row: &&&Row| public_id(row).is_some() || !carried.has(names::PUBLIC_ID);
        let entities = Vec::from_iter(new.iter().filter(can_be_numbered).map(|row| self.entity(carried, row)));
        let mut has_latecomers = entities.len() < new.len();
        for (entity, refusal) in self.create(carried, &entities, &mut records).await? {
            match is_about_public_id(&refusal) {
                true => has_latecomers = true,
                false => self.losses().note_gap(&carried.name, "not copied", entity, refusal),
            }
        }
        self.checkpoint.with_latecomers.extend(has_latecomers.then(|| carried.name.clone()));

        self.update_values(carried, &known, &present, &mut records).await?;
        self.save_records(&mut records).await
    }

    /// Those that are still missing get the next public ids, now that the others have theirs.
    pub(super) async fn copy_latecomers(&mut self, carried: &CarriedType, rows: &[Row]) -> Result<()> {
        let (present, mut records) = (self.counterparts(carried, &[], rows).await?, self.records_of(rows).await?);
        let absent = Vec::from_iter(rows.iter().filter(|row| !present.contains_key(&row.id)));
        let missing = self.never_here(&carried.target_name, absent, &mut records).await?;
        let mut entities: Vec<Item> = missing.iter().map(|row| self.entity(carried, row)).collect();
        entities.iter_mut().for_each(|entity| entity.json[names::PUBLIC_ID] = Json::Null);

        let refused = self.create(carried, &entities, &mut records).await?;
        for row in missing {
            match (refused.get(&row.id), &row.values[names::PUBLIC_ID]) {
                (Some(refusal), _) => self.losses().note_gap(&carried.name, "not copied", row.id, refusal),
                (None, Json::Null) => {}
                (None, old) => self.note_new_public_id(&carried.name, row.id, old),
            }
        }
        self.save_records(&mut records).await
    }

    /// Returns those that were refused. The records go first, so that no entity is without one after a break.
    async fn create(
        &mut self,
        carried: &CarriedType,
        entities: &[Item],
        records: &mut Records,
    ) -> Result<BTreeMap<Uuid, Refusal>> {
        let dated = carried.field(names::MODIFICATION_DATE).map(|field| (field, Kind::DateTime));
        for Item { id, json } in entities {
            for (field, kind) in changing(carried).chain(dated) {
                records.of(*id).note(field.key, digest(kind, &json[&field.target_name]));
            }
        }
        self.save_records(records).await?;
        let refused = self.target.create_entities(&carried.target_name, entities).await?;
        let refused = BTreeMap::from_iter(refused.into_iter().map(|(entity, refusal)| (entity.id, refusal)));
        entities.iter().for_each(|entity| records.of(entity.id).is_pending = refused.contains_key(&entity.id));
        Ok(refused)
    }

    /// Writes the values that only the source has changed.
    async fn update_values(
        &mut self,
        carried: &CarriedType,
        rows: &[&Row],
        present: &HashMap<Uuid, Json>,
        records: &mut Records,
    ) -> Result<()> {
        for row in rows {
            // Neither side has changed it, so what it lacks was never copied. A new role leaves a user's date as it is.
            if records.get(row.id).is_none() && carried.name != names::USER && dates::agree(&present[&row.id], row) {
                records.set(row.id, Record::default());
            }
            let record = records.of(row.id);
            record.is_pending = false;
            carried.fields.iter().filter(|field| field.is_new).for_each(|field| record.note(field.key, None));
            self.note_if_edited(carried, row, &present[&row.id], record);
        }
        for (field, kind) in changing(carried) {
            let (subject, name) = (format!("{}, {}", carried.name, field.name), &field.target_name);
            let (mut updates, mut taken) = (Vec::new(), Vec::new());
            for row in rows {
                let Some(value) = self.value(carried, field, kind, row) else { continue };
                let (here, there) = (&present[&row.id][name], digest(kind, &value));
                if self.takes(records.of(row.id).judge(field.key, digest(kind, here), there), &subject, row.id) {
                    updates.push(replacement(&carried.target_name, row.id, name, here.clone(), value));
                    taken.push((row.id, there));
                }
            }
            let refused = self.write(&subject, "not changed", &updates).await?;
            for (id, there) in taken.into_iter().filter(|(id, _)| !refused.contains(id)) {
                records.of(id).note(field.key, there);
            }
        }
        Ok(())
    }

    pub(super) fn note_new_public_id(&mut self, type_name: &str, id: Uuid, old: &Json) {
        let why = format!("{old} is taken here, or no number");
        self.losses().note_entity(type_name, "has a new public id", id, why);
    }

    fn entity(&mut self, carried: &CarriedType, row: &Row) -> Item {
        let mut entity = json!({ names::ID: row.id });
        for field in fields(carried) {
            let value = match field.way {
                Way::Value(kind) => self.value(carried, field, kind, row),
                _ => Some(self.author(&row.values[&field.name], &carried.name, row.id)),
            };
            if let Some(value) = value {
                entity[&field.target_name] = value;
            }
        }
        // Fibery's comments and files don't say who made them, and it was not whoever clones them.
        if [names::COMMENT, names::FILE, names::USER].contains(&carried.name.as_str())
            && !carried.has(names::CREATED_BY)
        {
            entity[names::CREATED_BY] = entity[names::COMMENT_AUTHOR].clone();
        }
        Item { id: row.id, json: entity }
    }

    /// `None` unless the source gave one that the target would take, so that the rest of its entity is kept.
    fn value(&mut self, carried: &CarriedType, field: &CarriedField, kind: Kind, row: &Row) -> Option<Json> {
        let given = row.values.get(&field.name)?;
        let is_built_in =
            builtin::is_built_in_type(&carried.name) && builtin::is_built_in_field(&carried.name, &field.name);
        // The target fills these in by itself.
        if given.is_null() && (is_built_in || field.name == names::RANK) {
            return None;
        }
        let (what, value, why) = match kind.read(given) {
            Ok(_) => return Some(given.clone()),
            Err(_) if kind == Kind::PublicId => return None,
            Err(error) => match shortened_decimal(given).filter(|_| kind == Kind::Decimal) {
                Some(shorter) => ("cut to fewer digits", Some(shorter), error),
                None => ("left empty", None, error),
            },
        };
        self.losses().note_entity(format_args!("{}, {}", carried.name, field.name), what, row.id, why);
        value
    }

    /// The target's user for one of the source's, or null.
    pub(super) fn author(&mut self, given: &Json, type_name: &str, entity: Uuid) -> Json {
        let Some(user) = id_of(given).map(|id| self.id_here(id)) else { return Json::Null };
        if self.users.contains(&user) {
            return json!({ names::ID: user });
        }
        self.losses().note_entity(type_name, "has no author", entity, format_args!("user {user} was not copied"));
        Json::Null
    }
}

pub(super) fn public_id(row: &Row) -> Option<i64> {
    match Kind::PublicId.read(&row.values[names::PUBLIC_ID]) {
        Ok(Value::PublicId(number)) if (1..=limits::PUBLIC_ID).contains(&number) => Some(number),
        _ => None,
    }
}

pub(super) fn is_about_public_id(refusal: &Refusal) -> bool {
    refusal.error["name"] == code::UNIQUE_FAILED.name && refusal.error["data"]["field"][0] == names::PUBLIC_ID
}

/// A formula's quotient may have more places than a decimal holds.
fn shortened_decimal(given: &Json) -> Option<Json> {
    let text = given.as_str().or(given.as_number().map(|number| number.as_str()))?;
    let (whole, fraction) =
        text.split_once('.').filter(|(_, fraction)| fraction.bytes().all(|byte| byte.is_ascii_digit()))?;
    let places = (limits::DECIMAL_DIGITS as usize).checked_sub(whole.trim_start_matches(['-', '0']).len())?;
    Decimal::parse(&format!("{whole}.{}", fraction.get(..places)?)).map(|decimal| decimal.as_str().into())
}
