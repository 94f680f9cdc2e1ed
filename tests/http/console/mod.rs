//! The console's pages, as HTML. What their scripts do is tested in `tests/browser`.

mod access;
mod addresses;
mod sessions;
mod table;

use crate::support::*;

/// Each text that stands between these two.
fn between<'a>(html: &'a str, before: &str, after: &str) -> Vec<&'a str> {
    html.split(before).skip(1).map(|rest| rest.split(after).next().unwrap()).collect()
}

#[track_caller]
fn page(client: &Client, path: &str) -> String {
    client.get(path).expect(200).text()
}

/// The titles in a table, from top to bottom.
fn rows(html: &str) -> Vec<&str> {
    between(html, r#"<th scope="row">"#, "</a>").into_iter().map(|link| link.rsplit('>').next().unwrap()).collect()
}

/// Where the link with this `rel` leads.
fn related(html: &str, rel: &str) -> Option<String> {
    let (before, _) = html.split_once(&format!(r#"" rel="{rel}""#))?;
    Some(before.rsplit('"').next().unwrap().replace("&amp;", "&"))
}
