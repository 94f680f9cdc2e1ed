//! Which entities a table shows, in which order, and how it gets to the next ones.
//!
//! In the order of creation, a page begins at a cursor and costs the same anywhere in a database. In any other order
//! it begins at an offset. Nothing is counted: one row beyond the page tells that there are more.

use ramie_domain::json::FromJson;
use ramie_domain::query::builder::{self, Aliases, Op, Query, field};
use ramie_domain::schema::{EntityType, Field, names};
use ramie_domain::search::{Scope, Search};
use ramie_domain::{Json, limits};
use serde_json::json;

use super::filter::{self, Filter};
use crate::problem::Result;
use crate::ui::text;
use crate::visit::Visit;
use crate::{address, values};

const ROWS: usize = 50;

pub(super) struct Listing<'a> {
    visit: &'a Visit,
    database: &'a EntityType,
    pub(super) words: Option<&'a str>,
    pub(super) filters: Vec<Filter<'a>>,
    /// `None` for the order of creation.
    pub(super) sort: Option<&'a Field>,
    pub(super) is_descending: bool,
}

pub(super) struct Page {
    pub(super) entities: Vec<Json>,
    pub(super) previous: Option<String>,
    pub(super) next: Option<String>,
    /// Whether the search has more hits than it can give.
    pub(super) is_search_cut: bool,
}

impl<'a> Listing<'a> {
    pub(super) fn read(visit: &'a Visit, database: &'a EntityType) -> Result<Self> {
        Ok(Self {
            visit,
            database,
            words: visit.param("q"),
            filters: Filter::all_in(visit, database)?,
            sort: visit.param("sort").map(|name| database.field_named(name)).transpose()?,
            is_descending: visit.param("order") == Some("desc"),
        })
    }

    pub(super) fn search_pairs(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.words.map(|words| ("q", words)).into_iter()
    }

    pub(super) fn filter_pairs(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.filters.iter().flat_map(Filter::pairs)
    }

    pub(super) fn order_pairs(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        order_pairs(self.sort, self.is_descending)
    }

    /// The first page, sorted by a field, or the other way round if it is already.
    pub(super) fn sorted_by(&self, sort: Option<&'a Field>) -> String {
        let order = order_pairs(sort, sort == self.sort && !self.is_descending);
        self.address(self.search_pairs().chain(self.filter_pairs()).chain(order))
    }

    pub(super) fn without_filter(&self, index: usize) -> String {
        let others = self.filters.iter().enumerate().filter(|(at, _)| *at != index).flat_map(|(_, kept)| kept.pairs());
        self.address(self.search_pairs().chain(others).chain(self.order_pairs()))
    }

    fn address<'b>(&self, pairs: impl IntoIterator<Item = (&'b str, &'b str)>) -> String {
        address::with_query(&address::database(&self.visit.schema, self.database), pairs)
    }

    fn page_at(&self, key: &str, place: &str) -> String {
        let mut pairs: Vec<(&str, &str)> =
            self.search_pairs().chain(self.filter_pairs()).chain(self.order_pairs()).collect();
        pairs.push((key, place));
        self.address(pairs)
    }

    pub(super) async fn page(&self, select: Aliases) -> Result<Page> {
        let (visit, mut is_search_cut) = (self.visit, false);
        let mut query = Query::of(&self.database.name).select([("number", field(names::PUBLIC_ID))]);
        query = query.filters(self.filters.iter().map(|filter| filter.condition(&visit.schema)));
        if let Some(words) = self.words {
            let (has_words, hits) = matching(visit, self.database, words, limits::SEARCH_HITS).await?;
            (query, is_search_cut) = (query.filter(has_words), hits == limits::SEARCH_HITS);
        }

        let cursor = |key| visit.param(key).filter(|_| self.sort.is_none());
        let (after, before) = (cursor("after"), cursor("before"));
        // The page before a cursor is read from the cursor backwards.
        let goes_down = self.is_descending != before.is_some();
        if let Some(cursor) = before.or(after) {
            query = query.filter(field(names::PUBLIC_ID).test(if goes_down { Op::Less } else { Op::Greater }, cursor));
        }
        let skipped = visit.param("skip").and_then(|skip| skip.parse::<u32>().ok()).unwrap_or(0) as usize;
        let key = self.sort.map_or(field(names::PUBLIC_ID), |sort| filter::comparable(&visit.schema, sort));

        let mut entities =
            visit.query(query.order_by(key, goes_down).offset(skipped as u64).limit(ROWS as u64 + 1)).await?;
        let has_more = entities.len() > ROWS;
        entities.truncate(ROWS);
        if before.is_some() {
            entities.reverse();
        }
        let (previous, next) = if self.sort.is_some() {
            let at = |skip: usize| self.page_at("skip", &skip.to_string());
            ((skipped > 0).then(|| at(skipped.saturating_sub(ROWS))), has_more.then(|| at(skipped + ROWS)))
        } else {
            let (has_previous, has_next) =
                if before.is_some() { (has_more, true) } else { (after.is_some(), has_more) };
            let at = |key, entity: &Json| self.page_at(key, &text(&entity["number"]));
            (
                entities.first().filter(|_| has_previous).map(|first| at("before", first)),
                entities.last().filter(|_| has_next).map(|last| at("after", last)),
            )
        };
        Ok(Page { entities: self.with_values(&entities, select).await?, previous, next, is_search_cut })
    }

    /// A query of its own, since one that sorts may build the values of every entity that it passes over.
    async fn with_values(&self, entities: &[Json], select: Aliases) -> Result<Vec<Json>> {
        let numbers: Vec<&Json> = entities.iter().map(|entity| &entity["number"]).collect();
        let query =
            Query::of(&self.database.name).select(select).filter(field(names::PUBLIC_ID).test(Op::In, &numbers));
        let mut found = self.visit.query(query.limit(ROWS as u64)).await?;
        found.sort_by_cached_key(|entity| numbers.iter().position(|number| **number == entity["number"]));
        Ok(found)
    }
}

fn order_pairs(sort: Option<&Field>, is_descending: bool) -> impl Iterator<Item = (&str, &str)> {
    sort.map(|field| ("sort", field.name.as_str())).into_iter().chain(is_descending.then_some(("order", "desc")))
}

/// A condition for the entities that have the words, by the search index where it covers the type, or that have the
/// number in `#12`. With it, how many hits the index gave.
pub(super) async fn matching(
    visit: &Visit,
    database: &EntityType,
    words: &str,
    limit: usize,
) -> Result<(builder::Filter, usize)> {
    if let Some(number) = words.trim().strip_prefix('#').and_then(address::public_id) {
        return Ok((field(names::PUBLIC_ID).is(number), 0));
    }
    if Scope::all(&visit.schema).all(|scope| scope.entity_type.key != database.key) {
        let title = values::title(database).map_or(names::PUBLIC_ID, |title| title.name.as_str());
        return Ok((field(title).test(Op::Contains, words), 0));
    }
    let search = Search::from_json(json!({ "query": words, "types": [database.name], "limit": limit }))?;
    let hits = Vec::from_iter(visit.engine.search(&visit.actor, &search).await?.iter().map(|hit| hit.id));
    Ok((field(names::ID).test(Op::In, &hits), hits.len()))
}
