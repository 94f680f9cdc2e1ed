//! An account's URL with its placeholders, and the places in a reply that lead to the next page.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use ramie_domain::Result;
use ramie_outbound::Url;
use ramie_tabular::path_steps;
use serde_json::Value;

use crate::builtin::fetch::{Access, parse_url};
use crate::builtin::{links, text_of};
use crate::protocol::Object;
use crate::scalar;

const PER_PAGE: u64 = 100;
const CURSOR: &str = "{cursor}";
/// Where APIs put what leads to the next page, as JSON pointers.
const USUAL_CURSORS: [&str; 10] = [
    "/next",
    "/next_cursor",
    "/nextCursor",
    "/next_page_url",
    "/@odata.nextLink",
    "/links/next",
    "/paging/next",
    "/pagination/next",
    "/meta/next_cursor",
    "/response_metadata/next_cursor",
];
/// Where they put its URL, or else something that only the user can say where to send.
const USUAL_URLS: [&str; 9] = [
    "/next_page",
    "/nextPage",
    "/nextLink",
    "/nextRecordsUrl",
    "/d/__next",
    "/info/next",
    "/links/next/href",
    "/_links/next/href",
    "/paging/next/link",
];

pub(super) struct Template<'a> {
    text: &'a str,
    filter: &'a Object,
}

impl<'a> Template<'a> {
    pub(super) fn new(access: &'a Access, filter: &'a Object) -> Self {
        Self { text: text_of(access.account.fields(), "url").unwrap_or_default(), filter }
    }

    pub(super) fn counts_pages(&self) -> bool {
        self.text.contains("{pageNumber}") || self.text.contains("{offset}")
    }

    pub(super) fn per_page(&self) -> u64 {
        self.filter.get("perPage").and_then(Value::as_u64).unwrap_or(PER_PAGE)
    }

    /// How many rows a page is asked for, if the filter or the URL says.
    pub(super) fn asked_size(&self) -> Option<u64> {
        if self.filter.get("perPage").is_some_and(Value::is_u64) || self.text.contains("{perPage}") {
            return Some(self.per_page());
        }
        links::asked_size(&self.url(0, 0, None).ok()?)
    }

    pub(super) fn has_cursor_path(&self) -> bool {
        text_of(self.filter, "cursorPath").is_some()
    }

    pub(super) fn takes_cursor(&self) -> bool {
        self.text.contains(CURSOR) || text_of(self.filter, "cursorParam").is_some()
    }

    pub(super) fn is_url(&self, cursor: &str) -> bool {
        cursor.starts_with("http://")
            || cursor.starts_with("https://")
            || (!self.takes_cursor() && cursor.starts_with(['/', '?']))
    }

    /// Of the page that follows so many pages and items.
    pub(super) fn url(&self, pages: u64, items: u64, cursor: Option<&str>) -> Result<Url> {
        let first_page = self.filter.get("firstPage").and_then(Value::as_u64).unwrap_or(1);
        let numbers =
            [("{pageNumber}", first_page.saturating_add(pages)), ("{perPage}", self.per_page()), ("{offset}", items)];
        let text =
            numbers.iter().fold(self.text.to_owned(), |text, (name, value)| text.replace(name, &value.to_string()));
        let encoded = cursor.map(|cursor| utf8_percent_encode(cursor, NON_ALPHANUMERIC).to_string());
        let mut url = parse_url(&text.replace(CURSOR, encoded.as_deref().unwrap_or(CURSOR)))?;
        match (cursor, text.contains(CURSOR)) {
            (Some(cursor), false) => {
                url.query_pairs_mut().append_pair(text_of(self.filter, "cursorParam").unwrap_or("cursor"), cursor);
            }
            // The first page is asked for without the cursor's parameter.
            (None, true) => {
                let others = url.query().unwrap_or_default().split('&').filter(|pair| !pair.contains(CURSOR));
                let query = Vec::from_iter(others).join("&");
                url.set_query(Some(query.as_str()).filter(|query| !query.is_empty()));
            }
            _ => {}
        }
        Ok(url)
    }

    pub(super) fn cursor_in(&self, body: &[u8]) -> Cursor {
        let reply = ramie_domain::json::parse(body).unwrap_or_default();
        let found = match text_of(self.filter, "cursorPath") {
            Some(path) => Vec::from_iter(path_steps(path).iter().try_fold(&reply, |value, step| match value {
                Value::Array(items) => items.get(step.parse::<usize>().ok()?),
                other => other.get(step),
            })),
            None => {
                let urls = USUAL_URLS.iter().filter_map(|pointer| reply.pointer(pointer));
                let urls = urls.filter(|url| url.as_str().is_some_and(|url| self.is_url(url)));
                USUAL_CURSORS.iter().filter_map(|pointer| reply.pointer(pointer)).chain(urls).collect()
            }
        };
        let leads_on = |value: &&&Value| value.is_number() || value.as_str().is_some_and(|text| !text.is_empty());
        match found.iter().find(leads_on) {
            _ if ["has_more", "hasMore"].iter().any(|key| reply[key] == false) => Cursor::End,
            Some(cursor) => Cursor::Next(scalar::text(cursor).into_owned()),
            None if found.is_empty() => Cursor::Missing,
            None => Cursor::End,
        }
    }
}

/// What a reply says of the next page.
pub(super) enum Cursor {
    /// A cursor, or a URL.
    Next(String),
    End,
    Missing,
}
