//! Takes a root field's actions, as commands on the entities that it has found or created.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexSet;
use ramie_domain::command::{CollectionAction, QueryArgs};
use ramie_domain::document::{Document, DocumentEdit, Revision, Secret, Syntax};
use ramie_domain::json::FromJson;
use ramie_domain::schema::names;
use ramie_domain::{Error, Json, JsonObject, Result, code};
use ramie_engine::StagedFile;
use serde_json::json;
use uuid::Uuid;

use super::plan::{Block, Given, Linked, Step, Task, Values};
use super::template::Template;
use super::writer::{MutationWriter, id_of};
use crate::limits::weight;
use crate::model::{Database, Member, Relation, Verb};
use crate::response::within;
use crate::schema::{DOC, ENTITY, MUTATION_RESULT, TYPENAME};

/// A result for each of the block's parts.
pub(super) async fn run(writer: &mut MutationWriter<'_>, block: &Block, files: &[StagedFile]) -> Result<Vec<Json>> {
    let mut selected = Vec::new();
    if let Some(selection) = &block.selection {
        // What the filter finds must still hold when it is written.
        writer.settled().await?.claim(block.database.key).await?;
        selected = writer.find(selection).await?;
    }
    let (database, affected, documents) = (&*block.database, IndexSet::new(), IndexSet::new());
    let mut run = Run { writer, files, database, selected, has_created: false, affected, documents };
    let mut results = Vec::new();
    for part in &block.parts {
        results.push(run.task(&part.task).await.map_err(within(&part.key))?);
    }
    Ok(results)
}

struct Run<'a, 't> {
    writer: &'a mut MutationWriter<'t>,
    files: &'a [StagedFile],
    database: &'a Database,
    /// Those that were found, until some are created: then those.
    selected: Vec<Uuid>,
    has_created: bool,
    /// By the running action, where that is other than the selected ones.
    affected: IndexSet<Uuid>,
    documents: IndexSet<Secret>,
}

/// Values whose filters have been run.
struct Resolved<'a> {
    single: JsonObject,
    collections: Vec<(&'a Member, Vec<Uuid>)>,
}

impl Resolved<'_> {
    fn into_new_entity(self) -> JsonObject {
        let collections = self.collections.into_iter().map(|(member, items)| (member.field.name.clone(), json!(items)));
        self.single.into_iter().chain(collections).collect()
    }
}

fn entities(database: &Database, ids: &[Uuid]) -> Json {
    ids.iter().map(|id| json!({ TYPENAME: ENTITY, "id": id, "type": database.name })).collect()
}

impl Run<'_, '_> {
    async fn task(&mut self, task: &Task) -> Result<Json> {
        match task {
            Task::Typename => Ok(format!("{}Operations", self.database.type_name).into()),
            Task::Count => Ok(self.selected.len().into()),
            Task::List => self.listed(self.database, &self.selected.clone()),
            Task::Act(verb, steps) => self.act(verb, steps).await,
        }
    }

    fn listed(&mut self, database: &Database, ids: &[Uuid]) -> Result<Json> {
        let listed = entities(database, ids);
        self.writer.count(0, weight(&listed)).map(|()| listed)
    }

    async fn act(&mut self, verb: &Verb, steps: &[Step]) -> Result<Json> {
        if matches!(verb, Verb::Create) && !std::mem::replace(&mut self.has_created, true) {
            self.selected.clear();
        }
        for step in steps {
            self.step(step).await?;
        }
        self.writer.end_action().await?;

        let affected = Vec::from_iter(self.affected.drain(..));
        let (database, ids) = match verb {
            Verb::Create => (self.database, affected),
            Verb::AddLinked(to) | Verb::UpdateLinked(to) | Verb::DeleteLinked(to) => (&*to.target, affected),
            _ => (self.database, self.selected.clone()),
        };
        let mut result = json!({ TYPENAME: MUTATION_RESULT, "message": verb.message(&database.counted(ids.len())) });
        result["entities"] = self.listed(database, &ids)?;
        result["documents"] =
            self.documents.drain(..).map(|secret| json!({ TYPENAME: DOC, "secret": secret })).collect();
        Ok(result)
    }

    async fn step(&mut self, step: &Step) -> Result<()> {
        let database = self.database;
        match step {
            Step::Create(values) => {
                let entity = self.resolve(database, values).await?.into_new_entity();
                let id = self.writer.create(database, entity)?;
                self.selected.push(id);
                self.affected.insert(id);
                Ok(())
            }
            _ if self.selected.is_empty() => Ok(()),
            Step::Update(values) => self.update(database, &self.selected.clone(), values).await,
            Step::Delete => self.writer.delete(database, &self.selected),
            Step::AddLinked(relation, values) => self.add_linked(relation, values).await,
            Step::UpdateLinked(linked, values) => {
                let targets = self.affect_linked(linked).await?;
                self.update(&linked.relation.target, &targets, values).await
            }
            Step::DeleteLinked(linked) => {
                let targets = self.affect_linked(linked).await?;
                self.writer.delete(&linked.relation.target, &targets)
            }
            Step::Link(relation, lookup) => {
                let items = self.writer.find(lookup).await?;
                self.writer.change_items(database, &relation.member, CollectionAction::Add, &self.selected, &items)
            }
            Step::Unlink(linked) => self.linked(linked).await?.into_iter().try_for_each(|(holder, items)| {
                self.writer.change_items(database, &linked.relation.member, CollectionAction::Remove, &[holder], &items)
            }),
            Step::Revise(member, revision, template) => self.revise(member, *revision, template).await,
            Step::Comment(template) => {
                let texts = template.render(self.writer, database, &self.selected).await?;
                texts.into_iter().try_for_each(|(holder, markdown)| self.writer.comment(database, holder, &markdown))
            }
            Step::Attach(files, index) => {
                let file = self.files[*index].create(self.writer.settled().await?).await?;
                self.writer.change_items(database, &files.member, CollectionAction::Add, &self.selected, &[file])
            }
        }
    }

    /// `database` is the one whose entities get the values.
    async fn resolve<'v>(&mut self, database: &Database, values: &'v Values) -> Result<Resolved<'v>> {
        let mut resolved = Resolved { single: JsonObject::new(), collections: Vec::new() };
        for (member, given) in values {
            let value = match given {
                Given::Value(value) => value.clone(),
                Given::One(lookup) => {
                    json!(self.targets(database, member, lookup).await?.first().ok_or_else(|| {
                        let message = format!("No entity was found to set \"{}\" to.", member.name);
                        Error::new(code::ENTITY_NOT_FOUND, message).with_hint("To clear the field, give null.")
                    })?)
                }
                Given::Many(lookups) => {
                    let mut items = IndexSet::new();
                    for lookup in lookups {
                        items.extend(self.targets(database, member, lookup).await?);
                    }
                    resolved.collections.push((&**member, items.into_iter().collect()));
                    continue;
                }
            };
            resolved.single.insert(member.field.name.clone(), value);
        }
        Ok(resolved)
    }

    /// An item of a batch may link to an earlier one, so a link within one database is looked up anew each time.
    async fn targets(&mut self, database: &Database, member: &Member, lookup: &QueryArgs) -> Result<Vec<Uuid>> {
        match member.shape.target() == Some(database.key) {
            true => self.writer.find(lookup).await,
            false => self.writer.find_once(lookup).await,
        }
    }

    async fn update(&mut self, database: &Database, ids: &[Uuid], values: &Values) -> Result<()> {
        let Resolved { single, collections } = self.resolve(database, values).await?;
        if !single.is_empty() {
            self.writer.update(database, ids, &single)?;
        }
        collections.into_iter().try_for_each(|(member, items)| {
            self.writer.change_items(database, member, CollectionAction::Set, ids, &items)
        })
    }

    async fn add_linked(&mut self, relation: &Relation, values: &Values) -> Result<()> {
        let (Relation { member, target }, database) = (relation, self.database);
        let entity = self.resolve(target, values).await?.into_new_entity();
        // The new entity may require its holder, so it gets it from the start.
        let opposite = member.field.link().and_then(|link| link.opposite);
        let back = target.writable_members().find(|back| Some(back.field.key) == opposite && back.field.is_required);
        for holder in &self.selected {
            let mut entity = entity.clone();
            entity.extend(back.map(|back| (back.field.name.clone(), json!(holder))));
            let id = self.writer.create(target, entity)?;
            if relation.is_many() {
                self.writer.change_items(database, member, CollectionAction::Add, &[*holder], &[id])?;
            } else {
                self.writer.update(
                    database,
                    &[*holder],
                    &JsonObject::from_iter([(member.field.name.clone(), json!(id))]),
                )?;
            }
            self.affected.insert(id);
        }
        Ok(())
    }

    /// Each selected entity that has any, with its linked ones.
    async fn linked(&mut self, linked: &Linked) -> Result<Vec<(Uuid, Vec<Uuid>)>> {
        self.writer.settled().await?.claim(linked.relation.target.key).await?;
        let QueryArgs { query, params } = &linked.sub_query;
        let select = JsonObject::from_iter([("linked".to_owned(), query.clone())]);
        let mut by_holder = Vec::new();
        for (holder, row) in self.writer.read(&self.database.id, &self.selected, select, params.clone()).await? {
            let targets = match &row["linked"] {
                Json::Null => Vec::new(),
                Json::Array(items) => items.iter().map(id_of).collect::<Result<_>>()?,
                one => vec![id_of(one)?],
            };
            by_holder.extend((!targets.is_empty()).then_some((holder, targets)));
        }
        Ok(by_holder)
    }

    /// The linked entities, each once.
    async fn affect_linked(&mut self, linked: &Linked) -> Result<Vec<Uuid>> {
        let targets: IndexSet<Uuid> = self.linked(linked).await?.into_iter().flat_map(|(_, targets)| targets).collect();
        self.affected.extend(&targets);
        Ok(targets.into_iter().collect())
    }

    async fn revise(&mut self, member: &Member, revise: fn(Arc<Document>) -> Revision, with: &Template) -> Result<()> {
        let select = JsonObject::from_iter([("secret".to_owned(), json!([member.id, names::DOCUMENT_SECRET]))]);
        let rows = self.writer.read(&self.database.id, &self.selected, select, JsonObject::new()).await?;
        let mut rows: HashMap<Uuid, Json> = rows.into_iter().collect();
        let mut edits = Vec::new();
        for (id, markdown) in with.render(self.writer, self.database, &self.selected).await? {
            let mut row = rows.remove(&id).ok_or_else(|| gone(self.database, id))?;
            let secret = Secret::from_json(row["secret"].take())?;
            let revision = revise(Arc::new(Document::parse(Syntax::Markdown, &markdown)?));
            self.documents.insert(secret.clone());
            edits.push(DocumentEdit { secret, revision, expected_versions: None });
        }
        let actor = self.writer.actor;
        self.writer.settled().await?.edit_documents(actor, &edits).await.map(drop)
    }
}

/// For a selected entity that an earlier action has deleted, or put out of the actor's sight.
pub(super) fn gone(database: &Database, id: Uuid) -> Error {
    Error::new(code::ENTITY_NOT_FOUND, format!("Entity {id} of \"{}\" database is no longer there.", database.name))
}
