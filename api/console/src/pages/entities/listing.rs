//! Which entities a table shows, in which order, and how it gets to the next ones.
//!
//! In the order of creation, a page begins at a cursor and costs the same anywhere in a database. In any other order
//! it begins at an offset. Nothing is counted: one row beyond the page tells that there are more.

use ramie_domain::json::FromJson;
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

    pub(super) async fn page(&self, select: Json) -> Result<Page> {
        let visit = self.visit;
        let (mut conditions, mut params) = self.conditions().await?;
        let is_search_cut = params["$hits"].as_array().is_some_and(|hits| hits.len() == limits::SEARCH_HITS);

        let cursor = |key| visit.param(key).filter(|_| self.sort.is_none());
        let (after, before) = (cursor("after"), cursor("before"));
        // The page before a cursor is read from the cursor backwards.
        let goes_down = self.is_descending != before.is_some();
        if let Some(cursor) = before.or(after) {
            conditions.push(json!([if goes_down { "<" } else { ">" }, [names::PUBLIC_ID], "$cursor"]));
            params["$cursor"] = cursor.into();
        }
        let skipped = visit.param("skip").and_then(|skip| skip.parse::<u32>().ok()).unwrap_or(0) as usize;
        let key = self.sort.map_or(json!([names::PUBLIC_ID]), |field| filter::comparable(&visit.schema, field));
        let query = json!({
            "q/from": self.database.name,
            "q/select": { "number": [names::PUBLIC_ID] },
            "q/where": conditions,
            "q/order-by": [[key, if goes_down { "q/desc" } else { "q/asc" }]],
            "q/offset": skipped,
            "q/limit": ROWS + 1,
        });

        let mut entities = visit.query(query, params).await?;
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

    /// The `q/and` of the filters and the search, with its params.
    async fn conditions(&self) -> Result<(Vec<Json>, Json)> {
        let (visit, mut params) = (self.visit, json!({}));
        let mut conditions = vec![json!("q/and")];
        for (index, filter) in self.filters.iter().enumerate() {
            let param = format!("$filter{index}");
            let (condition, value) = filter.condition(&visit.schema, &param);
            conditions.push(condition);
            params[param] = value;
        }
        if let Some(words) = self.words {
            conditions.push(matching(visit, self.database, words, limits::SEARCH_HITS, &mut params).await?);
        }
        Ok((conditions, params))
    }

    /// A query of its own, since one that sorts may build the values of every entity that it passes over.
    async fn with_values(&self, entities: &[Json], select: Json) -> Result<Vec<Json>> {
        let numbers: Vec<&Json> = entities.iter().map(|entity| &entity["number"]).collect();
        let query = json!({
            "q/from": self.database.name,
            "q/select": select,
            "q/where": ["q/in", [names::PUBLIC_ID], "$numbers"],
            "q/limit": ROWS,
        });
        let mut found = self.visit.query(query, json!({ "$numbers": numbers })).await?;
        found.sort_by_cached_key(|entity| numbers.iter().position(|number| **number == entity["number"]));
        Ok(found)
    }
}

fn order_pairs(sort: Option<&Field>, is_descending: bool) -> impl Iterator<Item = (&str, &str)> {
    sort.map(|field| ("sort", field.name.as_str())).into_iter().chain(is_descending.then_some(("order", "desc")))
}

/// A condition for the entities that have the words, by the search index where it covers the type, or that have the
/// number in `#12`.
pub(super) async fn matching(
    visit: &Visit,
    database: &EntityType,
    words: &str,
    limit: usize,
    params: &mut Json,
) -> Result<Json> {
    if let Some(number) = words.trim().strip_prefix('#').and_then(address::public_id) {
        params["$number"] = number.into();
        return Ok(json!(["=", [names::PUBLIC_ID], "$number"]));
    }
    if Scope::all(&visit.schema).all(|scope| scope.entity_type.key != database.key) {
        params["$words"] = words.into();
        let title = values::title(database).map_or(names::PUBLIC_ID, |title| title.name.as_str());
        return Ok(json!(["q/contains", [title], "$words"]));
    }
    let search = Search::from_json(json!({ "query": words, "types": [database.name], "limit": limit }))?;
    params["$hits"] = visit.engine.search(&visit.actor, &search).await?.iter().map(|hit| json!(hit.id)).collect();
    Ok(json!(["q/in", [names::ID], "$hits"]))
}
