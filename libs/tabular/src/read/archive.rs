//! Unpacks a workbook into nothing, to see that it can be read within bounds. The sizes that a zip file states are
//! only claims.

use std::io::{Read, Seek, SeekFrom};

use ramie_domain::error::shortened;
use ramie_domain::{Error, Result};
use zip::ZipArchive;

use crate::fault::{invalid, past_limit, unreadable};
use crate::limits;

/// The parts that are read whole, by how their names end. Sheets are streamed.
const HELD_PARTS: [&str; 4] = ["sharedstrings.xml", "styles.xml", "workbook.xml", ".rels"];
/// About what an element costs in memory, for each of its tags, however little it holds.
const TAG_BYTES: u64 = 16;
const MERGED_CELL_BYTES: u64 = 64;

/// Returns whether any sheet seems to have merged cells, which take another reading of it to find.
pub(super) fn check_size(mut input: impl Read + Seek) -> Result<bool> {
    let packed = input.seek(SeekFrom::End(0)).map_err(unreadable)?;
    let mut archive = ZipArchive::new(input).map_err(damaged)?;
    let (mut unpacked, mut held, mut buffer) = (0, 0, vec![0; 64 << 10]);
    let mut has_merged_cells = false;

    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        let name = part.name_raw().to_ascii_lowercase();
        let is_held = HELD_PARTS.iter().any(|end| name.ends_with(end.as_bytes()));
        let mut since_tag = 0;
        while let length @ 1.. = part.read(&mut buffer).map_err(damaged)? {
            let bytes = &buffer[..length];
            since_tag = bytes.iter().rposition(|byte| *byte == b'<').map_or(since_tag + length, |tag| length - tag);
            unpacked += length as u64;
            // The name is there at least three times, so the end of a buffer can't hide it.
            let merges = memchr::memmem::find_iter(bytes, b"mergeCell").count() as u64;
            (has_merged_cells, held) = (has_merged_cells || merges > 0, held + merges * MERGED_CELL_BYTES);
            if is_held {
                held += length as u64 + TAG_BYTES * bytes.iter().filter(|byte| **byte == b'<').count() as u64;
            }
            if unpacked / limits::WORKBOOK_EXPANSION > packed {
                let times = limits::WORKBOOK_EXPANSION;
                let message = format!("The workbook unpacks to more than the limit of {times} times its size.");
                return Err(past_limit(message));
            }
            check(unpacked <= limits::WORKBOOK_BYTES, "The workbook unpacks to", limits::WORKBOOK_BYTES)?;
            check(since_tag <= limits::ROW_BYTES, "A text in the workbook takes", limits::ROW_BYTES as u64)?;
            let memory = limits::WORKBOOK_MEMORY_BYTES;
            check(held <= memory, "The workbook's strings and styles take", memory)?;
        }
    }
    Ok(has_merged_cells)
}

/// Whether the workbook asks to have its formulas worked out when it is opened. Its size must have been checked.
pub(super) fn awaits_calculation(input: impl Read + Seek) -> Result<bool> {
    let (mut archive, mut xml) = (ZipArchive::new(input).map_err(damaged)?, Vec::new());
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        if part.name_raw().to_ascii_lowercase().ends_with(b"workbook.xml") {
            part.read_to_end(&mut xml).map_err(damaged)?;
        }
    }
    let xml = String::from_utf8_lossy(&xml);
    let value = xml.split_once("fullCalcOnLoad=").and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    Ok(matches!(value, Some("1" | "true")))
}

pub(super) fn check(is_within: bool, subject: &str, limit: u64) -> Result<()> {
    if is_within {
        return Ok(());
    }
    Err(past_limit(format!("{subject} more than the limit of {} MiB.", limit >> 20)).with_hint("Save it as CSV."))
}

pub(super) fn damaged(cause: impl std::fmt::Display) -> Error {
    invalid(format!("The file is not an xlsx workbook that can be read: {}.", shortened(&cause.to_string())))
}
