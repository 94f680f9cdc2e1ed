//! `fibery.app/…`. A space is a `fibery/app` entity, and its types are those whose names begin with its own.

use ramie_domain::command::SpaceCommand;
use ramie_domain::error::shortened;
use ramie_domain::schema::{Authority, EntityType, Schema, Uniqueness, builtin, names};
use ramie_domain::value::Value;
use ramie_domain::write::{Assignment, Edit, Operation, entity_not_found};
use ramie_domain::{Actor, Error, JsonObject, Locate, Result, code};
use uuid::Uuid;

use crate::Transaction;

const UNINSTALLED: &str = "app/uninstalled";

pub(super) async fn run(transaction: &mut Transaction, actor: &Actor, command: &SpaceCommand) -> Result<()> {
    actor.require_admin("make or delete a space")?;
    actor.require_write()?;
    let schema = transaction.snapshot();
    let apps = schema.type_named(names::APP)?;
    // The claim comes before the search, so that two calls at once can't both find nothing.
    transaction.claim(apps.key).await?;
    transaction.flush().await?;

    let edit = match command {
        SpaceCommand::Save { name, values, .. } => {
            let present = find(transaction, &schema, name).await?;
            saving(apps, actor, present, name, values).at("app")?.with_defaults(&schema, actor, transaction.now())?
        }
        SpaceCommand::Install(name) => {
            let id = find(transaction, &schema, name).await?.ok_or_else(|| {
                Error::new(code::SUBJECT_NOT_FOUND, format!("\"{}\" space was not found.", shortened(name)))
                    .with_hint("Make it with fibery.app/save first.")
                    .at("name")
            })?;
            setting_status(apps, id, names::APP_INSTALLED)?
        }
        SpaceCommand::Uninstall(id) => {
            require_empty(transaction, &schema, *id).await?;
            setting_status(apps, *id, UNINSTALLED)?
        }
        SpaceCommand::Delete(id) => {
            require_empty(transaction, &schema, *id).await?;
            Edit::delete(apps.key, *id)
        }
    };
    transaction.apply(actor, &edit).await?;
    match command {
        SpaceCommand::Save { types, .. } if !types.is_empty() => {
            transaction.change_schema(actor, types, Authority::User).await
        }
        SpaceCommand::Delete(_) => transaction.end_grants_on_lost_spaces(&schema).await,
        _ => Ok(()),
    }
}

async fn find(transaction: &mut Transaction, schema: &Schema, name: &str) -> Result<Option<Uuid>> {
    let (field, values) = (schema.type_named(names::APP)?.field_named(names::NAME)?, vec![Value::Text(name.into())]);
    let found = transaction.session().entities().by_value(schema, field, Uniqueness::Exact, values).await?;
    Ok(found.first().map(|row| row.entity.id))
}

/// Clients send many keys that only Fibery's interface has a use for.
fn saving(apps: &EntityType, actor: &Actor, present: Option<Uuid>, name: &str, values: &JsonObject) -> Result<Edit> {
    let mut entity = values.clone();
    entity.retain(|key, _| key == names::ID || apps.find_field(key).is_some_and(|field| !field.is_readonly));
    entity.insert(names::NAME.to_owned(), name.into());
    let new = Edit::create(apps, actor, &entity)?;
    // Another id stands for another space, which then fails on its name.
    Ok(match present.filter(|id| *id == new.id || new.operation == Operation::Create { is_id_given: false }) {
        Some(id) => Edit { id, operation: Operation::Update, ..new },
        None => new,
    })
}

fn setting_status(apps: &EntityType, id: Uuid, status: &str) -> Result<Edit> {
    let assignments = vec![(apps.field_named(names::APP_STATUS)?.key, Assignment::Value(Value::Text(status.into())))];
    Ok(Edit { type_key: apps.key, id, operation: Operation::Overwrite, assignments })
}

/// Types never go with their space: deleting their entities takes `delete-entities?`.
async fn require_empty(transaction: &mut Transaction, schema: &Schema, id: Uuid) -> Result<()> {
    let apps = schema.type_named(names::APP)?;
    let row = transaction.session().entities().by_id(apps, [id]).await?.pop();
    let row = row.ok_or_else(|| entity_not_found(schema, apps.key, id).at(names::ID))?;
    let space = row[apps.field_named(names::NAME)?].as_text().unwrap_or_default();
    match schema.types().find(|known| known.space() == space && !builtin::is_built_in_type(&known.name)) {
        None => Ok(()),
        Some(left) => {
            Err(Error::new(code::SPACE_HAS_TYPES, format!("\"{space}\" space still has \"{}\" database.", left.name))
                .with_hint("Delete its databases first, with schema.type/delete."))
        }
    }
}
