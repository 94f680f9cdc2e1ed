//! Creates entities, with their ids, public ids, dates, authors and primitive values.

use anyhow::Result;
use ramie_domain::schema::{builtin, names};
use ramie_domain::value::{Decimal, Kind, Value};
use ramie_domain::{Json, code, limits};
use serde_json::json;
use uuid::Uuid;

use super::Copier;
use crate::blueprint::{CarriedField, CarriedType, Way};
use crate::remote::{Item, Refusal, Row, id_of};

fn fields(carried: &CarriedType) -> impl Iterator<Item = &CarriedField> {
    carried.fields.iter().filter(|field| matches!(field.way, Way::Value(_) | Way::Author))
}

pub(super) fn select(carried: &CarriedType) -> Vec<Json> {
    fields(carried).map(|field| field.selected_as(&field.name)).collect()
}

impl Copier<'_> {
    pub(super) async fn copy_values(&mut self, carried: &CarriedType, rows: &[Row]) -> Result<()> {
        let can_be_numbered = |row: &&Row| public_id(row).is_some() || !carried.has(names::PUBLIC_ID);
        let entities: Vec<Item> = rows.iter().filter(can_be_numbered).map(|row| self.entity(carried, row)).collect();
        let mut has_latecomers = entities.len() < rows.len();
        // A file's length is the target's to set, once it has the bytes.
        let action = if carried.name == names::FILE { "skip-create" } else { "update-latest" };
        for (entity, refusal) in self.target.put_entities(&carried.target_name, action, &entities).await? {
            match is_about_public_id(&refusal) {
                true => has_latecomers = true,
                false => self.losses().note_gap(&carried.name, "not copied", entity.id, refusal),
            }
        }
        self.checkpoint.with_latecomers.extend(has_latecomers.then(|| carried.name.clone()));
        Ok(())
    }

    /// Those that are still missing get the next public ids, now that the others have theirs.
    pub(super) async fn copy_latecomers(&mut self, carried: &CarriedType, rows: &[Row]) -> Result<()> {
        let present =
            self.target.rows(&carried.target_name, &[], Some(&Vec::from_iter(rows.iter().map(|row| row.id)))).await?;
        let missing = Vec::from_iter(rows.iter().filter(|row| !present.contains_key(&row.id)));
        let mut entities: Vec<Item> = missing.iter().map(|row| self.entity(carried, row)).collect();
        entities.iter_mut().for_each(|entity| entity.json[names::PUBLIC_ID] = Json::Null);

        let refused = self.target.put_entities(&carried.target_name, "skip-create", &entities).await?;
        for row in missing {
            match (refused.iter().find(|(entity, _)| entity.id == row.id), &row.values[names::PUBLIC_ID]) {
                (Some((_, refusal)), _) => self.losses().note_gap(&carried.name, "not copied", row.id, refusal),
                (None, Json::Null) => {}
                (None, old) => self.note_new_public_id(&carried.name, row.id, old),
            }
        }
        Ok(())
    }

    pub(super) fn note_new_public_id(&mut self, type_name: &str, id: Uuid, old: &Json) {
        self.losses().note_entity(
            type_name,
            "has a new public id",
            id,
            format_args!("{old} is taken here, or no number"),
        );
    }

    fn entity(&mut self, carried: &CarriedType, row: &Row) -> Item {
        let mut entity = json!({ names::ID: row.id });
        // Built-in fields have their rules all along, and some of them need their defaults.
        let omits_nulls = builtin::is_built_in_type(&carried.name);
        for field in fields(carried) {
            let given = &row.values[&field.name];
            let value = match field.way {
                Way::Value(kind) => self.value(carried, field, kind, row),
                _ => self.author(given, &carried.name, row.id),
            };
            if !(omits_nulls && value.is_null() && field.way != Way::Author) {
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

    /// A value that the target would refuse is left empty, so that the rest of its entity is kept.
    fn value(&mut self, carried: &CarriedType, field: &CarriedField, kind: Kind, row: &Row) -> Json {
        let given = &row.values[&field.name];
        let (what, value, why) = match kind.read(given) {
            Ok(_) => return given.clone(),
            Err(_) if kind == Kind::PublicId => return Json::Null,
            Err(error) => match shortened_decimal(given).filter(|_| kind == Kind::Decimal) {
                Some(shorter) => ("cut to fewer digits", shorter, error),
                None => ("left empty", Json::Null, error),
            },
        };
        self.losses().note_entity(format_args!("{}, {}", carried.name, field.name), what, row.id, why);
        value
    }

    /// The target's user for one of the source's, or null.
    pub(super) fn author(&mut self, given: &Json, type_name: &str, entity: Uuid) -> Json {
        match id_of(given).map(|id| self.id_here(id)) {
            Some(user) if self.users.contains(&user) => json!({ names::ID: user }),
            Some(user) => {
                self.losses().note_entity(
                    type_name,
                    "has no author",
                    entity,
                    format_args!("user {user} was not copied"),
                );
                Json::Null
            }
            None => Json::Null,
        }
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
