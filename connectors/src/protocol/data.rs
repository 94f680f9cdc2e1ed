//! The replies that carry items: a page of `data`, and an outside service's event.

use indexmap::IndexMap;
use serde::de::value::{MapAccessDeserializer, SeqAccessDeserializer};
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;
use serde_json::value::{RawValue, to_raw_value};

use super::{Object, lenient};
use crate::scalar;

/// An item's JSON text. It is parsed only when its turn comes, so a page takes little more memory than its bytes.
pub type Item = Box<RawValue>;

/// An array of items, an object that has them as its values, or one item by itself.
#[derive(Debug, Default)]
pub struct Items(pub Vec<Item>);

impl<'de> Deserialize<'de> for Items {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Self::default()).map(Self)
    }
}

impl<'de> Visitor<'de> for Items {
    type Value = Vec<Item>;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("an array of items")
    }

    fn visit_unit<E>(self) -> Result<Vec<Item>, E> {
        Ok(Vec::new())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<Vec<Item>, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(items))
    }

    /// Any other object may be an error, which must not pass for a listing.
    fn visit_map<A: MapAccess<'de>>(self, members: A) -> Result<Vec<Item>, A::Error> {
        let members = IndexMap::<String, Item>::deserialize(MapAccessDeserializer::new(members))?;
        if members.values().all(|member| member.get().starts_with('{') || member.get() == "null") {
            Ok(members.into_values().collect())
        } else if members.contains_key("id") {
            Ok(vec![to_raw_value(&members).map_err(de::Error::custom)?])
        } else {
            Err(de::Error::invalid_type(de::Unexpected::Other("an object that holds no items"), &self))
        }
    }
}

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
#[derive(Debug, Clone, PartialEq, Eq, Deserialize, Serialize)]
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
    #[serde(deserialize_with = "Items::deserialize")]
    items: Items,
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
        if reply.items.0.is_empty() && reply.reports_failure() {
            return Err("it reports a failure");
        }
        let doubt = reply.fault().map(|fault| Doubt::lacking(fault, "a listing without that settles it"));
        let next = reply.pagination.filter(|it| it.has_next).map(|it| it.next_page_config);
        let is_delta = reply.synchronization_type.eq_ignore_ascii_case("delta");
        Ok(Self { items: reply.items.0, next, is_delta, doubt })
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
        } else if is_bare && self.items.0.is_empty() && scalar::is_error(&self.message.as_str().into()) {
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

/// In a reply to `webhooks`, the name under which `pre-process` will tell of the sync's events.
pub(crate) fn workspace_id(webhook: &Object) -> Option<String> {
    webhook.get("workspaceId").map(|id| scalar::text(id).replace('\0', "")).filter(|id| !id.is_empty())
}

/// The reply to `webhooks/pre-process`: what to answer the outside service, and whose event it is.
#[derive(Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct EventRouting {
    pub reply: Value,
    #[serde(deserialize_with = "lenient::or_default")]
    pub workspace_ids: Vec<Value>,
}

/// The reply to `webhooks/verify`, which the older protocol has in place of `pre-process`.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Verified {
    /// Of the webhook that the event is for.
    pub id: Value,
    pub reply: Value,
}

/// The reply to `webhooks/transform`: changed items by type.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Transformed {
    #[serde(deserialize_with = "lenient::or_default")]
    pub data: IndexMap<String, Items>,
}
