//! What of the source's schema is carried, and the commands that give it to the target. Nothing here does I/O.

mod selection;

use anyhow::{Result, ensure};
use ramie_domain::Json;
use ramie_domain::command::command;
use ramie_domain::schema::listing::{ListedField, ListedType, Listing};
use ramie_domain::schema::{Role, builtin, meta, names};
use ramie_domain::value::{Kind, ValueType};
use serde_json::json;

use self::selection::{Selection, is_fixed, is_formula};
use crate::losses::Losses;
use crate::remote::Item;

/// The meta that could refuse an entity while it is half copied, or give it a value that it doesn't have.
const RULES: [&str; 5] =
    [meta::REQUIRED, meta::READONLY, meta::UNIQUE, meta::UNIQUE_IGNORING_CASE, meta::DEFAULT_VALUE];

#[derive(Default)]
pub(crate) struct Blueprint {
    pub(crate) types: Vec<CarriedType>,
    /// Schema commands that make what the target lacks, and lift the rules that an earlier clone has set.
    pub(crate) setup: Vec<Json>,
    /// Schema commands that set the rules. Each has its field's id.
    pub(crate) rules: Vec<Item>,
}

pub(crate) struct CarriedType {
    pub(crate) name: String,
    /// It differs if either has been renamed since an earlier clone.
    pub(crate) target_name: String,
    pub(crate) fields: Vec<CarriedField>,
}

pub(crate) struct CarriedField {
    pub(crate) name: String,
    pub(crate) target_name: String,
    pub(crate) way: Way,
}

/// How a field's values travel.
#[derive(PartialEq)]
pub(crate) enum Way {
    Value(Kind),
    /// A link to a user that can be given only when the entity is created.
    Author,
    /// With the target's name of the type that it points at.
    One(String),
    Many(String),
    Document,
}

impl Blueprint {
    pub(crate) fn new(source: &Listing, target: &Listing, losses: &mut Losses) -> Result<Self> {
        let (selection, mut blueprint) = (Selection::new(source, target, losses), Self::default());
        for listed in &selection.types {
            let present = counterpart(target, listed);
            ensure!(
                present.is_none_or(|present| present.id == listed.id || builtin::is_built_in_type(&listed.name)),
                "the target already has another database named {:?}; clone into an empty workspace",
                listed.name
            );
            blueprint.add_type(listed, present, &selection, target);
        }
        Ok(blueprint)
    }

    fn add_type(&mut self, listed: &ListedType, present: Option<&ListedType>, selection: &Selection, target: &Listing) {
        let holder = present.map_or(&listed.name, |present| &present.name);
        let (mut fields, mut new_fields) = (Vec::new(), Vec::new());
        for field in &listed.fields {
            let find = |is_it: &dyn Fn(&&ListedField) -> bool| present?.fields.iter().find(is_it);
            let existing = find(&|other| other.id == field.id).or_else(|| find(&|other| other.name == field.name));
            let linked = selection.types.iter().find(|other| other.name == field.type_name);
            let type_name =
                linked.and_then(|linked| counterpart(target, linked)).map_or(&field.type_name, |linked| &linked.name);
            let mut made = ListedField { type_name: type_name.clone(), ..field.clone() };
            let target_name = existing.map_or(&field.name, |existing| &existing.name);

            if !is_fixed(listed, field) {
                self.defer_rules(holder, target_name, &mut made, existing);
            }
            let way = way_of(existing.unwrap_or(&made)).filter(|_| selection.is_copied_from(listed, field));
            fields.extend(way.map(|way| CarriedField {
                name: field.name.clone(),
                target_name: target_name.clone(),
                way,
            }));
            new_fields.extend(existing.is_none().then_some(made));
        }

        if present.is_none() {
            self.setup.push(command("schema.type/create", json!(ListedType { fields: new_fields, ..listed.clone() })));
        } else {
            for mut args in new_fields.into_iter().map(|field| json!(field)) {
                args["fibery/holder-type"] = json!(holder);
                self.setup.push(command("schema.field/create", args));
            }
        }
        self.types.push(CarriedType { name: listed.name.clone(), target_name: holder.clone(), fields });
    }

    fn defer_rules(&mut self, holder: &str, name: &str, made: &mut ListedField, existing: Option<&ListedField>) {
        // Nothing will compute a formula's values any more, so someone has to be able to.
        if is_formula(made) {
            made.meta.shift_remove(meta::READONLY);
        }
        for key in RULES {
            let is_set = |value: &Json| !value.is_null() && (key == meta::DEFAULT_VALUE || *value != false);
            let Some(value) = made.meta.get(key).filter(|value| is_set(value)).cloned() else { continue };
            made.meta.shift_remove(key);
            let args = json!({ "holder-type": holder, "name": name, "key": key, "value": value });
            if existing.is_some_and(|existing| existing.meta.contains_key(key)) {
                self.setup.push(command("schema.field/delete-meta", args.clone()));
            }
            self.rules.push(Item { id: made.id, json: command("schema.field/set-meta", args) });
        }
    }

    pub(crate) fn find(&self, name: &str) -> Option<&CarriedType> {
        self.types.iter().find(|carried| carried.name == name)
    }
}

impl CarriedType {
    pub(crate) fn has(&self, field: &str) -> bool {
        self.fields.iter().any(|carried| carried.name == field)
    }
}

impl CarriedField {
    /// The item of a select that reads it under `name`.
    pub(crate) fn selected_as(&self, name: &str) -> Json {
        match self.way {
            Way::Value(_) => json!(name),
            Way::Author | Way::One(_) => json!({ name: [names::ID] }),
            Way::Many(_) => json!({ name: { "q/select": [names::ID], "q/limit": "q/no-limit" } }),
            Way::Document => json!({ name: [names::DOCUMENT_SECRET] }),
        }
    }
}

fn counterpart<'a>(target: &'a Listing, listed: &ListedType) -> Option<&'a ListedType> {
    let find = |is_it: &dyn Fn(&&ListedType) -> bool| target.types.iter().find(is_it);
    find(&|other| other.id == listed.id).or_else(|| find(&|other| other.name == listed.name))
}

/// Of a field as the target has it. `None` for the id, which every row has.
fn way_of(field: &ListedField) -> Option<Way> {
    let linked = field.type_name.clone();
    Some(match (Role::of(&field.name), ValueType::from_name(&linked)) {
        (Some(Role::Id), _) => return None,
        (Some(Role::CreatedBy), _) => Way::Author,
        (_, Some(value_type)) => Way::Value(value_type.kind()),
        _ if field.name == names::COMMENT_AUTHOR && linked == names::USER => Way::Author,
        _ if linked == names::DOCUMENT => Way::Document,
        _ if field.is(meta::COLLECTION) => Way::Many(linked),
        _ => Way::One(linked),
    })
}
