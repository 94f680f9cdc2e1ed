//! The types and fields that the server brings: what every workspace, every type and every enum starts with.

use std::sync::LazyLock;

use serde_json::json;

use super::{Catalog, FieldRole, meta, names};
use crate::Json;
use crate::command::{NewField, NewType, SchemaCommand};
use crate::value::ValueType;

const BOOL: &str = "fibery/bool";
const TEXT: &str = "fibery/text";

static TYPES: LazyLock<Vec<NewType>> = LazyLock::new(|| {
    let user = NewType::new(
        names::USER,
        &[meta::DOMAIN],
        vec![
            NewField::new(names::USER_NAME, TEXT, &[meta::TITLE]),
            NewField::new(
                names::USER_EMAIL,
                "fibery/email",
                &[meta::READONLY, meta::UNIQUE, meta::UNIQUE_IGNORING_CASE],
            ),
            NewField::new(names::USER_ACTIVE, BOOL, &[meta::READONLY, meta::REQUIRED]).with(meta::DEFAULT_VALUE, true),
            NewField::new(names::USER_ADMIN, BOOL, &[meta::READONLY, meta::REQUIRED]).with(meta::DEFAULT_VALUE, false),
        ],
    );
    let app_name = NewField::new(names::NAME, TEXT, &[meta::TITLE, meta::READONLY, meta::REQUIRED, meta::UNIQUE]);
    [user, NewType::new(names::APP, &[], vec![app_name])].into_iter().chain(super::content::types()).collect()
});

/// The commands that add the built-in types and fields that a catalog lacks.
pub fn missing_from(catalog: &Catalog) -> Vec<SchemaCommand> {
    let mut commands = Vec::new();
    for built_in in TYPES.iter().cloned() {
        match catalog.find_type(&built_in.name) {
            None => commands.push(SchemaCommand::CreateType(built_in)),
            Some(present) => {
                let missing = built_in.fields.into_iter().filter(|field| present.find_field(&field.name).is_none());
                commands
                    .extend(missing.map(|field| SchemaCommand::CreateField { holder: present.name.clone(), field }));
            }
        }
    }
    commands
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
