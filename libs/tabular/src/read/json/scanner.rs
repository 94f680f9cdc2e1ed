//! Walks JSON text without holding it. It only finds where values begin and end: `serde_json` reads those that are
//! wanted, once they are rid of comments and trailing commas.

use std::io::{BufRead, BufReader, ErrorKind, Read};

use json_comments::StripComments;
use ramie_domain::{Error, Result};

use crate::fault::{invalid, past_limit, unreadable};
use crate::limits;

pub(super) struct Scanner<R: Read> {
    input: BufReader<StripComments<R>>,
    line: u64,
}

impl<R: Read> Scanner<R> {
    pub(super) fn new(input: R) -> Self {
        Self { input: BufReader::with_capacity(64 << 10, StripComments::new(input)), line: 1 }
    }

    /// The next byte that is not white space.
    pub(super) fn peek(&mut self) -> Result<Option<u8>> {
        loop {
            match self.buffer()?.first().copied() {
                Some(byte) if byte.is_ascii_whitespace() => {
                    self.line += u64::from(byte == b'\n');
                    self.input.consume(1);
                }
                // The fence of a Markdown code block, copied with what it held.
                Some(b'`') => {
                    self.input.skip_until(b'\n').map_err(unscannable)?;
                    self.line += 1;
                }
                next => return Ok(next),
            }
        }
    }

    /// Moves past `mark` if it is next.
    pub(super) fn take(&mut self, mark: u8) -> Result<bool> {
        let is_next = self.peek()? == Some(mark);
        self.input.consume(usize::from(is_next));
        Ok(is_next)
    }

    /// Within an array or an object: moves to its next member, or past its `end`.
    pub(super) fn has_member(&mut self, end: u8, is_first: bool) -> Result<bool> {
        let is_parted = is_first || self.take(b',')?;
        match (self.take(end)?, self.peek()?) {
            (true, _) => Ok(false),
            (false, None) => Err(self.cut_off()),
            (false, Some(_)) if is_parted => Ok(true),
            (false, Some(_)) => Err(self.fault("a comma is missing")),
        }
    }

    /// An object's key, and the colon after it.
    pub(super) fn key(&mut self) -> Result<String> {
        let mut text = Vec::new();
        self.value(Some(&mut text))?;
        let key = serde_json::from_slice(&text).map_err(|_| self.fault("a key in double quotes is expected"))?;
        if self.take(b':')? { Ok(key) } else { Err(self.fault("a colon is missing")) }
    }

    /// Moves past one value, and puts its text in `copy`.
    pub(super) fn value(&mut self, mut copy: Option<&mut Vec<u8>>) -> Result<()> {
        match self.peek()? {
            None => return Err(self.cut_off()),
            Some(b',' | b':' | b']' | b'}') => return Err(self.fault("a value is missing")),
            Some(_) => copy.iter_mut().for_each(|copy| copy.clear()),
        }
        let mut place = Place::default();
        while !place.has_ended {
            let buffer = self.buffer()?;
            if buffer.is_empty() {
                return if place.depth == 0 && !place.in_string { Ok(()) } else { Err(self.cut_off()) };
            }
            let (length, lines) = place.advance(buffer, copy.as_deref_mut());
            self.input.consume(length);
            self.line += lines;
            if copy.as_ref().is_some_and(|copy| copy.len() > limits::ROW_BYTES) {
                let (line, limit) = (self.line, limits::ROW_BYTES >> 20);
                return Err(past_limit(format!("The item at line {line} is longer than the limit of {limit} MiB.")));
            }
        }
        Ok(())
    }

    pub(super) fn fault(&self, fault: &str) -> Error {
        not_json(self.line, fault)
    }

    fn cut_off(&self) -> Error {
        self.fault("it ends too soon")
    }

    fn buffer(&mut self) -> Result<&[u8]> {
        self.input.fill_buf().map_err(unscannable)
    }
}

fn unscannable(cause: std::io::Error) -> Error {
    match cause.kind() {
        ErrorKind::InvalidData => invalid("The JSON has a stray slash, or a string or a comment that never ends."),
        _ => unreadable(cause),
    }
}

fn not_json(line: u64, fault: &str) -> Error {
    invalid(format!("The JSON is not valid at line {line}: {fault}.")).with_data("line", line)
}

/// How far into a value the scanner is.
#[derive(Default)]
struct Place {
    depth: u64,
    in_string: bool,
    is_escaped: bool,
    has_ended: bool,
}

impl Place {
    /// Returns how many of the bytes belong to the value, and how many lines end among them.
    fn advance(&mut self, bytes: &[u8], mut copy: Option<&mut Vec<u8>>) -> (usize, u64) {
        let mut lines = 0;
        for (offset, &byte) in bytes.iter().enumerate() {
            match (self.in_string, byte) {
                (true, _) if self.is_escaped => self.is_escaped = false,
                (true, b'\\') => self.is_escaped = true,
                (true, b'"') => (self.in_string, self.has_ended) = (false, self.depth == 0),
                (true, _) => {}
                (false, b',' | b':' | b']' | b'}' | b' ' | b'\t' | b'\r' | b'\n' | b'\x0C') if self.depth == 0 => {
                    self.has_ended = true;
                    return (offset, lines);
                }
                (false, b'"') => self.in_string = true,
                (false, b'[' | b'{') => self.depth += 1,
                (false, b']' | b'}') => {
                    (self.depth, self.has_ended) = (self.depth - 1, self.depth == 1);
                    if let Some(copy) = &mut copy {
                        let end = copy.trim_ascii_end();
                        copy.truncate(end.strip_suffix(b",").unwrap_or(end).len());
                    }
                }
                (false, b'\n') => lines += 1,
                (false, _) => {}
            }
            if let Some(copy) = &mut copy {
                // Outside a string a line end is only space, and without any the item fits on one line.
                copy.push(if !self.in_string && byte.is_ascii_whitespace() { b' ' } else { byte });
            }
            if self.has_ended {
                return (offset + 1, lines);
            }
        }
        (bytes.len(), lines)
    }
}
