//! Finds where delimited text was cut off, by a last row that is unlike the others.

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
}

impl Widths {
    pub(super) fn of(file: &mut File) -> Self {
        // Two bytes, for UTF-16.
        let mut end = [0; 2];
        let is_read = file.seek(SeekFrom::End(-2)).and_then(|_| file.read_exact(&mut end)).is_ok();
        let has_line_end = is_read && end.iter().any(|byte| b"\r\n".contains(byte));
        Self { has_line_end, narrowest: usize::MAX, last: None }
    }

    pub(super) fn add(&mut self, row: &Row) {
        if let Some((width, _)) = self.last.replace((row.width(), row.number)) {
            self.narrowest = self.narrowest.min(width);
        }
    }

    /// The last row, if it alone lacks cells, and either breaks off or is a bare line of text, as an error would be.
    pub(super) fn cut_row(&self, survey: &Survey) -> Option<u64> {
        let (full, (width, number)) = (survey.columns.last()?.index + 1, self.last?);
        (width < full && self.narrowest >= full && (width == 1 || !self.has_line_end)).then_some(number)
    }
}
