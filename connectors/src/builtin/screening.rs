//! Refuses a reply that can be read as a table, but is not the one that the sync has: above all, an error.

use std::collections::BTreeSet;

use ramie_domain::Result;
use ramie_domain::wording::{excerpt, printable};
use ramie_tabular::{Cell, Column, Row, comparable};

use super::envelope::{may_belong_to_error, may_name_error};
use super::fields::KnownTable;
use super::refusal;
use crate::source::Key;

/// Is shown the rows of a file, or those of an API's pages in order.
pub(super) struct Screening<'a> {
    columns: &'a [Column],
    key: &'a Key,
    /// One for each column.
    roles: Vec<ColumnUse>,
    /// Whether the table has columns by which it can be told from an error, besides its key.
    is_distinct: bool,
    is_new: bool,
    /// The number of the last row of each page. A file has none.
    page_ends: &'a [u64],
    page: usize,
    /// The places of the columns that the page's rows have so far.
    on_page: BTreeSet<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum ColumnUse {
    Key,
    /// The table has had it, and no error would.
    Own,
    /// An error may have it.
    Message {
        is_known: bool,
    },
    Other,
}

impl<'a> Screening<'a> {
    pub(super) fn new(columns: &'a [Column], key: &'a Key, known: &KnownTable, page_ends: &'a [u64]) -> Self {
        let is_own = |name: &str| (key.is_implied || !key.has(name)) && !may_belong_to_error(name);
        let known_columns = BTreeSet::from_iter(known.columns().iter().map(|name| comparable(name)));
        let role = |column: &Column| match (column.name.as_str(), known_columns.contains(&comparable(&column.name))) {
            (name, _) if !key.is_implied && key.has(name) => ColumnUse::Key,
            (name, true) if is_own(name) => ColumnUse::Own,
            (name, is_known) if may_name_error(name) => ColumnUse::Message { is_known },
            _ => ColumnUse::Other,
        };
        let is_new = known.shape.key.is_none() && !known.has_entities;
        Self {
            columns,
            key,
            roles: columns.iter().map(role).collect(),
            is_distinct: !is_new && known_columns.iter().any(|name| is_own(name)),
            is_new,
            page_ends,
            page: 0,
            on_page: BTreeSet::new(),
        }
    }

    pub(super) fn check_table(&self, is_one_object: bool) -> Result<()> {
        let is_error = self.columns.iter().all(|column| may_belong_to_error(&column.name))
            && self.columns.iter().any(|column| may_name_error(&column.name));
        if self.is_new && self.key.is_implied && is_one_object && is_error {
            return Err(refusal("The reply is an error, not a table. If it is one, give the filter key."));
        }
        if self.is_distinct && !self.roles.is_empty() && self.roles.iter().all(|role| *role == ColumnUse::Key) {
            return Err(refusal("The reply has the key, but none of the table's other columns."));
        }
        self.check(&(0..self.columns.len()).collect())
    }

    /// A stream that breaks off may end with its error as one more row.
    pub(super) fn check_row(&mut self, row: &Row) -> Result<()> {
        while self.page_ends.get(self.page).is_some_and(|end| row.number > *end) {
            self.end_page()?;
        }
        let has = |place: &usize| row.cell(self.columns[*place].index) != Cell::Absent;
        let places = || (0..self.columns.len()).filter(has);
        if !self.page_ends.is_empty() {
            self.on_page.extend(places());
        }
        if places().any(|place| matches!(self.roles[place], ColumnUse::Key | ColumnUse::Own)) || self.is_new {
            return Ok(());
        }
        let mut messages = places().filter(|place| self.roles[*place] == ColumnUse::Message { is_known: false });
        match messages.find_map(|place| row.cell(self.columns[place].index).filled()) {
            Some(text) => Err(refusal(format!("Row {} is an error, not a row: {}", row.number, printable(text)))),
            None => Ok(()),
        }
    }

    pub(super) fn end_page(&mut self) -> Result<()> {
        let places = std::mem::take(&mut self.on_page);
        self.page += 1;
        self.check(&places).map_err(|error| error.context(format_args!("Page {}:", self.page)))
    }

    /// For a reply that has the columns at these places.
    fn check(&self, places: &BTreeSet<usize>) -> Result<()> {
        let columns = Vec::from_iter(places.iter().map(|place| &self.columns[*place]));
        let has = |role| places.iter().any(|place| self.roles[*place] == role);
        if columns.is_empty() {
            return Ok(());
        }
        if !self.is_new && !columns.iter().any(|column| self.key.has(&column.name)) {
            return Err(self.key.missing(&self.key.columns[0], &columns));
        }
        if self.is_distinct
            && !has(ColumnUse::Own)
            && (self.key.is_implied || has(ColumnUse::Message { is_known: false }))
        {
            let names = Vec::from_iter(columns.iter().map(|column| column.name.as_str())).join(", ");
            let names = printable(&excerpt(&names, 300));
            return Err(refusal(format!(
                "The reply seems to be an error, not rows of this table: it has only {names}."
            )));
        }
        Ok(())
    }
}
