//! Shows the server's lists, and finds the entry that a user means.

use anyhow::{Result, bail};
use console::{Alignment, measure_text_width, pad_str};
use ramie_domain::Json;
use ramie_domain::wording::printable;

use crate::client::{Client, ServerArgs};

#[derive(clap::Args)]
pub(crate) struct Common {
    #[command(flatten)]
    pub(crate) server: ServerArgs,

    /// Print the server's reply as JSON
    #[arg(long)]
    pub(crate) json: bool,
}

/// A column's heading, and the JSON pointer to its value.
pub(crate) type Column = (&'static str, &'static str);

pub(crate) async fn list(common: Common, path: &str, columns: &[Column]) -> Result<()> {
    print_list(&common.server.connect()?.get(path).await?, common.json, columns);
    Ok(())
}

pub(crate) fn print_list(entries: &Json, as_json: bool, columns: &[Column]) {
    if as_json {
        return println!("{entries:#}");
    }
    let cells = |entry: &Json| columns.iter().map(|(_, at)| entry.pointer(at).map(shown).unwrap_or_default()).collect();
    let headings = columns.iter().map(|(heading, _)| (*heading).to_owned()).collect();
    print_table(headings, entries.as_array().into_iter().flatten().map(cells));
}

pub(crate) fn print_table(headings: Vec<String>, rows: impl Iterator<Item = Vec<String>>) {
    let (columns, rows) = (headings.len(), Vec::from_iter([headings].into_iter().chain(rows)));
    let width = |column: usize| rows.iter().map(|row| measure_text_width(&row[column])).max().unwrap_or_default();
    let widths: Vec<usize> = (0..columns).map(width).collect();
    for row in &rows {
        let cells = row.iter().zip(&widths).map(|(cell, width)| pad_str(cell, *width, Alignment::Left, None));
        println!("{}", cells.collect::<Vec<_>>().join("  ").trim_end());
    }
}

/// A value as text. Names come from connectors, and must not steer the terminal.
pub(crate) fn shown(value: &Json) -> String {
    match value {
        Json::Null => String::new(),
        Json::String(text) => printable(text),
        other => other.to_string(),
    }
}

/// The one entry under `/api/<noun>s` that has `wanted` as its id or under one of `keys`, in any case.
pub(crate) async fn find(client: &Client, noun: &str, wanted: &str, keys: &[&str]) -> Result<Json> {
    pick(&client.get(&format!("/api/{noun}s")).await?, noun, wanted, keys)
}

/// As [`find`], among entries that are at hand.
pub(crate) fn pick(entries: &Json, noun: &str, wanted: &str, keys: &[&str]) -> Result<Json> {
    let entries = entries.as_array().map_or(&[][..], Vec::as_slice);
    let is_meant =
        |entry: &&Json| ["id"].iter().chain(keys).any(|key| shown(&entry[key]).to_lowercase() == wanted.to_lowercase());
    let described = |entries: &[&Json]| {
        let describe = |entry: &&Json| format!("\n  {}  {}", shown(&entry["id"]), shown(&entry[keys[0]]));
        entries.iter().map(describe).collect::<String>()
    };
    match entries.iter().filter(is_meant).collect::<Vec<_>>().as_slice() {
        [only] => Ok((*only).clone()),
        [] if entries.is_empty() => bail!("there is no {noun} yet; see `ramie {noun} --help`"),
        [] => bail!("there is no {noun} \"{wanted}\"; these there are:{}", described(&Vec::from_iter(entries))),
        several => bail!("\"{wanted}\" fits more than one {noun}; give its id:{}", described(several)),
    }
}

/// A name as one word of a shell's command line.
pub(crate) fn quoted(name: &Json) -> String {
    let name = shown(name);
    if name.chars().all(char::is_alphanumeric) { name } else { format!("'{}'", name.replace('\'', r"'\''")) }
}
