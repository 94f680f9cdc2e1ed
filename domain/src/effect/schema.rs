//! What a change did to the schema, as the log keeps it.

use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{Action, Effect};
use crate::schema::{Catalog, FieldKey, SchemaDiff, TypeKey, names};
use crate::{Json, JsonObject};

const TYPE: &str = "fibery/type";
const META: &str = "fibery/meta";
const DESCRIPTION: &str = "fibery/description";

/// Its serde form is stored.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SchemaEffect {
    /// The sub-command that has this effect, such as `schema.field/delete`.
    pub command: String,
    pub field: Option<FieldKey>,
    /// What changed of the definition, by the keys that `fibery.schema/query` gives it.
    pub values: JsonObject,
    pub before: JsonObject,
}

/// A type's or a field's, without the type's fields.
struct Definition {
    type_key: TypeKey,
    field: Option<FieldKey>,
    id: Uuid,
    values: JsonObject,
}

impl Definition {
    /// The type first.
    fn all_of(catalog: &Catalog, key: TypeKey) -> Vec<Self> {
        let Some(def) = catalog.types.get(&key) else { return Vec::new() };
        let values = |name: &str, meta: &JsonObject, description: &Option<String>| {
            let values =
                [(names::NAME, name.into()), (META, meta.clone().into()), (DESCRIPTION, description.clone().into())];
            JsonObject::from_iter(values.map(|(key, value): (&str, Json)| (key.to_owned(), value)))
        };
        let own =
            Self { type_key: def.key, field: None, id: def.id, values: values(&def.name, &def.meta, &def.description) };
        let fields = def.fields.iter().map(|field| {
            let mut values = values(&field.name, &field.meta, &field.description);
            values.insert(TYPE.to_owned(), catalog.target_name(&field.target).into());
            Self { type_key: def.key, field: Some(field.key), id: field.id, values }
        });
        [own].into_iter().chain(fields).collect()
    }

    fn effect(&self, verb: &str, values: JsonObject, before: JsonObject) -> Effect {
        let command = match (verb, self.field) {
            ("set-description", _) => format!("ramie.schema/{verb}"),
            (_, Some(_)) => format!("schema.field/{verb}"),
            (_, None) => format!("schema.type/{verb}"),
        };
        let action = Action::Schema(Box::new(SchemaEffect { command, field: self.field, values, before }));
        Effect { type_key: self.type_key, key: 0, id: self.id, action }
    }

    fn effects_since(&self, earlier: &Self) -> impl Iterator<Item = Effect> {
        let only =
            |definition: &Self, key: &str| JsonObject::from_iter([(key.to_owned(), definition.values[key].clone())]);
        [(names::NAME, "rename"), (META, "set-meta"), (DESCRIPTION, "set-description")]
            .into_iter()
            .filter(|(key, _)| self.values[*key] != earlier.values[*key])
            .map(move |(key, verb)| self.effect(verb, only(self, key), only(earlier, key)))
    }
}

impl SchemaDiff<'_> {
    /// Deletions come first, so that a name is free before it is given again.
    pub fn effects(self) -> Vec<Effect> {
        let (before, after) = (self.before.catalog(), self.after.catalog());
        let keys = before.types.keys().chain(after.types.keys().filter(|key| !before.types.contains_key(key)));
        let (mut deletions, mut others) = (Vec::new(), Vec::new());
        for key in keys.filter(|key| before.types.get(key) != after.types.get(key)) {
            let [old, new] = [before, after].map(|catalog| Definition::all_of(catalog, *key));
            let gone = old.iter().rev().filter(|old| new.iter().all(|new| new.field != old.field));
            deletions.extend(gone.map(|old| old.effect("delete", JsonObject::new(), old.values.clone())));
            for new in &new {
                match old.iter().find(|old| old.field == new.field) {
                    Some(old) => others.extend(new.effects_since(old)),
                    None => others.push(new.effect("create", new.values.clone(), JsonObject::new())),
                }
            }
        }
        deletions.append(&mut others);
        deletions
    }
}
