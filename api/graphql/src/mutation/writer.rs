//! A mutation's hold on its transaction. Edits gather here until something is read, so that a run of them costs a few
//! statements, and all that is written counts towards the limits.

use std::collections::HashMap;

use ramie_domain::command::{CollectionAction, CollectionCommand, EntityArgs, EntityCommand, QueryArgs};
use ramie_domain::document::{Document, Format, NewComment, Secret};
use ramie_domain::limits::{check_count, check_held};
use ramie_domain::schema::names;
use ramie_domain::write::Edit;
use ramie_domain::{Actor, Error, Json, JsonObject, Result, query};
use ramie_engine::Transaction;
use serde::Deserialize;
use serde_json::json;
use uuid::Uuid;

use crate::limits::{self, exceeded, weight};
use crate::model::{Database, Member};
use crate::query::{FROM, LIMIT, SELECT, WHERE};

pub(super) struct MutationWriter<'a> {
    transaction: &'a mut Transaction,
    pub(super) actor: &'a Actor,
    edits: Vec<Edit>,
    /// What the filters of the running action have found.
    found: HashMap<Vec<u8>, Vec<Uuid>>,
    lookups: usize,
    writes: usize,
    bytes: usize,
}

#[derive(Deserialize)]
struct Found {
    id: Uuid,
}

fn too_many() -> Error {
    exceeded(format!("The mutation takes more than the limit of {} entities and links.", limits::WRITES))
        .with_hint("Give it a limit, and repeat it.")
}

impl<'a> MutationWriter<'a> {
    pub(super) fn new(transaction: &'a mut Transaction, actor: &'a Actor) -> Self {
        Self { transaction, actor, edits: Vec::new(), found: HashMap::new(), lookups: 0, writes: 0, bytes: 0 }
    }

    /// The transaction, with all edits so far applied.
    pub(super) async fn settled(&mut self) -> Result<&mut Transaction> {
        let edits = std::mem::take(&mut self.edits);
        self.transaction.apply_all(self.actor, &edits).await?;
        Ok(self.transaction)
    }

    pub(super) async fn end_action(&mut self) -> Result<()> {
        self.found.clear();
        self.settled().await.map(drop)
    }

    pub(super) fn count(&mut self, writes: usize, bytes: usize) -> Result<()> {
        (self.writes, self.bytes) = (self.writes + writes, self.bytes + bytes);
        if self.writes > limits::WRITES { Err(too_many()) } else { check_held(self.bytes) }
    }

    /// `lookup` selects `id`.
    pub(super) async fn find(&mut self, lookup: &QueryArgs) -> Result<Vec<Uuid>> {
        let actor = self.actor;
        self.lookups += 1;
        check_count(self.lookups, limits::LOOKUPS, "different filters")?;
        let found: Vec<Found> = self.settled().await?.query(actor, lookup).await?;
        self.count(0, size_of_val(found.as_slice()))?;
        if found.len() > limits::WRITES { Err(too_many()) } else { Ok(found.into_iter().map(|row| row.id).collect()) }
    }

    /// [`Self::find`], asked once however many items of a batch have the same filter.
    pub(super) async fn find_once(&mut self, lookup: &QueryArgs) -> Result<Vec<Uuid>> {
        let mut key = query::shape(lookup);
        serde_json::to_writer(&mut key, &lookup.params).map_err(Error::internal)?;
        if let Some(found) = self.found.get(&key) {
            let found = found.clone();
            return self.count(0, size_of_val(found.as_slice())).map(|()| found);
        }
        let found = self.find(lookup).await?;
        self.found.insert(key, found.clone());
        Ok(found)
    }

    /// What `select` gives for each of the entities that the actor sees, in the order of their creation.
    pub(super) async fn read(
        &mut self,
        type_name: &str,
        ids: &[Uuid],
        mut select: JsonObject,
        mut params: JsonObject,
    ) -> Result<Vec<(Uuid, Json)>> {
        select.insert("id".to_owned(), names::ID.into());
        params.insert("$ids".to_owned(), json!(ids));
        let query =
            json!({ FROM: type_name, SELECT: select, WHERE: ["q/in", [names::ID], "$ids"], LIMIT: "q/no-limit" });
        let actor = self.actor;
        let rows: Vec<Json> = self.settled().await?.query(actor, &QueryArgs { query, params }).await?;
        rows.into_iter().map(|row| Ok((id_of(&row)?, row))).collect()
    }

    pub(super) async fn documents(&mut self, secrets: &[Secret]) -> Result<HashMap<Secret, Document>> {
        let (actor, view) = (self.actor, self.transaction.view(self.actor));
        self.settled().await?.checker(&view, actor).await?.documents(secrets).await
    }

    pub(super) fn create(&mut self, database: &Database, entity: JsonObject) -> Result<Uuid> {
        self.count(1, entity.values().map(weight).sum())?;
        self.command(&EntityCommand::Create(EntityArgs { type_name: database.name.clone(), entity }))?;
        self.edits.last().map(|edit| edit.id).ok_or_else(|| Error::internal("a create made no edit"))
    }

    pub(super) fn update(&mut self, database: &Database, ids: &[Uuid], values: &JsonObject) -> Result<()> {
        self.count(ids.len(), ids.len() * values.values().map(weight).sum::<usize>())?;
        ids.iter().try_for_each(|id| {
            let mut entity = values.clone();
            entity.insert(names::ID.to_owned(), json!(id));
            self.command(&EntityCommand::Update(
                EntityArgs { type_name: database.name.clone(), entity },
                JsonObject::new(),
            ))
        })
    }

    pub(super) fn delete(&mut self, database: &Database, ids: &[Uuid]) -> Result<()> {
        self.count(ids.len(), 0)?;
        ids.iter().try_for_each(|id| self.command(&EntityCommand::Delete { type_name: database.name.clone(), id: *id }))
    }

    pub(super) fn change_items(
        &mut self,
        database: &Database,
        member: &Member,
        action: CollectionAction,
        holders: &[Uuid],
        items: &[Uuid],
    ) -> Result<()> {
        self.count(holders.len() * items.len().max(1), 0)?;
        self.command(&EntityCommand::Collection(CollectionCommand {
            action,
            type_name: database.name.clone(),
            field: member.field.name.clone(),
            holders: holders.iter().map(|holder| (*holder, items.to_vec())).collect(),
        }))
    }

    pub(super) fn comment(&mut self, database: &Database, holder: Uuid, markdown: &str) -> Result<()> {
        let comment = json!({ "holderType": database.name, "holderId": holder, "commentContent": markdown });
        let (view, now) = (self.transaction.view(self.actor), self.transaction.now());
        self.edits.extend(NewComment::read(comment, Format::MARKDOWN)?.edits(&view, self.actor, now)?);
        Ok(())
    }

    fn command(&mut self, command: &EntityCommand) -> Result<()> {
        let (view, now) = (self.transaction.view(self.actor), self.transaction.now());
        self.edits.extend(Edit::for_command(&view, self.actor, now, command)?);
        Ok(())
    }
}

pub(super) fn id_of(row: &Json) -> Result<Uuid> {
    Uuid::deserialize(&row["id"]).map_err(Error::internal)
}
