//! The built-in types of documents, files, comments and views.

use serde_json::json;

use super::builtin::field_for;
use super::meta::{COMPONENT, DEFAULT_VALUE, INDEXED, READONLY, TITLE, UNIQUE};
use super::{FieldRole, names};
use crate::command::{NewField, NewType};
use crate::value::ValueType::{self, Bool, Emoji, Int, Json, RichText, Text, Uuid};

fn value(name: &str, value_type: ValueType, flags: &[&str]) -> NewField {
    NewField::new(name, value_type.name(), flags)
}

pub(super) fn types() -> [NewType; 5] {
    // It has no entities: a rich-text field computes what a query selects of it.
    let document = vec![value(names::DOCUMENT_SECRET, Uuid, &[READONLY])];
    let file = vec![
        value(names::NAME, Text, &[TITLE]),
        value(names::CONTENT_TYPE, Text, &[READONLY]),
        value(names::CONTENT_LENGTH, Int, &[READONLY]),
        value(names::FILE_SECRET, Text, &[READONLY, UNIQUE]),
        field_for(FieldRole::CreatedBy),
    ];
    let comment = vec![
        value("comment/content", RichText, &[TITLE]),
        NewField::new(names::COMMENT_AUTHOR, names::USER, &[]).with(DEFAULT_VALUE, json!({ names::ID: "$my-id" })),
        value(names::COMMENT_SECRET, Uuid, &[READONLY, UNIQUE]),
        NewField::new(names::COMMENT_PARENT, names::COMMENT, &[]),
        field_for(FieldRole::CreatedBy),
    ];
    let folder = in_sidebar([NewField::new(names::PARENT_FOLDER, names::FOLDER, &[])]);
    let view_fields = in_sidebar([
        value("fibery/type", Text, &[]),
        value(names::VIEW_META, Json, &[]).with(DEFAULT_VALUE, json!({})),
        value("fibery/icon", Emoji, &[]),
        value(names::DESCRIPTION, Text, &[]),
        NewField::new(names::FOLDER, names::FOLDER, &[]),
        NewField::new(names::PARENT_PAGE, names::VIEW, &[]),
        value(names::VIEW_SECRET, Text, &[INDEXED]),
    ]);
    [
        NewType::new(names::DOCUMENT, &[COMPONENT], document),
        NewType::new(names::FILE, &[COMPONENT], file),
        NewType::new(names::COMMENT, &[COMPONENT], comment),
        NewType::new(names::FOLDER, &[], folder),
        NewType::new(names::VIEW, &[], view_fields),
    ]
}

/// What views and folders both have, and then `own`.
fn in_sidebar(own: impl IntoIterator<Item = NewField>) -> Vec<NewField> {
    let common = [
        value(names::NAME, Text, &[TITLE]),
        field_for(FieldRole::Rank),
        field_for(FieldRole::CreatedBy),
        value(names::PRIVATE, Bool, &[]).with(DEFAULT_VALUE, false),
        value(names::CONTAINER_TYPE, Text, &[]).with(DEFAULT_VALUE, "app"),
        NewField::new(names::CONTAINER_APP, names::APP, &[]),
        value(names::CONTAINER_ENTITY_TYPE, Uuid, &[]),
        value(names::CONTAINER_ENTITY_ID, Text, &[INDEXED]),
        value(names::OTHER_KEYS, Json, &[]),
    ];
    common.into_iter().chain(own).collect()
}
