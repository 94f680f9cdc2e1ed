//! Finds the header among a table's first rows, below any title.

use ramie_domain::Result;

use crate::fault::{in_cell, invalid};
use crate::notation::is_figure;
use crate::options::unknown_value;
use crate::{Cell, Row, Setting, limits};

/// The rows that a table's shape is judged by.
pub(super) const SAMPLE_ROWS: usize = 100;

pub(super) struct Header {
    /// Numbered 0, and without cells, if the table has no header.
    row: Row,
    is_below_title: bool,
}

impl Header {
    /// `sample` is the first rows that hold anything.
    pub(super) fn find(sample: &[Row], given: Option<u64>) -> Result<Self> {
        let place = match given {
            Some(0) => return Ok(Self { row: Row::default(), is_below_title: false }),
            Some(number) => sample.iter().position(|row| row.number == number).unwrap_or(sample.len()),
            None => place_among(sample),
        };
        let row = sample.get(place).ok_or_else(|| invalid("The header's row is empty."))?;
        for (index, cell) in row.cells().enumerate() {
            if let Cell::Unknown(text) = cell {
                return Err(in_cell(unknown_value(text, row.number, index), row.number, None));
            }
        }
        Ok(Self { row: row.clone(), is_below_title: given.is_none() && place > 0 })
    }

    pub(super) fn note(&self) -> Option<String> {
        let number = self.row.number;
        match self.is_below_title {
            true => Some(format!("Row {number} is the header. What is above it was left out.")),
            false if filled(&self.row) == 1 && self.row.width() > 2 => {
                Some(format!("Row {number} was taken for the header, though it names only one column."))
            }
            false => None,
        }
    }

    pub(super) fn names(&self) -> Vec<&str> {
        self.row.cells().map(|cell| cell.filled().unwrap_or_default()).collect()
    }

    /// Whether a row is no data: it is the header or above it, or closes a Markdown code block.
    pub(super) fn excludes(&self, row: &Row) -> bool {
        let is_fence = || row.width() == 1 && self.row.width() > 1 && row.cell(0) == Cell::Typed("```");
        row.number <= self.row.number || is_fence()
    }

    /// As where files were joined.
    pub(super) fn is_repeated_by(&self, row: &Row) -> bool {
        row.filled().eq(self.row.filled()) && row.filled().nth(1).is_some()
    }

    /// In delimited text, a cell too many means that those before it may be in the wrong columns.
    pub(super) fn check_width(&self, row: &Row) -> Result<()> {
        let width = self.row.width();
        if width == 0 || row.number <= self.row.number || row.cells().skip(width).all(|cell| cell.filled().is_none()) {
            return Ok(());
        }
        let error = invalid(format!("It has {} cells, but the header has {width}.", row.width()));
        let error = Setting::SEPARATOR.settles(in_cell(error, row.number, None));
        Err(error.with_hint("Put quotes around a cell that holds the separator, or give --separator or --header-row."))
    }
}

/// The header is the first row that is about as full as the table's rows are, if there is reason to think that those
/// above it are not the table's.
pub(super) fn place_among(rows: &[Row]) -> usize {
    let mut counts: Vec<usize> = rows.iter().map(filled).filter(|count| *count > 1).collect();
    counts.sort_unstable();
    let Some(&usual) = counts.get(counts.len() / 2) else { return 0 };

    let is_header = |place: &usize| {
        let (row, count) = (&rows[*place], filled(&rows[*place]));
        let is_full = count >= usual || (count > 1 && count * 2 >= usual && is_labels(row));
        // Such as "Exported by, Ana", which may be several rows above the header.
        let is_caption = || {
            let mut below = rows[*place..].windows(2).take(limits::TITLE_ROWS);
            let fuller = below.find(|pair| filled(&pair[1]) > count);
            count < usual && fuller.is_some_and(|pair| is_labels(&pair[1]) && is_set_apart(&pair[0], &pair[1]))
        };
        (is_full && !is_caption()) || (is_labels(row) && row.filled().any(|text| text.eq_ignore_ascii_case("name")))
    };
    let place = (0..rows.len().min(limits::TITLE_ROWS + 1)).find(is_header).unwrap_or(0);
    let Some(above) = place.checked_sub(1).map(|above| &rows[above]) else { return 0 };
    let row = &rows[place];
    let begins_with_label = row.filled().next().is_some_and(|text| !is_figure(text));
    // A spreadsheet pads a title to the table's width, and a header may have years in it.
    let is_year = |text: &str| text.parse().is_ok_and(|year: u16| (1900..2100).contains(&year));
    let has_only_years = filled(above) == 1 && row.filled().all(|text| is_year(text) || !is_figure(text));
    if is_labels(row) || (begins_with_label && (is_set_apart(above, row) || has_only_years)) { place } else { 0 }
}

fn filled(row: &Row) -> usize {
    row.filled().count()
}

fn is_labels(row: &Row) -> bool {
    !row.filled().any(is_figure)
}

fn is_set_apart(above: &Row, row: &Row) -> bool {
    above.number + 1 < row.number || above.width() < row.width()
}
