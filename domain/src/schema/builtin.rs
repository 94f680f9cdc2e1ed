//! The types and fields that the server brings: what every workspace, every type and every enum starts with.

use std::sync::LazyLock;

use serde_json::json;

use super::{Catalog, FieldDef, FieldRole, TypeDef, meta, names};
use crate::Json;
use crate::access::UserRole;
use crate::command::{NewField, NewType, SchemaCommand};
use crate::value::ValueType;

const BOOL: &str = "fibery/bool";
const TEXT: &str = "fibery/text";

static TYPES: LazyLock<Vec<NewType>> =
    LazyLock::new(|| [user_type(), app_type()].into_iter().chain(super::content::types()).collect());

/// Other names by which built-in fields are taken: the type, the other name, and the field's own.
const ALIASES: [(&str, &str, &str); 3] = [
    (names::COMMENT, names::COMMENT_PARENT_ALIAS, names::COMMENT_PARENT),
    (names::APP, names::APP_NAMESPACE, names::NAME),
    (names::APP, "fibery/title", names::NAME),
];

fn read_only_flag(name: &str, default: bool) -> NewField {
    NewField::new(name, BOOL, &[meta::READONLY, meta::REQUIRED]).with(meta::DEFAULT_VALUE, default)
}

fn user_type() -> NewType {
    let fields = vec![
        NewField::new(names::USER_NAME, TEXT, &[meta::TITLE]),
        NewField::new(names::USER_EMAIL, "fibery/email", &[meta::READONLY, meta::UNIQUE, meta::UNIQUE_IGNORING_CASE]),
        read_only_flag(names::USER_ACTIVE, true),
        read_only_flag(names::USER_ADMIN, false),
        read_only_flag(names::USER_GUEST, false),
        NewField::new(names::USER_ROLE, TEXT, &[meta::READONLY]).with(meta::DEFAULT_VALUE, UserRole::Member.shown()),
        field_for(FieldRole::Rank),
        NewField::new(names::AVATARS, names::FILE, &[meta::COLLECTION, meta::COMPONENT]),
    ];
    NewType::new(names::USER, &[meta::DOMAIN], fields)
}

fn app_type() -> NewType {
    let fields = vec![
        NewField::new(names::NAME, TEXT, &[meta::TITLE, meta::READONLY, meta::REQUIRED, meta::UNIQUE]),
        NewField::new(names::DESCRIPTION, ValueType::RichText.name(), &[]),
        NewField::new("fibery/color", TEXT, &[]),
        NewField::new("fibery/icon", TEXT, &[]),
        NewField::new("fibery/show-in-menu?", BOOL, &[]).with(meta::DEFAULT_VALUE, true),
        NewField::new(names::APP_STATUS, TEXT, &[meta::READONLY]).with(meta::DEFAULT_VALUE, names::APP_INSTALLED),
        read_only_flag("fibery/preinstalled?", false),
    ];
    NewType::new(names::APP, &[], fields)
}

/// The commands that add the built-in types and fields that a catalog lacks.
pub fn missing_from(catalog: &Catalog) -> Vec<SchemaCommand> {
    let commands_for = |built_in: &NewType| match catalog.find_type(&built_in.name) {
        None => vec![SchemaCommand::CreateType(built_in.clone())],
        Some(holder) => built_in.fields.iter().flat_map(|field| missing_field(catalog, holder, field)).collect(),
    };
    TYPES.iter().flat_map(commands_for).collect()
}

fn missing_field(catalog: &Catalog, holder: &TypeDef, field: &NewField) -> Vec<SchemaCommand> {
    let rename = |from: &str, to| SchemaCommand::RenameField { holder: holder.name.clone(), from: from.into(), to };
    let create = SchemaCommand::CreateField { holder: holder.name.clone(), field: field.clone() };
    let is_alike = |present: &FieldDef| {
        let is_set = |flag| [&field.meta, &present.meta].map(|meta| meta::is_set(meta, flag));
        catalog.target_name(&present.target) == field.type_name
            && is_set(meta::READONLY) != [true, false]
            && matches!(is_set(meta::COLLECTION), [one, other] if one == other)
    };
    match holder.find_field(&field.name) {
        Some(present) if is_alike(present) => Vec::new(),
        // A user took the name before it was built in. Their field keeps its values.
        Some(present) => {
            vec![rename(&field.name, format!("user/{} {}", names::title_of(&field.name), present.key.0)), create]
        }
        None if field.name == names::COMMENT_PARENT && holder.find_field(names::COMMENT_PARENT_ALIAS).is_some() => {
            vec![rename(names::COMMENT_PARENT_ALIAS, field.name.clone())]
        }
        None => vec![create],
    }
}

/// The built-in field of which `name` is another name.
pub fn aliased_field(holder: &str, name: &str) -> Option<&'static str> {
    ALIASES.iter().find(|(known, alias, _)| (*known, *alias) == (holder, name)).map(|(.., own)| *own)
}

pub fn is_built_in_type(name: &str) -> bool {
    TYPES.iter().any(|built_in| built_in.name == name)
}

/// Whether the server relies on the field, so that users may not rename it, delete it or change its rules.
pub fn is_built_in_field(holder: &str, name: &str) -> bool {
    let has_field = |built_in: &NewType| built_in.fields.iter().any(|field| field.name == name);
    FieldRole::of(name).is_some_and(|role| role != FieldRole::Rank)
        || TYPES.iter().any(|built_in| built_in.name == holder && has_field(built_in))
}

/// The field that has a role, as Fibery's clients expect to find it.
pub(super) fn field_for(role: FieldRole) -> NewField {
    let read_only = |name, value_type: ValueType, flag| NewField::new(name, value_type.name(), &[flag, meta::READONLY]);
    let date = |name, flag| read_only(name, ValueType::DateTime, flag).with(meta::DEFAULT_VALUE, "$now");
    match role {
        FieldRole::Id => read_only(names::ID, ValueType::Uuid, "fibery/id?"),
        FieldRole::PublicId => read_only(names::PUBLIC_ID, ValueType::Text, "fibery/public-id?"),
        FieldRole::CreationDate => date(names::CREATION_DATE, "fibery/creation-date?"),
        FieldRole::ModificationDate => {
            date(names::MODIFICATION_DATE, "fibery/modification-date?").with(meta::REQUIRED, true)
        }
        FieldRole::CreatedBy => NewField::new(names::CREATED_BY, names::USER, &[meta::READONLY])
            .with(meta::DEFAULT_VALUE, json!({ names::ID: "$my-id" })),
        FieldRole::Rank => NewField::new(names::RANK, ValueType::Rank.name(), &[]),
    }
}

pub fn enum_type(name: &str) -> NewType {
    let fields = vec![
        NewField::new(names::ENUM_NAME, TEXT, &[meta::TITLE]),
        NewField::new(names::ENUM_COLOR, ValueType::Color.name(), &[]),
        NewField::new(names::ENUM_ICON, ValueType::Emoji.name(), &[]),
    ];
    NewType::new(name, &[], fields).into_enum()
}

pub(super) fn workflow_enum(holder: &str) -> NewType {
    let mut new_type = enum_type(&names::workflow_enum(holder));
    new_type.fields.extend([
        NewField::new(names::WORKFLOW_FINAL, BOOL, &[meta::REQUIRED]).with(meta::DEFAULT_VALUE, false),
        NewField::new(names::WORKFLOW_TYPE, TEXT, &[]),
    ]);
    new_type
}

/// The states that a workflow starts with. The first is the default.
pub(super) fn workflow_states() -> [Json; 3] {
    [("To Do", "Not started", false), ("In Progress", "Started", false), ("Done", "Finished", true)].map(
        |(name, stage, is_final)| {
            json!({ names::ENUM_NAME: name, names::WORKFLOW_TYPE: stage, names::WORKFLOW_FINAL: is_final })
        },
    )
}
