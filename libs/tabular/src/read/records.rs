//! Splits delimited text into cells.
//!
//! The `csv` crate would hide what matters here: whether a cell was quoted, which keeps its spaces and tells the empty
//! text from no value, and that a quote was never closed, which makes one cell of the rest of the file.

use std::borrow::Cow;
use std::io::BufRead;

use ramie_domain::{Error, Result};

use crate::fault::{in_cell, invalid, row_too_long, unreadable};
use crate::row::unpadded;
use crate::{Cell, Row, guard, limits};

pub(super) struct Records<R> {
    input: R,
    /// Without one, each line is one cell.
    separator: Option<char>,
    number: u64,
    /// The lines of the record that is being read, with their ends.
    record: String,
    line: Vec<u8>,
    /// Whether the first record of several cells had quotes around each. If so, quotes say nothing about a cell.
    quotes_all: Option<bool>,
}

impl<R: BufRead> Records<R> {
    pub(super) fn new(input: R, separator: Option<char>) -> Self {
        Self { input, separator, number: 0, record: String::new(), line: Vec::new(), quotes_all: None }
    }

    /// Returns whether there was another record.
    pub(super) fn read(&mut self, row: &mut Row) -> Result<bool> {
        self.record.clear();
        self.number += 1;
        if !self.add_line()? {
            return Ok(false);
        }
        row.begin(self.number);
        let (mut start, mut is_all_quoted) = (0, true);
        for index in 0.. {
            let (end, quoted) = self.measure_cell(start)?;
            let text = match quoted {
                Some((open, close)) => unescaped(&self.record[open..close]),
                None => unpadded(&self.record[start..end]).into(),
            };
            let cell = match (guard::strip(&text), text.as_ref()) {
                (Some(guarded), _) => Cell::Text(guarded),
                (None, "") if quoted.is_some() && self.quotes_all != Some(true) => Cell::Text(""),
                (None, "") => Cell::Empty,
                (None, text) => Cell::Typed(text),
            };
            row.set(index, cell)?;
            is_all_quoted &= quoted.is_some();
            match self.separator.filter(|separator| self.record[end..].starts_with(*separator)) {
                Some(separator) => start = end + separator.len_utf8(),
                None => break,
            }
        }
        if row.width() > 1 {
            self.quotes_all.get_or_insert(is_all_quoted);
        }
        Ok(true)
    }

    /// Where the cell that begins at `start` ends and, if it is quoted, where the text within its quotes lies.
    fn measure_cell(&mut self, start: usize) -> Result<(usize, Option<(usize, usize)>)> {
        let rest = self.record[start..].trim_start_matches(|c| c == ' ' && self.separator != Some(' '));
        let Some(inside) = rest.strip_prefix('"') else { return Ok((self.cell_end(start), None)) };
        let open = self.record.len() - inside.len();
        let mut searched = open;
        let close = loop {
            match self.record[searched..].find('"').map(|offset| searched + offset) {
                Some(quote) if self.record[quote + 1..].starts_with('"') => searched = quote + 2,
                Some(quote) => break quote,
                None => {
                    searched = self.record.len();
                    if !self.add_line()? {
                        return Err(self.unclosed());
                    }
                }
            }
        };
        let end = self.cell_end(close + 1);
        if unpadded(&self.record[close + 1..end]).is_empty() {
            Ok((end, Some((open, close))))
        } else if self.record[open..close].contains(['\r', '\n']) {
            Err(self.unclosed())
        } else {
            // Only the first words are in quotes, so those are part of the text.
            Ok((end, None))
        }
    }

    fn cell_end(&self, from: usize) -> usize {
        let ends = [self.separator.unwrap_or('\n'), '\r', '\n'];
        self.record[from..].find(ends).map_or(self.record.len(), |offset| from + offset)
    }

    fn unclosed(&self) -> Error {
        in_cell(invalid("A quote is opened and not closed."), self.number, None)
            .with_hint("Put the cell in quotes, and double each quote within it.")
    }

    /// A line ends with LF, CR or both. Returns whether there was one.
    fn add_line(&mut self) -> Result<bool> {
        self.line.clear();
        loop {
            let buffer = self.input.fill_buf().map_err(unreadable)?;
            let taken = match self.line.last() {
                Some(b'\r') => usize::from(buffer.starts_with(b"\n")),
                Some(b'\n') => 0,
                _ => buffer.iter().position(|byte| matches!(byte, b'\r' | b'\n')).map_or(buffer.len(), |end| end + 1),
            };
            if taken == 0 {
                break;
            }
            self.line.extend_from_slice(&buffer[..taken]);
            self.input.consume(taken);
            if self.record.len() + self.line.len() > limits::ROW_BYTES {
                return Err(row_too_long(self.number).with_hint("A quote in it may not be closed."));
            }
        }
        self.record.push_str(&String::from_utf8_lossy(&self.line));
        Ok(!self.line.is_empty())
    }
}

fn unescaped(quoted: &str) -> Cow<'_, str> {
    if quoted.contains('"') { quoted.replace("\"\"", "\"").into() } else { quoted.into() }
}
