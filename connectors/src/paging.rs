//! Walks the pages of one type, and stops a source whose paging would never end.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::limits;
use crate::protocol::Page;
use crate::source::{FailureKind, PageRequest, Source, SourceError};

pub(crate) struct Pager<'a> {
    source: &'a dyn Source,
    request: PageRequest<'a>,
    position: Position,
    watch: Watch,
}

#[derive(Clone, Default, Deserialize, Serialize)]
enum Position {
    #[default]
    Start,
    At(Value),
    End,
}

/// How far a pager has come, for another to go on from.
#[derive(Clone, Default, Deserialize, Serialize)]
pub(crate) struct Place {
    position: Position,
    tally: Tally,
}

impl Place {
    pub(crate) fn is_end(&self) -> bool {
        matches!(self.position, Position::End)
    }
}

impl<'a> Pager<'a> {
    pub(crate) fn new(source: &'a dyn Source, first: PageRequest<'a>) -> Self {
        Self::at(source, first, Place::default())
    }

    pub(crate) fn at(source: &'a dyn Source, first: PageRequest<'a>, place: Place) -> Self {
        let watch = Watch { tally: place.tally, positions: HashSet::new() };
        Self { source, request: first, position: place.position, watch }
    }

    pub(crate) fn place(&self) -> Place {
        Place { position: self.position.clone(), tally: self.watch.tally }
    }

    /// The next page, or `None` after the last. An error names the type and the page.
    pub(crate) async fn next(&mut self) -> Result<Option<Page>, SourceError> {
        let pagination = match &self.position {
            Position::Start => None,
            Position::At(position) => Some(position),
            Position::End => return Ok(None),
        };
        let (type_id, number) = (self.request.requested_type, self.watch.tally.pages + 1);
        let placed = |message: &str| format!("{type_id}, page {number}: {message}");
        let fetched = self.source.page(PageRequest { pagination, ..self.request }).await;
        let mut page = fetched.map_err(|error| SourceError { message: placed(&error.message), ..error })?;
        self.watch.observe(&page).map_err(|fault| SourceError::new(FailureKind::Malformed, placed(&fault)))?;
        self.position = page.next.take().map_or(Position::End, Position::At);
        Ok(Some(page))
    }
}

/// What earlier pages looked like.
#[derive(Default)]
struct Watch {
    positions: HashSet<u64>,
    tally: Tally,
}

#[derive(Clone, Copy, Default, Deserialize, Serialize)]
struct Tally {
    pages: usize,
    repeats: usize,
    last_items: u64,
    alike_in_a_row: usize,
}

impl Watch {
    fn observe(&mut self, page: &Page) -> Result<(), String> {
        let Self { positions, tally } = self;
        tally.pages += 1;
        let Some(next) = &page.next else { return Ok(()) };
        if next.is_null() {
            return Err("paging never advances: hasNext is true, but there is no nextPageConfig".into());
        }
        let items = digest(page.items.iter().map(|item| item.get()));
        // A scroll keeps its cursor while its items move on.
        let position = digest([next]);
        tally.repeats += usize::from(!positions.insert(position));
        if !positions.insert(digest([position, items])) || tally.repeats >= limits::REPEATED_POSITIONS {
            return Err("paging never advances: nextPageConfig is the same as on an earlier page".into());
        }
        tally.alike_in_a_row = if items == tally.last_items { tally.alike_in_a_row + 1 } else { 1 };
        tally.last_items = items;
        let (limit, what) =
            if page.items.is_empty() { (limits::EMPTY_PAGES, "no") } else { (limits::IDENTICAL_PAGES, "the same") };
        if tally.alike_in_a_row >= limit {
            return Err(format!("paging never advances: {limit} pages in a row had {what} items"));
        }
        if tally.pages >= limits::PAGES {
            return Err(format!("paging never ends: the limit is {} pages", limits::PAGES));
        }
        Ok(())
    }
}

fn digest(parts: impl IntoIterator<Item = impl Hash>) -> u64 {
    let mut hasher = DefaultHasher::new();
    parts.into_iter().for_each(|part| part.hash(&mut hasher));
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use serde_json::json;
    use serde_json::value::to_raw_value;

    use super::*;

    /// The number of the page at which the watch gives up, and why.
    fn first_fault(page: impl Fn(usize) -> (Vec<usize>, Value)) -> (usize, String) {
        let mut watch = Watch::default();
        loop {
            let (ids, next) = page(watch.tally.pages);
            let items = ids.iter().map(|id| to_raw_value(id).unwrap()).collect();
            if let Err(fault) = watch.observe(&Page { items, next: Some(next), ..Page::default() }) {
                return (watch.tally.pages, fault);
            }
        }
    }

    #[test]
    fn every_kind_of_endless_paging_is_stopped() {
        assert_eq!(first_fault(|n| (vec![n], Value::Null)).0, 1);
        assert_eq!(first_fault(|n| (vec![n % 3], json!({"page": n % 3}))).0, 4);
        assert_eq!(first_fault(|n| (vec![n], json!("scroll"))).0, limits::REPEATED_POSITIONS + 1);
        assert_eq!(first_fault(|n| (vec![1], json!(n))).0, limits::IDENTICAL_PAGES);
        assert_eq!(first_fault(|n| (vec![], json!(n))).0, limits::EMPTY_PAGES);
        assert_eq!(
            first_fault(|n| (vec![n], json!(n))),
            (100_000, "paging never ends: the limit is 100000 pages".into())
        );
    }
}
