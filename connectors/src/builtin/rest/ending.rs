//! Judges from the way in which an API's pages came to an end whether they were all.

use crate::builtin::envelope::{Envelope, Extent};
use crate::protocol::Doubt;

const SHOW_THE_WAY: &str = "say how to reach the next page, with the filters cursorPath and cursorParam or with \
                            {pageNumber} or {offset} in the URL";
const SAY_THE_SIZE: &str =
    "a last page with fewer rows than the filter perPage, an empty one or a stated total settles it";
const TRY_AGAIN: &str = "a listing that reaches its end settles it";

/// Why no further page was read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum End {
    /// The last page had no link and no place for a cursor.
    NoWayOn,
    /// It had the place, with nothing in it.
    NoCursor,
    /// It was the first, and full, and lacked the cursor that earlier listings had.
    CursorMissing,
    /// It had a link, but the filter `cursorPath` says to go by a cursor.
    LinkNotTaken,
    /// The page with the next number had no rows, or one without rows led to itself.
    EmptyPage,
    /// The page with the next number was refused.
    NotFound,
    /// The page with the next number was an earlier one.
    Repeated,
}

/// The pages so far.
pub(super) struct Pages {
    asked_size: Option<u64>,
    /// Of a full page in earlier listings.
    known_size: Option<u64>,
    sizes: Vec<u64>,
    rows: u64,
    /// How many rows were on an earlier page too.
    repeats: u64,
    /// Those of the first page, of the last that had rows, and of an empty one after that.
    first: Option<Envelope>,
    last: Envelope,
    empty: Option<Envelope>,
}

impl Pages {
    pub(super) fn new(asked_size: Option<u64>, known_size: Option<u64>) -> Self {
        let (sizes, last) = (Vec::new(), Envelope::default());
        Self { asked_size, known_size, sizes, rows: 0, repeats: 0, first: None, last, empty: None }
    }

    pub(super) fn add(&mut self, rows: u64, repeats: u64, envelope: Envelope) {
        if rows == 0 && !self.sizes.is_empty() {
            self.empty = Some(envelope);
        } else {
            let earlier = std::mem::replace(&mut self.last, envelope);
            self.first = self.first.take().or(Some(earlier).filter(|_| !self.sizes.is_empty()));
            self.empty = None;
        }
        self.sizes.push(rows);
        (self.rows, self.repeats) = (self.rows + rows, self.repeats + repeats);
    }

    pub(super) fn count(&self) -> u64 {
        self.sizes.len() as u64
    }

    pub(super) fn rows(&self) -> u64 {
        self.rows
    }

    pub(super) fn last_size(&self) -> u64 {
        self.sizes.last().copied().unwrap_or_default()
    }

    /// The number of each page's last row.
    pub(super) fn ends(&self) -> Vec<u64> {
        let add = |end: &mut u64, size: &u64| {
            *end += size;
            Some(*end)
        };
        self.sizes.iter().scan(0, add).collect()
    }

    /// The fewest rows that a page had which was not the last.
    pub(super) fn full_size(&self) -> Option<u64> {
        self.filled().rev().skip(1).min()
    }

    /// Whether an earlier listing had more than one page.
    pub(super) fn had_several(&self) -> bool {
        self.known_size.is_some()
    }

    pub(super) fn is_end_confirmed(&self) -> bool {
        self.last.confirms_end(self.extent())
    }

    pub(super) fn doubt(&self, end: End) -> Option<Doubt> {
        let (extent, is_numbered) = (self.extent(), matches!(end, End::EmptyPage | End::NotFound | End::Repeated));
        let remedy = if is_numbered || self.count() > 1 { TRY_AGAIN } else { SHOW_THE_WAY };
        let closing = self.empty.as_ref().unwrap_or(&self.last);
        // Some APIs count on without end, and some give a cursor on every page.
        let way = closing.untaken_way(extent, self.count() == 1 && end == End::NoWayOn, remedy);
        let way = way.filter(|_| end != End::EmptyPage);
        // Some state their total only on the first page.
        let mut totals = self.first.iter().chain([&self.last]).chain(&self.empty);
        way.or_else(|| closing.more_flag(remedy))
            .or_else(|| totals.find_map(|envelope| envelope.shortfall(extent, remedy)))
            .or_else(|| self.doubt_of_end(end))
            .or_else(|| {
                let reason = "some rows came on two pages, so the pages shifted and others may be on none";
                (self.repeats > 0).then(|| Doubt::new(reason, "a listing in a steady order settles it"))
            })
    }

    /// For an end of which the pages say nothing.
    fn doubt_of_end(&self, end: End) -> Option<Doubt> {
        let (count, size) = (self.count(), self.filled().next_back().unwrap_or_default());
        let new_message = self.empty.as_ref().and_then(|it| it.message.as_ref());
        let new_message = new_message.filter(|it| Some(*it) != self.last.message.as_ref());
        match (end, new_message) {
            (End::LinkNotTaken, _) => Some(Doubt::lacking(
                format!("page {count} has nothing at cursorPath, but has a Link header to a further page"),
                "correct the filter cursorPath, or leave it out",
            )),
            _ if self.is_end_confirmed() => None,
            (_, Some((key, _))) if self.may_be_full(size) => Some(Doubt::new(
                format!("page {count} has \"{key}\" in place of rows"),
                format!("if that is how this API ends, name \"{key}\" in the filter ignore"),
            )),
            (End::NotFound | End::Repeated, _) if self.may_be_full(size) => {
                let outcome = if end == End::NotFound { "answered 404" } else { "repeated it" };
                Some(Doubt::new(format!("page {count} may be full, and page {} {outcome}", count + 1), SAY_THE_SIZE))
            }
            (End::CursorMissing, _) => Some(Doubt::new("page 1 is full, and has no cursor", SHOW_THE_WAY)),
            (End::NoWayOn, _) if count == 1 && self.asked_size == Some(size) => Some(Doubt::new(
                format!("page 1 has all {size} rows that it was asked for, and leads nowhere"),
                SHOW_THE_WAY,
            )),
            _ => None,
        }
    }

    /// An API may give fewer rows than it is asked for, so what it has given counts too.
    fn may_be_full(&self, size: u64) -> bool {
        match self.asked_size.into_iter().chain(self.full_size()).min() {
            Some(least) => size >= least || self.known_size == Some(size),
            None => self.known_size.is_none_or(|known| size >= known),
        }
    }

    fn filled(&self) -> impl DoubleEndedIterator<Item = u64> {
        self.sizes.iter().copied().filter(|size| *size > 0)
    }

    fn extent(&self) -> Extent {
        Extent { rows: self.rows - self.repeats, pages: self.filled().count() as u64 }
    }
}
