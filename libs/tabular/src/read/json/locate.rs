//! Finds where in a JSON document its rows are.

use std::io::Read;

use ramie_domain::Result;
use ramie_domain::error::shortened;

use super::scanner::{Container, Scanner};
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
    /// The same with commas between them: an array without its brackets.
    List,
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
        let is_lines = options.format == Some(Format::JsonLines);
        if scanner.is_empty()? {
            return if is_lines { Ok(Self::List) } else { Err(invalid("The file is empty.")) };
        }
        let mut arrays = Vec::new();
        match (&options.path, scanner.peek()?) {
            _ if is_lines => scanner.skip()?,
            (Some(path), _) => return Ok(Self::Array(path_steps(path))),
            (None, Some(Container::Array)) => return Ok(Self::Array(Vec::new())),
            (None, Some(Container::Object)) => list_arrays(&mut scanner, &[], &mut arrays)?,
            (None, None) => return Err(scanner.fault("an array or an object is expected")),
        }
        if scanner.has_comma()? {
            return Ok(Self::List);
        }
        if is_lines || scanner.has_more()? {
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
    scanner.enter()?;
    while scanner.has_member(Container::Object)? {
        let path = [path, &[scanner.key()?]].concat();
        match scanner.peek()? {
            Some(Container::Object) if path.len() < DEPTH => list_arrays(scanner, &path, arrays)?,
            Some(Container::Array) => {
                scanner.enter()?;
                let mut has_item = scanner.has_member(Container::Array)?;
                let may_hold_rows = match has_item {
                    true => scanner.peek()? == Some(Container::Object),
                    false => path.iter().all(|step| USUAL_KEYS.contains(&step.as_str())),
                };
                if may_hold_rows && arrays.len() < ARRAYS {
                    arrays.push(path);
                }
                while has_item {
                    scanner.skip()?;
                    has_item = scanner.has_member(Container::Array)?;
                }
            }
            _ => scanner.skip()?,
        }
    }
    Ok(())
}

/// Moves into the array at the end of `path`.
pub(super) fn enter(scanner: &mut Scanner<impl Read>, path: &[String]) -> Result<()> {
    let missing =
        || Setting::PATH.settles(invalid(format!("The JSON has no array at {}.", shortened(&path.join(".")))));
    for step in path {
        let container = scanner.enter()?.ok_or_else(missing)?;
        for index in 0_u64.. {
            if !scanner.has_member(container)? {
                return Err(missing());
            }
            if *step == if container == Container::Object { scanner.key()? } else { index.to_string() } {
                break;
            }
            scanner.skip()?;
        }
    }
    if scanner.enter()? == Some(Container::Array) { Ok(()) } else { Err(missing()) }
}
