//! Walks JSON text without holding it, with struson. Comments and trailing commas are taken.

use std::cell::Cell;
use std::io::{self, ErrorKind, Read};
use std::rc::Rc;

use ramie_domain::limits::JSON_DEPTH;
use ramie_domain::{Error, Result};
use struson::reader::{
    JsonReader, JsonStreamReader, ReaderError, ReaderSettings, SyntaxErrorKind, TransferError, ValueType,
};
use struson::writer::{JsonStreamWriter, JsonWriter};

use crate::fault::{invalid, past_limit, unreadable};
use crate::limits;

/// A value may be as deep as any, below the objects and arrays that lead to its row.
const DEPTH: u32 = 2 * JSON_DEPTH as u32;

pub(super) struct Scanner<R: Read> {
    reader: JsonStreamReader<Input<R>>,
    /// How many more bytes may be read.
    allowance: Rc<Cell<usize>>,
}

/// What an entered value is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Container {
    Array,
    Object,
}

impl<R: Read> Scanner<R> {
    pub(super) fn new(text: R) -> Self {
        let settings = ReaderSettings {
            allow_comments: true,
            allow_trailing_comma: true,
            allow_multiple_top_level: true,
            track_path: false,
            max_nesting_depth: Some(DEPTH),
            restrict_number_values: false,
        };
        let allowance = Rc::new(Cell::new(usize::MAX));
        let input = Input { text, is_at_line_start: true, allowance: allowance.clone() };
        Self { reader: JsonStreamReader::new_custom(input, settings), allowance }
    }

    /// What the next value is, unless it is a plain one.
    pub(super) fn peek(&mut self) -> Result<Option<Container>> {
        Ok(match self.reader.peek().map_err(explain)? {
            ValueType::Array => Some(Container::Array),
            ValueType::Object => Some(Container::Object),
            _ => None,
        })
    }

    /// Moves into the next value, unless it is a plain one.
    pub(super) fn enter(&mut self) -> Result<Option<Container>> {
        let container = self.peek()?;
        match container {
            Some(Container::Array) => self.reader.begin_array().map_err(explain)?,
            Some(Container::Object) => self.reader.begin_object().map_err(explain)?,
            None => {}
        }
        Ok(container)
    }

    /// Whether the container has another member. If not, this moves past its end.
    pub(super) fn has_member(&mut self, container: Container) -> Result<bool> {
        match (self.reader.has_next().map_err(explain)?, container) {
            (true, _) => Ok(true),
            (false, Container::Array) => self.reader.end_array().map(|()| false).map_err(explain),
            (false, Container::Object) => self.reader.end_object().map(|()| false).map_err(explain),
        }
    }

    /// After a value at the top: whether another follows.
    pub(super) fn has_more(&mut self) -> Result<bool> {
        self.reader.has_next().map_err(explain)
    }

    /// After a value at the top: whether a comma follows, which is an error to all other methods.
    pub(super) fn has_comma(&mut self) -> Result<bool> {
        match self.reader.has_next() {
            Err(ReaderError::SyntaxError(error)) if error.kind == SyntaxErrorKind::UnexpectedComma => Ok(true),
            has_more => has_more.map(|_| false).map_err(explain),
        }
    }

    /// At the start: whether there is nothing but space and comments.
    pub(super) fn is_empty(&mut self) -> Result<bool> {
        match self.reader.peek() {
            Err(ReaderError::SyntaxError(error)) if error.kind == SyntaxErrorKind::IncompleteDocument => Ok(true),
            first => first.map(|_| false).map_err(explain),
        }
    }

    pub(super) fn key(&mut self) -> Result<String> {
        self.holding(|reader| reader.next_name_owned().map_err(explain))
    }

    pub(super) fn skip(&mut self) -> Result<()> {
        self.reader.skip_value().map_err(explain)
    }

    /// Moves past the next value, and puts it in `copy` as plain JSON on one line.
    pub(super) fn copy(&mut self, copy: &mut Vec<u8>) -> Result<()> {
        copy.clear();
        let mut writer = JsonStreamWriter::new(copy);
        self.holding(|reader| match reader.transfer_to(&mut writer) {
            Ok(()) => Ok(()),
            Err(TransferError::ReaderError(error)) => Err(explain(error)),
            Err(TransferError::WriterError(cause)) => Err(unreadable(cause)),
        })?;
        writer.finish_document().map(drop).map_err(unreadable)
    }

    /// Reads something that is held in memory, and so may be only as long as a row.
    fn holding<T>(&mut self, read: impl FnOnce(&mut JsonStreamReader<Input<R>>) -> Result<T>) -> Result<T> {
        self.allowance.set(limits::ROW_BYTES);
        let outcome = read(&mut self.reader);
        self.allowance.set(usize::MAX);
        outcome
    }

    pub(super) fn fault(&self, fault: &str) -> Error {
        not_json(self.reader.current_position(false).line_pos.map_or(1, |at| at.line + 1), fault)
    }
}

/// The text, with the fences of a Markdown code block turned into comments. No line of JSON begins with a backtick.
struct Input<R> {
    text: R,
    is_at_line_start: bool,
    allowance: Rc<Cell<usize>>,
}

impl<R: Read> Read for Input<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.allowance.get() == 0 {
            return Err(ErrorKind::FileTooLarge.into());
        }
        let length = self.text.read(buffer)?;
        self.allowance.update(|left| left.saturating_sub(length));
        for byte in &mut buffer[..length] {
            let is_fence = self.is_at_line_start && *byte == b'`';
            self.is_at_line_start = is_fence || *byte == b'\n';
            if is_fence {
                *byte = b'/';
            }
        }
        Ok(length)
    }
}

fn explain(error: ReaderError) -> Error {
    match error {
        ReaderError::SyntaxError(error) => {
            not_json(error.location.line_pos.map_or(1, |at| at.line + 1), syntax_fault(error.kind))
        }
        ReaderError::MaxNestingDepthExceeded { .. } => {
            past_limit(format!("The JSON is nested deeper than the limit of {JSON_DEPTH} levels."))
        }
        ReaderError::IoError { error, location } if error.kind() == ErrorKind::FileTooLarge => {
            let (line, limit) = (location.line_pos.map_or(1, |at| at.line + 1), limits::ROW_BYTES >> 20);
            past_limit(format!("The item at line {line} is longer than the limit of {limit} MiB."))
        }
        ReaderError::IoError { error, .. } => unreadable(error),
        other => Error::internal(other),
    }
}

fn syntax_fault(kind: SyntaxErrorKind) -> &'static str {
    use SyntaxErrorKind as Kind;
    match kind {
        Kind::IncompleteDocument | Kind::BlockCommentNotClosed => "it ends too soon",
        Kind::IncompleteComment => "it has a stray slash",
        Kind::MissingComma => "a comma is missing",
        Kind::MissingColon => "a colon is missing",
        Kind::UnexpectedComma | Kind::UnexpectedColon | Kind::UnexpectedClosingBracket => "a value is missing",
        Kind::ExpectingMemberNameOrObjectEnd => "a key in double quotes is expected",
        Kind::MalformedNumber | Kind::TrailingDataAfterNumber => "a number is malformed",
        Kind::NotEscapedControlCharacter => "a string holds a line break, or another control character",
        Kind::UnknownEscapeSequence | Kind::MalformedEscapeSequence | Kind::UnpairedSurrogatePairEscapeSequence => {
            "a string has an escape that is not valid"
        }
        _ => "a value is expected. Text needs double quotes, and JSON has no NaN or Infinity",
    }
}

fn not_json(line: u64, fault: &str) -> Error {
    invalid(format!("The JSON is not valid at line {line}: {fault}.")).with_data("line", line)
}
