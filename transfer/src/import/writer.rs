//! Turns drafts into edits, and applies them a chunk at a time.

use std::collections::HashMap;

use ramie_domain::command::CollectionAction;
use ramie_domain::effect::Origin;
use ramie_domain::schema::{Link, Role, TypeKey};
use ramie_domain::value::Value;
use ramie_domain::write::{Assignment, Edit, Operation};
use ramie_domain::{Actor, Error, JsonObject, Result, code};
use ramie_engine::Transaction;
use ramie_tabular::{Cell, in_cell};
use uuid::Uuid;

use super::drafts::{Draft, Entry};
use super::keys::Keys;
use super::plan::Target;
use crate::directory::Match;
use crate::pages::Sight;
use crate::titles::{Titles, title_of, unmatched};

/// The entity of a row, and what the import has done to it.
#[derive(Debug, Clone, Copy)]
pub(super) struct Outcome {
    pub(super) id: Uuid,
    pub(super) is_created: bool,
    pub(super) is_changed: bool,
}

/// Writes some of a table's columns.
pub(super) struct Writer<'a> {
    pub(super) transaction: &'a mut Transaction,
    pub(super) actor: &'a Actor,
    pub(super) type_key: TypeKey,
    pub(super) targets: &'a [Target],
    pub(super) adds_options: bool,
    pub(super) correlation_id: &'a str,
    pub(super) titles: HashMap<TypeKey, Titles>,
}

impl Writer<'_> {
    /// Reads the titles that the targets link by, and the values of the key.
    pub(super) async fn look_around(&mut self, key: Option<&Target>) -> Result<Option<Keys>> {
        // The claim comes first, so that no other writer can take a key that seemed free.
        self.transaction.claim(self.type_key).await?;
        self.transaction.flush().await?;
        let (engine, view) = (self.transaction.engine().clone(), self.transaction.view(self.actor));
        let sight = Sight { engine: &engine, session: self.transaction.session(), view: &view, actor: self.actor };
        let fields = Vec::from_iter(self.targets.iter().map(|target| &target.field));
        self.titles = Titles::of_targets(sight, &fields).await?;
        match key {
            Some(key) => Keys::load(sight, &key.field).await.map(Some),
            None => Ok(None),
        }
    }

    /// The id that a row asks for, or a new one.
    pub(super) fn new_id(&self, draft: &Draft) -> (Uuid, bool) {
        let mut entries = self.targets.iter().zip(&draft.entries);
        match entries.find(|(target, _)| target.field.role == Some(Role::Id)) {
            Some((_, Some(Entry::Value(Value::Uuid(id))))) => (*id, true),
            _ => (Uuid::now_v7(), false),
        }
    }

    /// `is_new` is whether this import makes the entity, so that an empty cell has nothing to clear.
    pub(super) async fn edit(&mut self, draft: Draft, id: Uuid, operation: Operation, is_new: bool) -> Result<Edit> {
        let mut edit =
            Edit { type_key: self.type_key, id, operation, assignments: Vec::with_capacity(draft.entries.len()) };
        for (Target { field, column, .. }, entry) in self.targets.iter().zip(draft.entries) {
            let assignment = match (entry, field.link()) {
                _ if field.role.is_some() => continue,
                (Some(Entry::Value(value)), _) => Assignment::Value(value),
                (Some(Entry::Document(document)), _) => Assignment::Document(document),
                (Some(Entry::Names(cell)), Some(link)) => (self.link(cell.map(String::as_str), link).await)
                    .map_err(|error| in_cell(error, draft.row, Some(&column.name)))?,
                _ => continue,
            };
            // An empty cell overrides a default, unless the field can't do without.
            let is_needless = is_new && is_empty(&assignment) && (field.default.is_none() || field.is_required);
            edit.assignments.extend((!is_needless).then_some((field.key, assignment)));
        }
        edit.with_defaults(&self.transaction.snapshot(), self.actor, self.transaction.now())
    }

    async fn link(&mut self, cell: Cell<&str>, link: &Link) -> Result<Assignment> {
        let view = self.transaction.view(self.actor);
        let (target, titles) = (&view[link.target], self.titles.entry(link.target).or_default());
        let mut ids = Vec::new();
        for name in titles.names_in(cell, link.is_many) {
            ids.push(match (titles.find(&name), title_of(target)) {
                (Some(Match::One(id)), _) => id,
                (None, Some(title)) if target.is_enum && self.adds_options => {
                    let option = JsonObject::from_iter([(title.name.clone(), name.trim().into())]);
                    let edit = Edit::create(target, self.actor, &option)?;
                    let edit = edit.with_defaults(&view, self.actor, self.transaction.now())?;
                    Box::pin(self.transaction.apply(self.actor, &edit)).await?;
                    titles.add(name.trim(), edit.id);
                    edit.id
                }
                (found, _) => return Err(unmatched(target, &name, found)),
            });
        }
        match ids.as_slice() {
            _ if link.is_many => Ok(Assignment::Items(CollectionAction::Set, ids)),
            [] | [_] => Ok(Assignment::One(ids.pop())),
            _ => Err(Error::new(code::VALUE_INVALID, "It names several entities, but the field holds one.")),
        }
    }

    /// Applies each row's edit, and notes in its outcome whether that changed anything.
    pub(super) async fn apply(&mut self, rows: &[u64], edits: &[Edit], outcomes: &mut [Outcome]) -> Result<()> {
        self.transaction.load(edits).await?;
        for ((edit, row), outcome) in edits.iter().zip(rows).zip(outcomes) {
            match self.transaction.apply(self.actor, edit).await {
                Ok(effects) => outcome.is_changed |= !effects.is_empty(),
                Err(error) => return Err(self.placed(error, *row)),
            }
        }
        self.transaction.log_change(self.actor, Some(self.correlation_id), Origin::Client);
        self.transaction.flush().await
    }

    fn placed(&self, error: Error, row: u64) -> Error {
        let name = error.data("field").and_then(|names| Some(names[0].as_str()?.to_owned())).or_else(|| error.path());
        let target = self.targets.iter().find(|target| Some(&target.field.name) == name.as_ref());
        let error = in_cell(error, row, target.map(|target| target.column.name.as_str()));
        match target.filter(|_| error.code() == code::UNIQUE_FAILED) {
            Some(target) => error.with_hint(format!("To update by it, give --key \"{}\".", target.column.name)),
            None => error,
        }
    }
}

fn is_empty(assignment: &Assignment) -> bool {
    match assignment {
        Assignment::Value(value) => value.is_null(),
        Assignment::Document(document) => document.source().is_empty(),
        links => links.targets().is_empty(),
    }
}
