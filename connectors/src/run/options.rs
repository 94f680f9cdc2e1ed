//! The options of selects: those that the schema declares, and those that turn up in the data.
//!
//! An option is known by the name that the source gives it, so users may rename and recolour it.

use std::collections::HashMap;

use indexmap::IndexSet;
use ramie_domain::schema::{Field, FieldKey, TypeKey, names};
use ramie_domain::write::Edit;
use ramie_domain::{Actor, JsonObject, Result};
use ramie_engine::Transaction;
use uuid::Uuid;

use super::change::{Change, assignment};
use crate::limits;
use crate::mapping::{Cell, Column, Kind};

pub(super) async fn declare(
    transaction: &mut Transaction,
    actor: &Actor,
    select: &Select,
    column: &Column,
) -> Result<()> {
    let names = column.options.iter().map(|option| option.name.trim());
    let names = names.filter(|name| (1..=limits::KEY_BYTES).contains(&name.len())).collect();
    find_or_create(transaction, actor, select, column, names).await.map(drop)
}

/// Adds the select's value to each change that has one in the column at `index`.
pub(super) async fn assign(
    transaction: &mut Transaction,
    actor: &Actor,
    select: &Select,
    column: &Column,
    index: usize,
    changes: &mut [Change<'_>],
) -> Result<()> {
    let names = changes.iter().filter_map(|change| names_in(change, index)).flatten().map(String::as_str).collect();
    let options = find_or_create(transaction, actor, select, column, names).await?;
    for change in changes {
        if let Some(names) = names_in(change, index) {
            let chosen = names.iter().filter_map(|name| options.get(name).copied()).collect();
            change.edit.assignments.push((select.field, assignment(column.kind.is_collection(), chosen)));
        }
    }
    Ok(())
}

fn names_in<'a>(change: &Change<'a>, index: usize) -> Option<&'a [String]> {
    match &change.reading(index)?.cell {
        Cell::Options(names) => Some(names),
        _ => None,
    }
}

async fn find_or_create(
    transaction: &mut Transaction,
    actor: &Actor,
    select: &Select,
    column: &Column,
    names: IndexSet<&str>,
) -> Result<HashMap<String, Uuid>> {
    let names = Vec::from_iter(names);
    let known = transaction.session().synced().entities_with_keys(select.field, &names).await?;
    let mut options: HashMap<String, Uuid> = known.into_iter().map(|(option, name)| (name, option)).collect();

    let schema = transaction.snapshot();
    let (enum_type, mut edits, mut keys) = (&schema[select.options], Vec::new(), Vec::new());
    for name in names.into_iter().filter(|name| !options.contains_key(*name)) {
        let declared = column.options.iter().find(|option| option.name.trim() == name);
        let color = declared.map(|option| option.color.as_str()).filter(|color| !color.is_empty());
        let is_final = declared.is_some_and(|option| option.is_final);
        let values = [
            (names::ENUM_NAME, Some(name.into())),
            (names::ENUM_COLOR, color.map(Into::into)),
            (names::WORKFLOW_FINAL, (column.kind == Kind::Workflow).then(|| is_final.into())),
        ];
        let present = values.into_iter().filter(|(field, _)| enum_type.find_field(field).is_some());
        let option: JsonObject = present.filter_map(|(field, value)| Some((field.to_owned(), value?))).collect();
        let edit = Edit::create(enum_type, actor, &option)?.with_defaults(&schema, actor, transaction.now())?;
        keys.push((edit.id, name));
        edits.push(edit);
    }
    transaction.apply_all(actor, &edits).await?;
    transaction.session().synced().insert_keys(select.field, &keys).await?;
    options.extend(keys.into_iter().map(|(option, name)| (name.to_owned(), option)));
    Ok(options)
}

#[derive(Debug)]
pub(super) struct Select {
    pub(super) field: FieldKey,
    pub(super) options: TypeKey,
}

impl Select {
    pub(super) fn bind(field: &Field, column: &Column) -> Option<Self> {
        let is_select = matches!(column.kind, Kind::SingleSelect | Kind::Workflow | Kind::MultiSelect);
        field.link().filter(|_| is_select).map(|link| Self { field: field.key, options: link.target })
    }
}
