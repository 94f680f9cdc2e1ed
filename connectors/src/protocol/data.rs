//! The replies that carry items: a page of `data`, and an outside service's event.

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::lenient;

/// An item's JSON text. It is parsed only when its turn comes, so a page takes little more memory than its bytes.
pub type Item = Box<RawValue>;

#[derive(Debug, Default, Deserialize)]
#[serde(try_from = "PageReply")]
pub struct Page {
    pub items: Vec<Item>,
    /// What to ask with for the next page, if there is one.
    pub next: Option<Value>,
    /// Whether these are only changes, so that an item's absence says nothing.
    pub is_delta: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an object with items")]
struct PageReply {
    #[serde(deserialize_with = "lenient::or_default")]
    items: Vec<Item>,
    #[serde(default, deserialize_with = "lenient::or_default")]
    pagination: Pagination,
    #[serde(default, deserialize_with = "lenient::text")]
    synchronization_type: String,
    #[serde(default)]
    error: Value,
    #[serde(default, deserialize_with = "lenient::flag")]
    try_later: bool,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", expecting = "an object with hasNext and nextPageConfig")]
struct Pagination {
    #[serde(deserialize_with = "lenient::flag")]
    has_next: bool,
    next_page_config: Value,
}

impl TryFrom<PageReply> for Page {
    type Error = &'static str;

    /// A failure that comes with a 2xx and no items must not pass for the last page.
    fn try_from(reply: PageReply) -> Result<Self, Self::Error> {
        let has_error = reply.error.is_object() || reply.error.as_str().is_some_and(|text| !text.is_empty());
        if reply.items.is_empty() && (reply.try_later || has_error) {
            return Err("it reports a failure");
        }
        let next = reply.pagination.has_next.then_some(reply.pagination.next_page_config);
        Ok(Self { items: reply.items, next, is_delta: reply.synchronization_type.eq_ignore_ascii_case("delta") })
    }
}

/// The reply to `webhooks/pre-process`: what to answer the outside service, and whose event it is.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct EventRouting {
    pub reply: Value,
    #[serde(deserialize_with = "lenient::or_default")]
    pub workspace_ids: Vec<Value>,
}

/// The reply to `webhooks/transform`: changed items by type.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Transformed {
    #[serde(deserialize_with = "lenient::or_default")]
    pub data: IndexMap<String, Option<Vec<Item>>>,
}
