//! `ramie.group/…`.

use std::collections::BTreeSet;

use ramie_domain::access::{Permission, UserRole, forbidden};
use ramie_domain::command::CollectionAction;
use ramie_domain::schema::names;
use ramie_domain::write::entity_not_found;
use ramie_domain::{Actor, Error, Json, Locate, Result, code};
use ramie_store::{DbSession, Group};
use serde_json::json;
use uuid::Uuid;

use super::actors::lock_users;
use crate::Transaction;

const MANAGE: &str = "manage groups";

async fn locked_groups(transaction: &mut Transaction) -> Result<Vec<Group>> {
    lock_users(transaction).await?;
    Ok(transaction.session().people().groups().await?)
}

pub(super) async fn find(transaction: &mut Transaction, id: Uuid) -> Result<Group> {
    let found = locked_groups(transaction).await?.into_iter().find(|group| group.id == id);
    found.ok_or_else(|| Error::new(code::SUBJECT_NOT_FOUND, format!("Group {id} was not found.")).at("group"))
}

pub(super) async fn create(transaction: &mut Transaction, actor: &Actor, name: &str) -> Result<Json> {
    actor.require_admin(MANAGE)?;
    if locked_groups(transaction).await?.iter().any(|group| group.name == name) {
        return Err(Error::new(code::GROUP_EXISTS, format!("The group \"{name}\" already exists.")).at("name"));
    }
    let id = Uuid::now_v7();
    transaction.session().people().insert_group(Group { id, name: name.to_owned() }).await?;
    transaction.log_access(actor, "ramie.group/create", json!({ "group": id, "name": name })).await?;
    Ok(json!({ "id": id, names::ID: id, "name": name }))
}

pub(super) async fn delete(transaction: &mut Transaction, actor: &Actor, id: Uuid) -> Result<()> {
    actor.require_admin(MANAGE)?;
    let group = find(transaction, id).await?;
    transaction.session().people().delete_group(id).await?;
    transaction.log_access(actor, "ramie.group/delete", json!({ "group": id, "name": group.name })).await
}

pub(super) async fn change_members(
    transaction: &mut Transaction,
    actor: &Actor,
    action: CollectionAction,
    id: Uuid,
    users: &[Uuid],
) -> Result<()> {
    actor.require_admin(MANAGE)?;
    find(transaction, id).await?;
    transaction.flush().await?;
    let schema = transaction.snapshot();
    let user_type = schema.type_named(names::USER)?.key;
    let known = BTreeSet::from_iter(
        transaction.session().entities().permitted(&schema, actor, Permission::See, user_type, users).await?,
    );
    if let Some(index) = users.iter().position(|user| !known.contains(user)) {
        return Err(entity_not_found(&schema, user_type, users[index])).at(index).at("users");
    }
    let present = BTreeSet::from_iter(transaction.session().people().members_of(id).await?);
    let (name, members) = match action {
        CollectionAction::Set => ("ramie.group/set-members", known.clone()),
        CollectionAction::Add => ("ramie.group/add-members", &present | &known),
        CollectionAction::Remove => ("ramie.group/remove-members", &present - &known),
    };
    transaction.session().people().set_group_members(id, members).await?;
    transaction.log_access(actor, name, json!({ "group": id, "users": known })).await
}

/// Creators need the groups' ids to grant to them.
pub(super) async fn list(session: &DbSession, actor: &Actor) -> Result<Json> {
    if actor.rights.role == UserRole::Guest {
        return Err(forbidden("A guest may not list groups."));
    }
    let memberships = session.people().group_memberships().await?;
    let describe = |group: Group| {
        let users: Vec<Uuid> = memberships.iter().filter(|(of, _)| *of == group.id).map(|(_, user)| *user).collect();
        json!({ "id": group.id, "name": group.name, "users": users })
    };
    Ok(session.people().groups().await?.into_iter().map(describe).collect())
}
