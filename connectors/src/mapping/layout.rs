//! Finds, or plans, the type for each table of a blueprint and the fields for each column.
//!
//! A layout only ever adds. A field that the source dropped keeps its values, and one whose kind changed gets a new
//! field beside it.

use std::collections::HashMap;

use ramie_domain::command::{NewField, NewType, SchemaCommand};
use ramie_domain::schema::{Catalog, FieldDef, Schema, TypeDef, builtin, meta, names};
use serde_json::{Value, json};
use uuid::Uuid;

use super::names::Names;
use super::ownership::{has_users_work, stands_for};
use super::{Blueprint, Column, Kind, Link, Table};

/// Whose databases these are, and where they go.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Space<'a> {
    pub(crate) sync: Uuid,
    pub(crate) name: &'a str,
    pub(crate) keep_unsynced: bool,
}

pub(crate) struct Layout<'a> {
    pub(crate) databases: Vec<Database<'a>>,
    /// What must be made before the databases can be filled.
    pub(crate) changes: Vec<SchemaCommand>,
    pub(crate) faults: Vec<String>,
}

/// A table, and the type that holds it.
pub(crate) struct Database<'a> {
    pub(crate) name: String,
    pub(crate) table: &'a Table,
    /// One for each of the table's columns.
    pub(crate) placements: Vec<Placement>,
    /// The name of the field that marks removed items, if there is one.
    pub(crate) removal_mark: Option<String>,
    /// Whether a removed item is marked, rather than deleted.
    pub(crate) keeps_removed: bool,
}

/// The names of the fields that one column fills.
pub(crate) struct Placement {
    pub(crate) value: Option<String>,
    pub(crate) link: Option<String>,
}

impl<'a> Layout<'a> {
    /// `user_schema` is the schema as the sync's owner sees it, which decides what native links may lead to.
    pub(crate) fn new(
        blueprint: &'a Blueprint,
        catalog: &'a Catalog,
        user_schema: &'a Schema,
        space: Space<'a>,
    ) -> Self {
        let mut planner = Planner {
            catalog,
            user_schema,
            space,
            type_names: catalog.defs().map(|def| def.name.as_str()).collect(),
            field_names: HashMap::new(),
            changes: Vec::new(),
            far_ends: Vec::new(),
            faults: Vec::new(),
        };
        let holders: Vec<_> = blueprint.tables.iter().map(|table| planner.holder(table)).collect();
        let databases = holders.iter().map(|holder| planner.database(holder, &holders)).collect();
        // Last, so that a type's own fields have first pick of names.
        for (holder, far_end) in std::mem::take(&mut planner.far_ends) {
            planner.add(&holder, far_end);
        }
        Self { databases, changes: planner.changes, faults: planner.faults }
    }
}

struct Planner<'a> {
    catalog: &'a Catalog,
    user_schema: &'a Schema,
    space: Space<'a>,
    type_names: Names,
    field_names: HashMap<String, Names>,
    changes: Vec<SchemaCommand>,
    far_ends: Vec<(String, NewField)>,
    faults: Vec<String>,
}

/// The type for a table, whether it exists or is planned.
struct Holder<'a> {
    table: &'a Table,
    name: String,
    existing: Option<&'a TypeDef>,
}

impl<'a> Planner<'a> {
    fn holder(&mut self, table: &'a Table) -> Holder<'a> {
        let source = json!(table.id);
        let existing = self.catalog.defs().find(|def| stands_for(&def.meta, self.space.sync, &source));
        if let Some(def) = existing {
            return Holder { table, name: def.name.clone(), existing };
        }
        let name = self.type_names.claim(self.space.name, &table.name);
        let mut new_type = NewType::new(&name, &[meta::DOMAIN, "fibery/secured?"], Vec::new());
        new_type.meta.insert(meta::SOURCE.into(), source);
        self.add_type(new_type);
        Holder { table, name, existing }
    }

    fn database(&mut self, holder: &Holder<'a>, all: &[Holder<'a>]) -> Database<'a> {
        let table = holder.table;
        let place = |column: &Column| {
            // The link goes first: it wins a name that it shares with its key field.
            let link = column.link.as_ref().and_then(|link| self.link_field(holder, column, link, all));
            Placement { link, value: (!column.is_ignored).then(|| self.value_field(holder, column)) }
        };
        let placements = table.columns.iter().map(place).collect();
        let keeps_removed = self.space.keep_unsynced
            || table.columns.iter().any(|column| matches!(column.kind, Kind::RichText(_)))
            || holder.existing.is_some_and(|def| has_users_work(self.catalog, def, self.space.sync));
        let removal_mark = self.removal_mark(holder, keeps_removed);
        Database { name: holder.name.clone(), table, placements, removal_mark, keeps_removed }
    }

    fn value_field(&mut self, holder: &Holder<'a>, column: &Column) -> String {
        let source = json!({"field": column.id, "as": column.kind.tag()});
        if let Some(found) = self.fields_for(holder, &source).next() {
            return found.name.clone();
        }
        let type_name = column.kind.field_type().map_or_else(|| self.enum_for(holder, column), str::to_owned);
        let mut field = self.field(&column.name, &type_name, column.kind.is_collection()).with(meta::SOURCE, source);
        field.description = Some(column.description.clone()).filter(|description| !description.is_empty());
        field.meta.extend(format_meta(&column.format));
        if column.kind == Kind::Files {
            field = field.with(meta::COMPONENT, true);
        }
        let has_title =
            holder.existing.is_some_and(|def| def.fields.iter().any(|field| meta::is_set(&field.meta, meta::TITLE)));
        if column.is_title && !has_title {
            field = field.with(meta::TITLE, true);
        }
        self.add(&holder.name, field)
    }

    fn enum_for(&mut self, holder: &Holder<'a>, column: &Column) -> String {
        let field_name = Names::default().claim(self.space.name, &column.name);
        let name = self.type_names.claim_exactly(&format!("{field_name}_{}", holder.name));
        let mut new_enum = builtin::enum_type(&name);
        if column.kind == Kind::Workflow {
            new_enum.fields.push(self.field(names::WORKFLOW_FINAL, "fibery/bool", false));
        }
        self.add_type(new_enum);
        name
    }

    fn link_field(&mut self, holder: &Holder<'a>, column: &Column, link: &Link, all: &[Holder<'a>]) -> Option<String> {
        let target = match link.is_native {
            true => self.native_target(holder, column, link)?,
            false => &all.iter().find(|other| other.table.id == link.target_type)?.name,
        };
        let source = json!({"field": column.id, "as": link.cardinality.as_str()});
        if let Some(found) =
            self.fields_for(holder, &source).find(|field| self.catalog.target_name(&field.target) == target)
        {
            return Some(found.name.clone());
        }
        let relation = json!(Uuid::now_v7());
        let name = if link.name.trim().is_empty() { &column.name } else { &link.name };
        let near = self.field(name, target, link.cardinality.is_to_many()).with(meta::SOURCE, source);
        let far = self.field(&link.target_name, &holder.name, !link.cardinality.is_exclusive());
        self.far_ends.push((target.to_owned(), far.with(meta::RELATION, relation.clone())));
        Some(self.add(&holder.name, near.with(meta::RELATION, relation)))
    }

    fn native_target(&mut self, holder: &Holder<'a>, column: &Column, link: &Link) -> Option<&'a str> {
        // The relation's far end becomes a field of the target.
        let target = self.user_schema.find_type(&link.target_type).filter(|target| target.require_creator().is_ok());
        let target = target.filter(|target| link.native_field(target).is_some());
        if target.is_none() {
            self.faults.push(format!(
                "{}, field {}: there is no \"{}\" with a plain field \"{}\" that the sync may link to; its value \
                 stays as text",
                holder.table.id, column.id, link.target_type, link.target_field
            ));
        }
        target.map(|def| def.name.as_str())
    }

    fn removal_mark(&mut self, holder: &Holder<'a>, is_needed: bool) -> Option<String> {
        let source = json!({"as": "removal"});
        let found = self.fields_for(holder, &source).next().map(|field| field.name.clone());
        if found.is_some() || !is_needed {
            return found;
        }
        let field = self.field("deleted in source", "fibery/text", false);
        Some(self.add(&holder.name, field.with(meta::SOURCE, source).with(meta::DEFAULT_VALUE, "no")))
    }

    fn fields_for(&self, holder: &Holder<'a>, source: &Value) -> impl Iterator<Item = &'a FieldDef> {
        let fields = holder.existing.into_iter().flat_map(|def| &def.fields);
        fields.filter(move |field| stands_for(&field.meta, self.space.sync, source))
    }

    fn field(&self, name: &str, type_name: &str, is_collection: bool) -> NewField {
        let flags: &[_] = if is_collection { &[meta::READONLY, meta::COLLECTION] } else { &[meta::READONLY] };
        NewField::new(name, type_name, flags).with(meta::SYNC, json!(self.space.sync))
    }

    fn add_type(&mut self, mut new_type: NewType) {
        new_type.meta.insert(meta::SYNC.into(), json!(self.space.sync));
        self.changes.push(SchemaCommand::CreateType(new_type));
    }

    /// Plans a field in the sync's space, and returns the name that it gets there.
    fn add(&mut self, holder: &str, field: NewField) -> String {
        let names = self.field_names.entry(holder.to_owned()).or_insert_with(|| {
            let fields = self.catalog.find_type(holder).into_iter().flat_map(|def| &def.fields);
            fields.map(|field| field.name.as_str()).collect()
        });
        let name = names.claim(self.space.name, &field.name);
        let field = NewField { name: name.clone(), ..field };
        self.changes.push(SchemaCommand::CreateField { holder: holder.to_owned(), field });
        name
    }
}

/// The meta keys by which clients show a number or a phone as its `format` asks.
fn format_meta(format: &Value) -> impl Iterator<Item = (String, Value)> {
    let is_phone = format["format"] == "phone";
    [
        ("format", if is_phone { "ui/type" } else { "ui/number-format" }),
        ("currencyCode", "ui/number-currency-code"),
        ("precision", "ui/number-precision"),
        ("hasThousandSeparator", "ui/number-thousand-separator?"),
        ("unit", "ui/number-unit"),
    ]
    .into_iter()
    .filter_map(|(theirs, ours)| Some((ours.to_owned(), format.get(theirs).filter(|value| !value.is_null())?.clone())))
}
