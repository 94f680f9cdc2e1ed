//! Reads the source's entities a page at a time, with whole collections, and without the fields that it refuses.

use std::collections::{BTreeSet, HashMap};

use anyhow::{Context, Result};
use ramie_domain::Json;
use ramie_domain::command::command;
use ramie_domain::schema::names;
use serde_json::json;
use uuid::Uuid;

use super::{Outcome, Refusal, Row, Source, ids_in};
use crate::limits;

/// A field to read, by its name.
#[derive(Clone)]
pub(crate) enum Selected {
    Value(String),
    /// With the one field that is read of its target.
    Part(String, &'static str),
    Collection(String),
}

impl Selected {
    pub(crate) fn name(&self) -> &str {
        let (Self::Value(name) | Self::Part(name, _) | Self::Collection(name)) = self;
        name
    }

    pub(crate) fn item(&self) -> Json {
        match self {
            Self::Value(name) => json!(name),
            Self::Part(name, part) => json!({ name: [part] }),
            Self::Collection(name) => json!({ name: by_id(vec![], None, limits::FIRST_ITEMS) }),
        }
    }
}

pub(crate) struct Page {
    /// A row lacks the key of a field that could not be read for it, or has null for such a collection.
    pub(crate) rows: Vec<Row>,
    /// Whether it has as many as were asked for.
    pub(crate) is_full: bool,
    /// Those fields, each with the reason.
    pub(crate) unread: Vec<(String, Refusal)>,
}

impl Source {
    /// The entities that follow `after`, in the order of their ids.
    pub(crate) async fn page(
        &mut self,
        type_name: &str,
        select: &[Selected],
        after: Option<Uuid>,
    ) -> Result<Outcome<Page>> {
        let key = |field: &Selected| (type_name.to_owned(), field.name().to_owned());
        let (mut apart, together): (Vec<_>, Vec<_>) =
            select.iter().partition(|field| self.refused_fields.contains(&key(field)));
        let mut page = self.plain_page(type_name, &together, after).await?;
        if page.is_err() && !together.is_empty() {
            apart.extend(together);
            page = self.plain_page(type_name, &[], after).await?;
        }
        let Ok(mut page) = page else { return Ok(page) };

        for field in apart {
            if let Err(refusal) = self.add_field(type_name, field, after, &mut page.rows).await? {
                self.refused_fields.insert(key(field));
                page.unread.push((field.name().to_owned(), refusal));
            }
        }
        for field in select.iter().filter(|field| matches!(field, Selected::Collection(_))) {
            for row in &mut page.rows {
                if let Err(refusal) = self.complete_collection(type_name, field.name(), row).await? {
                    row.values[field.name()] = Json::Null;
                    page.unread.push((field.name().to_owned(), refusal));
                }
            }
        }
        Ok(Ok(page))
    }

    /// From one query, which is tried in smaller sizes if it is refused.
    async fn plain_page(&self, type_name: &str, select: &[&Selected], after: Option<Uuid>) -> Result<Outcome<Page>> {
        let mut sizes = limits::PAGE_SIZES.into_iter().peekable();
        loop {
            let size = sizes.next().context("there is no size of a page")?;
            let query = by_id(select.iter().map(|field| field.item()).collect(), after, size);
            match self.query(type_name, query, after.map_or(json!({}), |after| json!({ "$after": after }))).await? {
                Ok(rows) => return Ok(Ok(Page { is_full: rows.len() >= size, rows, unread: Vec::new() })),
                Err(_) if sizes.peek().is_some() => {}
                Err(refusal) => return self.unless_down(Err(refusal)).await,
            }
        }
    }

    /// Reads one field for the rows, which are those that follow `after`.
    async fn add_field(
        &self,
        type_name: &str,
        field: &Selected,
        mut after: Option<Uuid>,
        rows: &mut [Row],
    ) -> Result<Outcome<()>> {
        let end = rows.last().map(|row| row.id);
        let mut by_id = HashMap::<_, _>::from_iter(rows.iter_mut().map(|row| (row.id, &mut row.values)));
        while after < end {
            let found = match self.plain_page(type_name, &[field], after).await? {
                Ok(page) => page.rows,
                Err(refusal) => return Ok(Err(refusal)),
            };
            let Some(last) = found.last().map(|row| row.id).filter(|last| Some(*last) > after) else { break };
            for mut row in found {
                if let Some((values, value)) = by_id.get_mut(&row.id).zip(row.values.get_mut(field.name())) {
                    values[field.name()] = value.take();
                }
            }
            after = Some(last);
        }
        Ok(Ok(()))
    }

    /// Reads the rest of a collection that has filled its limit.
    async fn complete_collection(&self, type_name: &str, field: &str, row: &mut Row) -> Result<Outcome<()>> {
        let mut items = BTreeSet::from_iter(ids_in(&row.values[field]));
        if items.len() != limits::FIRST_ITEMS {
            return Ok(Ok(()));
        }
        loop {
            let after = items.last().copied();
            let query = json!({
                "q/select": [names::ID, { field: by_id(vec![], after, limits::FURTHER_ITEMS) }],
                "q/where": ["=", [names::ID], "$holder"],
                "q/limit": 1,
            });
            let further = match self.query(type_name, query, json!({ "$holder": row.id, "$after": after })).await? {
                Ok(holders) => holders.iter().flat_map(|holder| ids_in(&holder.values[field])).collect::<Vec<_>>(),
                Err(refusal) => return self.unless_down(Err(refusal)).await,
            };
            if further.iter().any(|item| Some(*item) <= after) {
                return Ok(Err(Refusal::saying("it does not page a collection by its ids")));
            }
            items.extend(&further);
            // A source may give fewer than it was asked for, but has given this many before.
            if further.len() < limits::FIRST_ITEMS {
                row.values[field] = items.into_iter().map(|item| json!({ names::ID: item })).collect();
                return Ok(Ok(()));
            }
        }
    }

    async fn query(&self, type_name: &str, mut query: Json, params: Json) -> Result<Outcome<Vec<Row>>> {
        query["q/from"] = type_name.into();
        match self.api.run(command("fibery.entity/query", json!({ "query": query, "params": params }))).await? {
            Ok(result) => Row::all_in(result).map(Ok),
            Err(refusal) => Ok(Err(refusal)),
        }
    }
}

/// A query or a sub-query for the ids that follow the param `$after`, and for what else is selected.
fn by_id(mut select: Vec<Json>, after: Option<Uuid>, limit: usize) -> Json {
    select.insert(0, json!(names::ID));
    let mut query = json!({ "q/select": select, "q/order-by": [[[names::ID], "q/asc"]], "q/limit": limit });
    if after.is_some() {
        query["q/where"] = json!([">", [names::ID], "$after"]);
    }
    query
}
