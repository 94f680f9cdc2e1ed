//! Translates fields and their arguments to the commands' query language, and runs a query's root fields.
//!
//! Every value becomes a param, so requests that differ only in their values share one compiled statement.

mod filter;
mod holes;
mod select;

use std::sync::Arc;

use ramie_domain::command::QueryArgs;
use ramie_domain::schema::names;
use ramie_domain::{Actor, Json, JsonObject, Result};
use ramie_engine::{Engine, Reply, Snapshot};
use ramie_store::Sink;
use serde_json::json;
use uuid::Uuid;

pub(crate) use self::filter::{as_list, as_object};
use self::holes::Hole;
use crate::model::Model;
use crate::request::Selected;
use crate::response::invalid;
use crate::schema::ME;

pub(crate) const FROM: &str = "q/from";
pub(crate) const SELECT: &str = "q/select";
pub(crate) const WHERE: &str = "q/where";
pub(crate) const LIMIT: &str = "q/limit";

/// Makes one query.
pub(crate) struct Translator<'a> {
    model: &'a Model,
    my_id: Uuid,
    params: JsonObject,
    holes: Vec<Hole>,
    /// The first part of a filter that lets more through for lack of a value.
    pub(crate) lacks_value: Option<String>,
}

impl<'a> Translator<'a> {
    pub(crate) fn new(model: &'a Model, actor: &Actor) -> Self {
        Self { model, my_id: actor.user.id, params: JsonObject::new(), holes: Vec::new(), lacks_value: None }
    }

    fn param(&mut self, value: Json) -> Json {
        let name = format!("${}", self.params.len());
        self.params.insert(name.clone(), value);
        name.into()
    }

    pub(crate) fn finish(self, query: Json) -> QueryArgs {
        QueryArgs { query, params: self.params }
    }
}

/// A root field that gives entities.
pub(crate) struct Read {
    args: QueryArgs,
    holes: Vec<Hole>,
    /// It gives one entity, and not a list.
    is_single: bool,
}

impl Read {
    pub(crate) fn new(model: &Model, actor: &Actor, field: &Selected) -> Result<Self> {
        let is_single = field.name.as_str() == ME;
        let root = model.roots.iter().find(|root| root.query_name == field.name.as_str()).map(|root| &root.database);
        let database = root.or(model.users.filter(|_| is_single).map(|users| &model[users]));
        let database = database.ok_or_else(|| invalid(format!("\"{}\" is not a query.", field.name)))?;

        let mut translator = Translator::new(model, actor);
        let mut query = translator.list(database, field, database.id.as_str().into())?;
        if is_single {
            query[WHERE] = json!(["=", [names::ID], "$my-id"]);
        }
        let holes = std::mem::take(&mut translator.holes);
        Ok(Self { args: translator.finish(query), holes, is_single })
    }

    /// After an error, the reply may hold a part of the result.
    pub(crate) async fn run(
        self,
        engine: &Engine,
        actor: &Actor,
        view: &Arc<Snapshot>,
        reply: &mut Reply,
    ) -> Result<()> {
        if self.holes.is_empty() && !self.is_single {
            return engine.query_into(actor, view, &self.args, reply).await;
        }
        let mut result = engine.new_reply();
        Box::pin(engine.query_into(actor, view, &self.args, &mut result)).await?;
        let mut json = result.into_held_bytes().await?;
        if !self.holes.is_empty() {
            json = Box::pin(holes::fill(engine, actor, view, json, self.holes)).await?;
        }
        reply
            .write(match json.as_slice() {
                b"[]" if self.is_single => b"null",
                [b'[', only @ .., b']'] if self.is_single => only,
                list => list,
            })
            .await
    }
}
