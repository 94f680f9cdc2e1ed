//! Pages through the entities of a type that an actor can see, oldest first.

use ramie_domain::query::builder::{Aliases, Expr, Filter, Op, Query, field};
use ramie_domain::schema::{EntityType, names};
use ramie_domain::value::{RowKey, read_entity_id};
use ramie_domain::{Actor, Error, Json, JsonObject, Result, limits};
use ramie_engine::{DbSession, Engine, Snapshot};
use uuid::Uuid;

/// The first page is short, since nothing is known of how large the entities are.
const FIRST_PAGE_ROWS: u64 = 20;
const CAREFUL_PAGE_ROWS: u64 = 50;
const PAGE_BYTES: u64 = 1 << 20;

/// What an actor sees through one session. With a transaction's session, flush first.
#[derive(Clone, Copy)]
pub(crate) struct Sight<'a> {
    pub(crate) engine: &'a Engine,
    pub(crate) session: &'a DbSession,
    pub(crate) user_schema: &'a Snapshot,
    pub(crate) actor: &'a Actor,
}

pub(crate) struct Entity {
    pub(crate) key: RowKey,
    pub(crate) id: Uuid,
    /// One for each thing that was selected.
    pub(crate) values: Vec<Json>,
}

pub(crate) struct Pages {
    query: Query,
    /// The public id of the last entity so far.
    after: RowKey,
    rows: u64,
    most_rows: u64,
    /// How many more entities are wanted.
    left: u64,
}

impl Pages {
    pub(crate) fn new(entity_type: &EntityType, values: impl IntoIterator<Item = Expr>) -> Self {
        let mut select = Aliases::default();
        for value in [field(names::PUBLIC_ID), field(names::ID)].into_iter().chain(values) {
            select.add(value);
        }
        let query = Query::of(&entity_type.name).select(select).ascending(field(names::PUBLIC_ID));
        Self { query, after: 0, rows: FIRST_PAGE_ROWS, most_rows: u64::MAX, left: u64::MAX }
    }

    pub(crate) fn narrowed(self, filter: Option<&Json>, limit: Option<u64>) -> Self {
        Self {
            query: self.query.filters(filter.cloned().map(Filter::written)),
            left: limit.unwrap_or(self.left),
            // It may have the large place because it met a page of entities far larger than those before.
            most_rows: if ramie_admission::is_large() { CAREFUL_PAGE_ROWS } else { self.most_rows },
            ..self
        }
    }

    pub(crate) async fn next(&mut self, sight: Sight<'_>) -> Result<Option<Vec<Entity>>> {
        let asked = self.rows.min(self.left).min(self.most_rows);
        if asked == 0 {
            return Ok(None);
        }
        let is_next = field(names::PUBLIC_ID).test(Op::Greater, self.after.to_string());
        let args = self.query.clone().filter(is_next).limit(asked).into_args();
        let json = sight.engine.query_in(sight.session, sight.user_schema, sight.actor, &args).await?;
        let objects: Vec<JsonObject> = serde_json::from_slice(&json).map_err(Error::internal)?;
        let page: Vec<Entity> = objects.into_iter().map(read_entity).collect::<Result<_>>()?;

        let Some(last) = page.last() else { return Ok(None) };
        let count = page.len() as u64;
        self.after = last.key;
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
