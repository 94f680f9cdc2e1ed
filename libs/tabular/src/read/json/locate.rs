//! Finds where in a JSON document its rows are.

use std::io::Read;

use ramie_domain::Result;
use ramie_domain::error::shortened;

use super::scanner::Scanner;
use crate::fault::invalid;
use crate::{Format, ReadOptions, Setting};

/// The keys under which APIs keep their rows, the likeliest first.
const USUAL_KEYS: [&str; 7] = ["rows", "data", "posts", "items", "results", "records", "value"];
/// Objects within one another that are searched.
const DEPTH: usize = 3;
/// How many arrays are remembered, for a message.
const ARRAYS: usize = 100;

pub(super) enum Location {
    /// Each value in the file is a row.
    Lines,
    /// The keys and indexes that lead to an array.
    Array(Vec<String>),
}

/// The steps of a path such as `result.plots`, `$.pages[0].plots[*]` or `/result/plots`.
pub fn path_steps(path: &str) -> Vec<String> {
    let separators: &[char] = if path.starts_with('/') { &['/'] } else { &['.', '[', ']'] };
    path.split(separators).filter(|step| !["", "$", "*"].contains(step)).map(str::to_owned).collect()
}

impl Location {
    pub(super) fn find(mut scanner: Scanner<impl Read>, options: &ReadOptions) -> Result<Self> {
        match (&options.path, scanner.peek()?) {
            _ if options.format == Some(Format::JsonLines) => return Ok(Self::Lines),
            (_, None) => return Err(invalid("The file is empty.")),
            (Some(path), _) => return Ok(Self::Array(path_steps(path))),
            (None, Some(b'[')) => return Ok(Self::Array(Vec::new())),
            (None, Some(b'{')) => {}
            (None, Some(_)) => return Err(scanner.fault("an array or an object is expected")),
        }
        let mut arrays = Vec::new();
        list_arrays(&mut scanner, &[], &mut arrays)?;
        if scanner.peek()?.is_some() {
            return Ok(Self::Lines);
        }

        let rank = |step: &String| USUAL_KEYS.iter().position(|key| key == step);
        let ranked = arrays.iter().filter_map(|path| Some((path.iter().map(rank).collect::<Option<Vec<_>>>()?, path)));
        match ranked.min_by_key(|(ranks, _)| (ranks.len(), ranks.clone())) {
            Some((_, path)) => Ok(Self::Array(path.clone())),
            None if arrays.is_empty() && options.format.is_none() => Ok(Self::Lines),
            None => {
                let found = Vec::from_iter(arrays.iter().map(|path| path.join("."))).join(", ");
                let found = if found.is_empty() { found } else { format!(" It has arrays at {}.", shortened(&found)) };
                let message = format!("The JSON has no array of rows at its top, or under {}.", USUAL_KEYS.join(", "));
                Err(Setting::PATH.settles(invalid(message + &found)))
            }
        }
    }
}

/// Moves past an object, and notes the paths of the arrays in it that could hold rows.
fn list_arrays(scanner: &mut Scanner<impl Read>, path: &[String], arrays: &mut Vec<Vec<String>>) -> Result<()> {
    scanner.take(b'{')?;
    let mut is_first = true;
    while scanner.has_member(b'}', std::mem::take(&mut is_first))? {
        let path = [path, &[scanner.key()?]].concat();
        if scanner.peek()? == Some(b'{') && path.len() < DEPTH {
            list_arrays(scanner, &path, arrays)?;
        } else if scanner.take(b'[')? {
            let is_usual = path.iter().all(|step| USUAL_KEYS.contains(&step.as_str()));
            let may_hold_rows = match scanner.peek()? {
                Some(b'{') => true,
                next => is_usual && next == Some(b']'),
            };
            if may_hold_rows && arrays.len() < ARRAYS {
                arrays.push(path);
            }
            let mut is_first = true;
            while scanner.has_member(b']', std::mem::take(&mut is_first))? {
                scanner.value(None)?;
            }
        } else {
            scanner.value(None)?;
        }
    }
    Ok(())
}

/// Moves into the array at the end of `path`.
pub(super) fn enter(scanner: &mut Scanner<impl Read>, path: &[String]) -> Result<()> {
    let missing =
        || Setting::PATH.settles(invalid(format!("The JSON has no array at {}.", shortened(&path.join(".")))));
    for step in path {
        let end = if scanner.take(b'{')? { b'}' } else { scanner.take(b'[')?.then_some(b']').ok_or_else(missing)? };
        for index in 0_u64.. {
            if !scanner.has_member(end, index == 0)? {
                return Err(missing());
            }
            if *step == if end == b'}' { scanner.key()? } else { index.to_string() } {
                break;
            }
            scanner.value(None)?;
        }
    }
    scanner.take(b'[')?.then_some(()).ok_or_else(missing)
}
