//! Turns plain commands into edits before their job is queued, since other writes wait while a job runs.

use std::borrow::Cow;
use std::sync::Arc;

use ramie_domain::command::{Command, EntityCommand};
use ramie_domain::schema::DefaultValue;
use ramie_domain::value::time;
use ramie_domain::write::Edit;
use ramie_domain::{Actor, Result};

use super::entity::as_plain_edit;
use crate::{Snapshot, Transaction};

/// What is known of a command before its turn.
pub(super) enum Draft {
    /// They hold only for this view of the schema.
    Edits(Arc<Snapshot>, Vec<Edit>),
    /// One for each command of a batch.
    Parts(Vec<Draft>),
    /// The command is not plain, or not valid as the schema stands.
    Nothing,
}

impl Draft {
    pub(super) fn new(view: &Arc<Snapshot>, actor: &Actor, command: &Command) -> Self {
        if let Command::Batch(commands) = command {
            return Self::Parts(commands.iter().map(|command| Self::new(view, actor, command)).collect());
        }
        let edits = as_plain_edit(command).and_then(|plain| Edit::for_command(view, actor, time::now(), plain).ok());
        edits.map_or(Self::Nothing, |edits| Self::Edits(view.clone(), edits))
    }

    pub(super) fn parts(&self) -> &[Self] {
        if let Self::Parts(parts) = self { parts } else { &[] }
    }

    /// Adds all its edits that hold for `view`.
    pub(super) fn foresee<'a>(&'a self, view: &Arc<Snapshot>, foreseen: &mut Vec<&'a Edit>) {
        foreseen.extend(self.edits_in(view).unwrap_or_default());
        self.parts().iter().for_each(|part| part.foresee(view, foreseen));
    }

    /// The edits of its command, whose turn has come.
    pub(super) fn finish(
        &self,
        transaction: &Transaction,
        actor: &Actor,
        command: &EntityCommand,
    ) -> Result<Cow<'_, [Edit]>> {
        actor.require_write()?;
        let view = transaction.view(actor);
        // "$now" is the time of the change, which was not known yet.
        let may_hold_now =
            |edit: &Edit| view[edit.type_key].fields.iter().any(|field| field.default == Some(DefaultValue::Now));
        match self.edits_in(&view) {
            Some(edits) if !edits.iter().any(may_hold_now) => Ok(edits.into()),
            _ => Edit::for_command(&view, actor, transaction.now(), command).map(Cow::Owned),
        }
    }

    fn edits_in(&self, view: &Arc<Snapshot>) -> Option<&[Edit]> {
        match self {
            Self::Edits(drafted_in, edits) if Arc::ptr_eq(drafted_in, view) => Some(edits),
            _ => None,
        }
    }
}
