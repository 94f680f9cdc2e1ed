//! The replies that carry items: a page of `data`, and an outside service's event.

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::lenient;
use crate::scalar;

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
    pub doubt: Option<Doubt>,
}

/// Why a listing may not be whole. Nothing of its type is removed then, not even by force.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Doubt {
    pub reason: String,
    /// What would settle it.
    pub remedy: String,
    /// The source itself says that there is more, which is worth a warning even if nothing is due to be removed.
    pub lacks_items: bool,
}

impl Doubt {
    pub(crate) fn new(reason: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { reason: reason.into(), remedy: remedy.into(), lacks_items: false }
    }

    pub(crate) fn lacking(reason: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { lacks_items: true, ..Self::new(reason, remedy) }
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", expecting = "an object with items")]
struct PageReply {
    #[serde(deserialize_with = "lenient::or_default")]
    items: Vec<Item>,
    #[serde(default)]
    pagination: Option<Pagination>,
    #[serde(default, deserialize_with = "lenient::text")]
    synchronization_type: String,
    #[serde(default)]
    error: Value,
    #[serde(default)]
    errors: Value,
    #[serde(default, deserialize_with = "lenient::text")]
    message: String,
    #[serde(default, deserialize_with = "lenient::flag")]
    try_later: bool,
    /// It belongs in `pagination`.
    #[serde(default, deserialize_with = "lenient::flag")]
    has_next: bool,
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
        if reply.items.is_empty() && reply.reports_failure() {
            return Err("it reports a failure");
        }
        let doubt = reply.fault().map(|fault| Doubt::lacking(fault, "a listing without that settles it"));
        let next = reply.pagination.filter(|it| it.has_next).map(|it| it.next_page_config);
        let is_delta = reply.synchronization_type.eq_ignore_ascii_case("delta");
        Ok(Self { items: reply.items, next, is_delta, doubt })
    }
}

impl PageReply {
    fn reports_failure(&self) -> bool {
        self.try_later || scalar::is_error(&self.error) || scalar::is_error(&self.errors)
    }

    /// What keeps it from counting towards a whole listing.
    fn fault(&self) -> Option<&'static str> {
        let is_bare = self.pagination.is_none() && self.synchronization_type.is_empty();
        if self.reports_failure() {
            Some("a page reports a failure beside its items")
        } else if is_bare && self.items.is_empty() && scalar::is_error(&self.message.as_str().into()) {
            Some("a page has a message in place of items")
        } else if self.has_next && self.pagination.is_none() {
            Some("a page has hasNext outside pagination")
        } else if !["", "full", "delta"].contains(&self.synchronization_type.to_ascii_lowercase().as_str()) {
            Some("a page's synchronizationType is neither full nor delta")
        } else {
            None
        }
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
