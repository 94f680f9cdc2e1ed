//! Reads the source's entities a page at a time, with whole collections, and without the fields that it refuses.

use std::collections::{BTreeSet, HashMap};

use anyhow::{Context, Result};
use ramie_domain::Json;
use ramie_domain::query::builder::{self, Expr, Op, Query};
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

    pub(crate) fn item(&self) -> Expr {
        match self {
            Self::Value(name) => Expr::name(name),
            Self::Part(name, part) => Expr::part(name, part),
            Self::Collection(name) => [(name, by_id(Query::default(), [], None, limits::FIRST_ITEMS).into())].into(),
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
            let query = by_id(Query::of(type_name), select.iter().map(|field| field.item()), after, size);
            match self.query(query).await? {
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
            let next_items = [(field, by_id(Query::default(), [], after, limits::FURTHER_ITEMS).into())];
            let query = Query::of(type_name).select(Expr::list([Expr::name(names::ID), next_items.into()]));
            let further = match self.query(query.filter(builder::field(names::ID).is(row.id)).limit(1)).await? {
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

    async fn query(&self, query: Query) -> Result<Outcome<Vec<Row>>> {
        Row::unless_refused(self.api.run(query.into_command()).await?)
    }
}

/// Has a query or a sub-query give the ids that follow `after`, and what else is selected.
fn by_id(query: Query, select: impl IntoIterator<Item = Expr>, after: Option<Uuid>, limit: usize) -> Query {
    let id = || builder::field(names::ID);
    let query = query.select(Expr::list([Expr::name(names::ID)].into_iter().chain(select)));
    query.filters(after.map(|after| id().test(Op::Greater, after))).ascending(id()).limit(limit as u64)
}
