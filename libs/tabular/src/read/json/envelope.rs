//! Reads what a JSON document holds beside its rows, such as a total or an error.

use std::io::Read;

use ramie_domain::{Json, Result};

use super::scanner::{Container, Scanner};

/// Objects and arrays within one another that are read.
const DEPTH: usize = 6;
/// How many of an array's items are read.
const ITEMS: usize = 10;

/// Moves past the value at `path`, and gives `visit` each plain value in it that is not under `rows`.
pub(super) fn walk(
    scanner: &mut Scanner<impl Read>,
    rows: &[String],
    path: &mut Vec<String>,
    visit: &mut impl FnMut(&[String], &Json),
) -> Result<()> {
    if path == rows || path.len() > DEPTH {
        return scanner.skip();
    }
    let Some(container) = scanner.enter()? else {
        let mut text = Vec::new();
        scanner.copy(&mut text)?;
        serde_json::from_slice(&text).iter().for_each(|value| visit(path, value));
        return Ok(());
    };
    let (is_object, mut index) = (container == Container::Object, 0);
    while scanner.has_member(container)? {
        if is_object || index < ITEMS {
            path.push(if is_object { scanner.key()? } else { index.to_string() });
            walk(scanner, rows, path, visit)?;
            path.pop();
        } else {
            scanner.skip()?;
        }
        index += 1;
    }
    Ok(())
}
