//! Pages through the entities of a type that an actor can see, oldest first.

use ramie_domain::command::QueryArgs;
use ramie_domain::schema::{EntityType, names};
use ramie_domain::value::{RowKey, read_entity_id};
use ramie_domain::{Actor, Error, Json, JsonObject, Result, limits};
use ramie_engine::{DbSession, Engine, Snapshot};
use serde_json::json;
use uuid::Uuid;

/// The first page is short, since nothing is known of how large the entities are.
const FIRST_PAGE_ROWS: u64 = 20;
const PAGE_BYTES: u64 = 2 << 20;

/// What an actor sees through one session. With a transaction's session, flush first.
#[derive(Clone, Copy)]
pub(crate) struct Sight<'a> {
    pub(crate) engine: &'a Engine,
    pub(crate) session: &'a DbSession,
    pub(crate) view: &'a Snapshot,
    pub(crate) actor: &'a Actor,
}

pub(crate) struct Entity {
    pub(crate) key: RowKey,
    pub(crate) id: Uuid,
    /// One for each thing that was selected.
    pub(crate) values: Vec<Json>,
}

pub(crate) struct Pages {
    args: QueryArgs,
    rows: u64,
    /// How many more entities are wanted.
    left: u64,
}

impl Pages {
    pub(crate) fn new(entity_type: &EntityType, select: impl IntoIterator<Item = Json>) -> Self {
        let select = [json!(names::PUBLIC_ID), json!(names::ID)].into_iter().chain(select);
        let query = json!({
            "q/from": entity_type.name,
            "q/select": JsonObject::from_iter(select.enumerate().map(|(place, it)| (place.to_string(), it))),
            "q/where": [">", [names::PUBLIC_ID], "$after"],
            "q/order-by": [[[names::PUBLIC_ID], "q/asc"]],
        });
        let params = JsonObject::from_iter([("$after".to_owned(), "0".into())]);
        Self { args: QueryArgs { query, params }, rows: FIRST_PAGE_ROWS, left: u64::MAX }
    }

    pub(crate) fn narrowed(mut self, filter: Option<&Json>, limit: Option<u64>) -> Self {
        if let Some(filter) = filter {
            self.args.query["q/where"] = json!(["q/and", filter, self.args.query["q/where"]]);
        }
        Self { left: limit.unwrap_or(self.left), ..self }
    }

    pub(crate) async fn next(&mut self, sight: Sight<'_>) -> Result<Option<Vec<Entity>>> {
        let asked = self.rows.min(self.left);
        if asked == 0 {
            return Ok(None);
        }
        self.args.query["q/limit"] = asked.into();
        let json = sight.engine.query_in(sight.session, sight.view, sight.actor, &self.args).await?;
        let objects: Vec<JsonObject> = serde_json::from_slice(&json).map_err(Error::internal)?;
        let page: Vec<Entity> = objects.into_iter().map(read_entity).collect::<Result<_>>()?;

        let Some(last) = page.last() else { return Ok(None) };
        let count = page.len() as u64;
        self.args.params["$after"] = last.key.to_string().into();
        self.left = if count < asked { 0 } else { self.left - count };
        // Few distinct limits, so that the compiled query is found again.
        self.rows = (PAGE_BYTES * count / json.len() as u64).next_power_of_two().min(limits::PAGE_ROWS);
        Ok(Some(page))
    }
}

fn read_entity(object: JsonObject) -> Result<Entity> {
    let mut values = object.into_iter().map(|(_, value)| value);
    let key = values.next().and_then(|key| key.as_str()?.parse().ok());
    let id = read_entity_id(&values.next().unwrap_or_default())?;
    Ok(Entity { key: key.ok_or_else(|| Error::internal("an entity has no public id"))?, id, values: values.collect() })
}
