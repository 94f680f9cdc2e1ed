//! Finds out what kind of file it is, and reads its rows.

mod archive;
mod delimited;
mod encoding;
mod header;
mod json;
mod merged;
mod records;
mod workbook;

use std::io::{Read, Seek};
use std::ops::ControlFlow;

use ramie_domain::{Json, Result};

use self::delimited::Delimited;
use self::encoding::TextFile;
use self::header::Header;
use self::json::JsonFile;
pub use self::json::{json_items, path_steps};
use self::workbook::Workbook;
use crate::fault::{invalid, unreadable};
use crate::{Format, ReadOptions, Row, Setting};

trait Input: Read + Seek + Send {}

impl<T: Read + Seek + Send> Input for T {}

/// Is given each row in turn, and says whether to go on.
type Visit<'a> = &'a mut dyn FnMut(&mut Row) -> Result<ControlFlow<()>>;

const ZIP: &[u8] = b"PK\x03\x04";

/// Files that users may well take for a table, by their first bytes.
const OTHER_KINDS: [(&[u8], &str); 6] = [
    (b"\xD0\xCF\x11\xE0", "an old .xls workbook, or one with a password. Save it as .xlsx, without one"),
    (b"\x1F\x8B", "compressed with gzip. Unpack it first"),
    (b"%PDF-", "a PDF document, not a table"),
    (b"SQLite format 3\0", "a SQLite database, which the source \"sql\" reads"),
    (b"\xFF\xFE\0\0", "in UTF-32. Save it as UTF-8"),
    (b"\0\0\xFE\xFF", "in UTF-32. Save it as UTF-8"),
];

/// A file whose format is known, to be read as often as needed.
pub struct Table {
    content: Content,
    pub(crate) options: ReadOptions,
    /// What was decided about the file that its user may want to check.
    pub(crate) notes: Vec<String>,
    /// The first row that a reading has passed over because it repeats the header.
    pub(crate) repeated_header: Option<u64>,
}

enum Content {
    Delimited(Delimited, Header),
    Workbook(Box<Workbook>, Header),
    Json(JsonFile),
}

impl Table {
    pub fn open(input: impl Read + Seek + Send + 'static, options: ReadOptions) -> Result<Self> {
        let mut notes = Vec::new();
        let content = Content::open(Box::new(input), &options, &mut notes)?;
        if let Content::Delimited(_, header) | Content::Workbook(_, header) = &content {
            notes.extend(header.note());
        }
        Ok(Self { content, options, notes, repeated_header: None })
    }

    /// Reads the rows below the header that hold anything, until `visit` breaks off.
    pub fn read(&mut self, mut visit: impl FnMut(&Row) -> Result<ControlFlow<()>>) -> Result<()> {
        let (nulls, repeated_header) = (&self.options.null, &mut self.repeated_header);
        let mut pass_on = |row: &mut Row, header: Option<&Header>| {
            if row.is_blank() || header.is_some_and(|header| header.excludes(row)) {
                return Ok(ControlFlow::Continue(()));
            }
            if header.is_some_and(|header| header.is_repeated_by(row)) {
                repeated_header.get_or_insert(row.number);
                return Ok(ControlFlow::Continue(()));
            }
            if !nulls.is_empty() {
                row.blank_out(nulls);
            }
            visit(row)
        };
        match &mut self.content {
            Content::Delimited(file, header) => file.read(&mut |row| {
                header.check_width(row)?;
                pass_on(row, Some(header))
            }),
            Content::Workbook(workbook, header) => workbook.read(&mut |row| pass_on(row, Some(header))),
            Content::Json(file) => file.read(&mut |row| pass_on(row, None)),
        }
    }

    /// Gives `visit` the path and the value of each plain value that a JSON document has beside its rows.
    pub fn visit_envelope(&mut self, visit: impl FnMut(&[String], &Json)) -> Result<()> {
        match &mut self.content {
            Content::Json(file) => file.visit_envelope(visit),
            Content::Delimited(..) | Content::Workbook(..) => Ok(()),
        }
    }

    pub fn is_json(&self) -> bool {
        matches!(self.content, Content::Json(_))
    }

    pub fn is_delimited(&self) -> bool {
        matches!(self.content, Content::Delimited(..))
    }

    /// As they are written. Those of JSON are known once it has been read.
    pub(crate) fn headers(&self) -> Vec<&str> {
        match &self.content {
            Content::Delimited(_, header) | Content::Workbook(_, header) => header.names(),
            Content::Json(file) => file.keys(),
        }
    }

    /// Where the comma is the decimal mark, spreadsheets put semicolons or tabs between cells.
    pub(crate) fn suits_decimal_commas(&self) -> bool {
        matches!(&self.content, Content::Delimited(file, _) if matches!(file.separator(), Some(';' | '\t')))
    }
}

impl Content {
    fn open(mut input: Box<dyn Input>, options: &ReadOptions, notes: &mut Vec<String>) -> Result<Self> {
        input.rewind().map_err(unreadable)?;
        let start = first_bytes(&mut input)?;
        if let Some((_, kind)) = OTHER_KINDS.iter().find(|(magic, _)| start.starts_with(magic)) {
            return Err(invalid(format!("The file is {kind}.")));
        }
        if options.format.map_or(start.starts_with(ZIP), |format| format == Format::Xlsx) {
            let (workbook, sample) = Workbook::open(input, options.sheet.as_deref(), notes)?;
            return Ok(Self::Workbook(Box::new(workbook), Header::find(&sample, options.header_row)?));
        }

        let mut text = TextFile::open(input, &start, options.encoding.as_deref(), notes)?;
        let start = String::from_utf8_lossy(&first_bytes(text.reader()?)?).trim_start().to_ascii_lowercase();
        if ["<!doctype", "<html", "<?xml"].iter().any(|tag| start.starts_with(tag)) {
            return Err(invalid("The file is a web page or XML, not a table."));
        }
        if options.format.map_or_else(|| looks_like_json(&start), |format| format != Format::Csv) {
            return Ok(Self::Json(JsonFile::open(text, options)?));
        }
        let (file, sample) = Delimited::open(text, options)?;
        if sample.is_empty() {
            return Err(invalid("The file is empty."));
        }
        let header = Header::find(&sample, options.header_row).map_err(|error| Setting::HEADER_ROW.settles(error))?;
        Ok(Self::Delimited(file, header))
    }
}

fn first_bytes(input: impl Read) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    input.take(4096).read_to_end(&mut start).map_err(unreadable)?;
    Ok(start)
}

/// A CSV file's first header may be in brackets too, such as `[Plot]`.
fn looks_like_json(start: &str) -> bool {
    let unfenced = start.strip_prefix("```").and_then(|rest| rest.split_once('\n')).map_or(start, |(_, code)| code);
    let mut marks = unfenced.chars().filter(|c| !c.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('['), None | Some('{' | '[' | ']' | '"' | '/' | '0'..='9'))
            | (Some('{'), None | Some('"' | '\'' | '}' | '/'))
            | (Some('/'), Some('/' | '*'))
    )
}
