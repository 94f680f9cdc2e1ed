//! Finds a text file's encoding, and reads it as UTF-8.

use std::io::{BufRead, BufReader, Read, Seek};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use ramie_domain::Result;
use ramie_domain::error::shortened;

use super::Input;
use crate::fault::{invalid, unreadable};
use crate::{Setting, limits};

const BUFFER_BYTES: usize = 64 << 10;
/// How much of the lines that are not UTF-8 a code page is judged by.
const JUDGED_BYTES: usize = 256 << 10;

pub(super) struct TextFile {
    input: Box<dyn Input>,
    encoding: &'static Encoding,
}

impl TextFile {
    /// `start` is the file's first bytes.
    pub(super) fn open(
        mut input: Box<dyn Input>,
        start: &[u8],
        label: Option<&str>,
        notes: &mut Vec<String>,
    ) -> Result<Self> {
        let marked = Encoding::for_bom(start).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(start));
        let encoding = match (label, marked) {
            (Some(label), _) => named(label)?,
            (None, Some(marked)) if marked != UTF_8 => marked,
            _ if is_binary(start) => return Err(invalid("The file is not a table: it is neither text nor xlsx.")),
            _ => detect(&mut input, marked.is_some())?,
        };
        if label.is_none() && marked.is_none() && encoding != UTF_8 {
            notes.push(format!("The file doesn't name its encoding, and was read as {}.", encoding.name()));
        }
        Ok(Self { input, encoding })
    }

    /// The text from its start, without a byte-order mark.
    pub(super) fn reader(&mut self) -> Result<impl BufRead> {
        self.input.rewind().map_err(unreadable)?;
        let mut decoder = DecodeReaderBytesBuilder::new();
        decoder.encoding(Some(self.encoding)).bom_override(true).strip_bom(true);
        Ok(BufReader::with_capacity(BUFFER_BYTES, decoder.build(&mut self.input)))
    }
}

fn named(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or_else(|| Setting::ENCODING.settles(invalid(format!("\"{}\" is no known encoding.", shortened(label)))))
}

/// In UTF-16, separators, digits and Latin letters have a zero byte, always on the same side.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|byte| **byte == 0).count();
    let leans = |to: usize, from: usize| zeros(to) * 8 > start.len() && zeros(from) * 8 < zeros(to);
    [(leans(1, 0), UTF_16LE), (leans(0, 1), UTF_16BE)].into_iter().find_map(|(is, encoding)| is.then_some(encoding))
}

fn is_binary(start: &[u8]) -> bool {
    let controls = start.iter().filter(|byte| matches!(byte, 2..=8 | 14..=25)).count();
    controls > 4 && controls * 50 > start.len()
}

/// Reads the whole file, since its only accent may be in its last line.
fn detect(input: &mut Box<dyn Input>, is_marked_utf8: bool) -> Result<&'static Encoding> {
    input.rewind().map_err(unreadable)?;
    let mut lines = BufReader::with_capacity(BUFFER_BYTES, input);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let (mut line, mut number, mut judged) = (Vec::new(), 0, 0);
    let (mut sound_lines, mut faulty_lines, mut first_fault) = (0, 0, None);
    while judged < JUDGED_BYTES {
        line.clear();
        if (&mut lines).take(limits::ROW_BYTES as u64).read_until(b'\n', &mut line).map_err(unreadable)? == 0 {
            break;
        }
        number += 1;
        // A line that was cut short may end within a character.
        while (limits::ROW_BYTES..limits::ROW_BYTES + 3).contains(&line.len())
            && let Some(byte @ 0x80..0xC0) = lines.fill_buf().map_err(unreadable)?.first().copied()
        {
            line.push(byte);
            lines.consume(1);
        }
        if line.is_ascii() {
            continue;
        }
        if str::from_utf8(&line).is_ok() {
            sound_lines += 1;
            continue;
        }
        detector.feed(&line[..line.len().min(JUDGED_BYTES)], false);
        (faulty_lines, judged, first_fault) = (faulty_lines + 1, judged + line.len(), first_fault.or(Some(number)));
    }

    let Some(number) = first_fault else { return Ok(UTF_8) };
    let guess = detector.guess(None, Utf8Detection::Deny);
    // Text in a code page is next to never valid UTF-8 by chance, unless its characters take two bytes.
    if is_marked_utf8 || sound_lines > if guess.is_single_byte() { faulty_lines / 10 } else { faulty_lines } {
        let message = format!("The file mixes encodings: line {number} is not UTF-8, though other parts are.");
        return Err(Setting::ENCODING.settles(invalid(message)));
    }
    Ok(guess)
}
