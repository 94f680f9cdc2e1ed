//! Turns plain commands into edits before their job is queued, since other writes wait while a job runs.

use std::borrow::Cow;

use ramie_domain::access::EditReview;
use ramie_domain::command::{Command, EntityCommand};
use ramie_domain::schema::Schema;
use ramie_domain::write::Edit;
use ramie_domain::{Actor, Json, Locate, Result};

use super::envelope::in_batch;
use crate::Transaction;

/// What is known of a command before its turn.
pub(super) enum Draft {
    /// They lack their defaults, which may be large, or be the time of the change.
    Edits { schema_version: i64, edits: Vec<Edit> },
    /// One for each command of a batch.
    Parts(Vec<Draft>),
    /// The command is not plain, or not valid as the schema stands.
    Nothing,
}

impl Draft {
    /// `user_schema` is the actor's, of a committed schema.
    pub(super) fn new(user_schema: &Schema, actor: &Actor, command: &Command) -> Self {
        if let Command::Batch(commands) = command {
            return Self::Parts(commands.iter().map(|command| Self::new(user_schema, actor, command)).collect());
        }
        let edits = as_plain_edit(command).and_then(|plain| Edit::as_given(user_schema, actor, plain).ok());
        edits.map_or(Self::Nothing, |edits| Self::Edits { schema_version: user_schema.version(), edits })
    }

    /// How much text drafting the command may have to parse as Markdown.
    pub(super) fn text_bytes(command: &Command) -> usize {
        match command {
            Command::Batch(commands) => commands.iter().map(Self::text_bytes).sum(),
            Command::Entity(EntityCommand::Create(args) | EntityCommand::Update(args, _)) => {
                args.entity.values().filter_map(Json::as_str).map(str::len).sum()
            }
            _ => 0,
        }
    }

    /// Fails if an edit is one that the actor may not make to any entity, as `user_schema` stands.
    pub(super) fn check_rights(&self, user_schema: &Schema, actor: &Actor) -> Result<()> {
        for edit in self.edits_in(user_schema).unwrap_or_default() {
            EditReview { user_schema, actor, edit }.of_subject().at("args")?;
        }
        let check = |(index, part): (usize, &Self)| part.check_rights(user_schema, actor).map_err(in_batch(index));
        self.parts().iter().enumerate().try_for_each(check)
    }

    pub(super) fn parts(&self) -> &[Self] {
        if let Self::Parts(parts) = self { parts } else { &[] }
    }

    /// Adds all its edits that hold for `schema`.
    pub(super) fn collect_edits<'a>(&'a self, schema: &Schema, edits: &mut Vec<&'a Edit>) {
        edits.extend(self.edits_in(schema).unwrap_or_default());
        self.parts().iter().for_each(|part| part.collect_edits(schema, edits));
    }

    /// The edits of its command, whose turn has come.
    pub(super) fn finish(
        &self,
        transaction: &Transaction,
        actor: &Actor,
        command: &EntityCommand,
    ) -> Result<Cow<'_, [Edit]>> {
        actor.require_write()?;
        let (user_schema, now) = (transaction.schema_for(actor), transaction.now());
        match self.edits_in(&user_schema) {
            Some([edit]) if edit.lacks_defaults(&user_schema) => {
                Ok(vec![edit.clone().with_defaults(&user_schema, actor, now)?].into())
            }
            Some(edits) => Ok(edits.into()),
            None => Edit::for_command(&user_schema, actor, now, command).map(Cow::Owned),
        }
    }

    fn edits_in(&self, schema: &Schema) -> Option<&[Edit]> {
        match self {
            Self::Edits { schema_version, edits } if *schema_version == schema.version() => Some(edits),
            _ => None,
        }
    }
}

/// The command, if its edits are known before anything is read.
pub(super) fn as_plain_edit(command: &Command) -> Option<&EntityCommand> {
    match command {
        Command::Entity(EntityCommand::Upsert(_) | EntityCommand::Restore { .. }) => None,
        Command::Entity(command) => Some(command),
        _ => None,
    }
}
