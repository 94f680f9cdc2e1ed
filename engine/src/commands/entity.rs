//! Create, update, delete and the collection commands.

use std::borrow::Cow;

use ramie_domain::command::{Command, EntityCommand};
use ramie_domain::write::Edit;
use ramie_domain::{Actor, Locate, Result};

use super::draft::Draft;
use super::{envelope, restore, upsert};
use crate::{Reply, Transaction};

/// The command, if its edits are known before anything is read.
pub(super) fn as_plain_edit(command: &Command) -> Option<&EntityCommand> {
    match command {
        Command::Entity(EntityCommand::Upsert(_) | EntityCommand::Restore { .. }) => None,
        Command::Entity(command) => Some(command),
        _ => None,
    }
}

pub(super) async fn run(
    transaction: &mut Transaction,
    actor: &Actor,
    command: &EntityCommand,
    draft: &Draft,
    reply: &mut Reply,
) -> Result<()> {
    actor.require_write()?;
    if let EntityCommand::Upsert(command) = command {
        return Box::pin(upsert::run(transaction, actor, command, reply)).await;
    }
    if let EntityCommand::Restore { type_name, id } = command {
        return Box::pin(restore::run(transaction, actor, type_name, *id, reply)).await;
    }

    let edits = draft.finish(transaction, actor, command)?;
    apply(transaction, actor, command, &edits, reply).await
}

/// Runs a plain command, given its edits.
pub(super) async fn apply(
    transaction: &mut Transaction,
    actor: &Actor,
    command: &EntityCommand,
    edits: &[Edit],
    reply: &mut Reply,
) -> Result<()> {
    match (command, edits) {
        (EntityCommand::Create(_) | EntityCommand::Update(_), [edit]) => {
            transaction.apply(actor, edit).await.at("entity")?;
            let schema = transaction.view(actor);
            let mut written = Cow::Borrowed(transaction.row(edit.type_key, edit.id)?);
            if !actor.is_admin() {
                let row = written.into_owned();
                written = Cow::Owned(transaction.visible_entity(actor, edit.type_key, row).await?);
            }
            reply.write_json(&written.named(&schema[edit.type_key])).await
        }
        _ => {
            transaction.apply_all(actor, edits).await?;
            reply.push(envelope::OK);
            Ok(())
        }
    }
}
