//! Finds where delimited text was cut off, by last rows that are unlike the others.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};

use ramie_tabular::{Row, Survey};

/// How many cells a file's rows have.
pub(super) struct Widths {
    has_line_end: bool,
    /// Of the rows before the last.
    narrowest: usize,
    /// With its number.
    last: Option<(usize, u64)>,
    error: ErrorText,
}

/// A program that fails while it writes a table may print its error there.
#[derive(Clone, Copy)]
enum ErrorText {
    Unseen,
    /// From the row with this number to the end, so far.
    From(u64),
    /// The table's own rows begin as an error would.
    Ordinary,
}

/// Such as `{"error":…`, `<br />` or `Fatal error: …`.
fn begins_as_error(row: &Row) -> bool {
    let text = row.cell(0).text().unwrap_or_default();
    let label = text.split_once(':').map(|(label, _)| label.to_lowercase()).unwrap_or_default();
    ["{\"", "<", "Traceback ("].iter().any(|start| text.starts_with(start))
        || ["error", "exception"].iter().any(|word| label.ends_with(word))
}

impl Widths {
    pub(super) fn of(file: &mut File) -> Self {
        // Two bytes, for UTF-16.
        let mut end = [0; 2];
        let is_read = file.seek(SeekFrom::End(-2)).and_then(|_| file.read_exact(&mut end)).is_ok();
        let has_line_end = is_read && end.iter().any(|byte| b"\r\n".contains(byte));
        Self { has_line_end, narrowest: usize::MAX, last: None, error: ErrorText::Unseen }
    }

    pub(super) fn add(&mut self, row: &Row) {
        self.error = match (self.error, begins_as_error(row)) {
            (ErrorText::Unseen, true) if self.last.is_none() => ErrorText::Ordinary,
            (ErrorText::Unseen, true) => ErrorText::From(row.number),
            (ErrorText::From(_), false) if row.width() > 1 => ErrorText::Ordinary,
            (error, _) => error,
        };
        if let Some((width, _)) = self.last.replace((row.width(), row.number)) {
            self.narrowest = self.narrowest.min(width);
        }
    }

    /// The first row of an error at the end. Or the last row, if it alone lacks cells, and either breaks off or is a
    /// bare line of text.
    pub(super) fn cut_row(&self, survey: &Survey) -> Option<u64> {
        if let (ErrorText::From(number), [_, _, ..]) = (self.error, survey.columns.as_slice()) {
            return Some(number);
        }
        let (full, (width, number)) = (survey.columns.last()?.index + 1, self.last?);
        (width < full && self.narrowest >= full && (width == 1 || !self.has_line_end)).then_some(number)
    }
}
