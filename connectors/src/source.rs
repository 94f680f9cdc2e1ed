//! What a run reads from. A connector with an account is one source; a file or a table can be another.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use async_trait::async_trait;
use bytes::Bytes;
use chrono::{DateTime, Utc};
use futures_util::stream::BoxStream;
use ramie_domain::code;
use ramie_domain::schema::{FieldKey, TypeKey};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::protocol::{Choice, Config, Object, Page, SourceSchema};
use crate::waiting::TryLater;

/// A source's failure, in words that are safe to show: it holds no credentials.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct SourceError {
    pub cause: FailureKind,
    pub message: String,
    pub(crate) try_later: Option<TryLater>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum FailureKind {
    /// The source answered, and said no. It holds the HTTP status, or the one that would fit.
    Rejected(u16),
    /// The source's answer breaks the protocol or a limit.
    Malformed,
    /// The source gave no answer, or may not be called.
    Unreachable,
}

impl SourceError {
    pub fn new(cause: FailureKind, message: impl Into<String>) -> Self {
        Self { cause, message: message.into(), try_later: None }
    }

    /// Whether the source simply doesn't have the optional call that was made.
    pub(crate) fn is_unsupported(&self) -> bool {
        matches!(self.cause, FailureKind::Rejected(404 | 405 | 501))
    }
}

impl From<SourceError> for ramie_domain::Error {
    fn from(error: SourceError) -> Self {
        let code = match error.cause {
            FailureKind::Rejected(_) => code::CONNECTOR_REFUSED,
            FailureKind::Malformed => code::CONNECTOR_REPLY_INVALID,
            FailureKind::Unreachable => code::CONNECTOR_UNREACHABLE,
        };
        error.try_later.into_iter().fold(Self::new(code, error.message), |error, later| later.note_in(error))
    }
}

/// The part of a source that a sync wants.
#[derive(Debug, Clone, Default, Serialize)]
pub struct Selection {
    pub types: Vec<String>,
    pub filter: Object,
    /// The config's, by which a connector may choose how it spells its items.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub version: Option<Value>,
}

/// Asks for one page of one type.
#[derive(Debug, Clone, Copy, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct PageRequest<'a> {
    #[serde(flatten)]
    pub selection: &'a Selection,
    pub requested_type: &'a str,
    pub schema: &'a SourceSchema,
    /// The previous page's `next`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pagination: Option<&'a Value>,
    /// With this, the source may answer with only what has changed since.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "in_milliseconds")]
    pub last_synchronized_at: Option<DateTime<Utc>>,
}

/// What a source without a schema of its own has found out about a type. A sync keeps it, and holds later replies to it.
#[derive(Debug, Clone, Default, PartialEq, Eq, Deserialize, Serialize)]
#[serde(default)]
pub struct Shape {
    /// A JSON table has none before its first row.
    pub(crate) key: Option<Key>,
    /// How many rows an API has put on a page that was not its last.
    pub(crate) page_size: Option<u64>,
}

/// The columns that tell a row from the others.
#[derive(Debug, Clone, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Key {
    pub(crate) columns: Vec<String>,
    /// The table has no key of its own, so these are all the columns that it had at first. Rows may be alike in them.
    pub(crate) is_implied: bool,
}

/// How the entities of a type whose key has changed find their rows.
#[derive(Debug)]
pub struct Rekey {
    pub(crate) type_key: TypeKey,
    /// Those of the new key's columns, or none unless all of them have one.
    pub(crate) fields: Vec<FieldKey>,
    /// For the entities that have no values there: each row's new id, by its old one.
    pub(crate) new_ids: HashMap<String, String>,
}

/// A file on its way from a source.
pub struct Download {
    pub name: String,
    pub content_type: Option<String>,
    pub body: BoxStream<'static, Result<Bytes, SourceError>>,
}

/// Somewhere to read types and items from, with its credentials already in hand.
#[async_trait]
pub trait Source: Send + Sync {
    /// The types and filters on offer.
    async fn config(&self) -> Result<Config, SourceError>;

    async fn schema(&self, selection: &Selection) -> Result<SourceSchema, SourceError>;

    /// What reading the schema decided that the user may want to check. A run warns of each.
    async fn notes(&self) -> Vec<String> {
        Vec::new()
    }

    /// By type, once the schema has been read.
    async fn shapes(&self) -> BTreeMap<String, Shape> {
        BTreeMap::new()
    }

    /// For the types whose shape has another key than the sync has stored.
    async fn rekeys(&self) -> Vec<Arc<Rekey>> {
        Vec::new()
    }

    /// The same source, yet unread, if one listing of this type can't establish that an item is absent.
    async fn second_look(&self, _type_id: &str) -> Option<Box<dyn Source>> {
        None
    }

    /// Pages of different types may be asked for at the same time, those of one type only in order.
    async fn page(&self, request: PageRequest<'_>) -> Result<Page, SourceError>;

    /// The choices for a filter, given the values of those it depends on.
    async fn datalist(
        &self,
        _types: &[String],
        _field: &str,
        _depends_on: &Object,
    ) -> Result<Vec<Choice>, SourceError> {
        Ok(Vec::new())
    }

    /// Fails if the source can't work with this filter.
    async fn check_filter(&self, _selection: &Selection) -> Result<(), SourceError> {
        Ok(())
    }

    /// The file that a value of a file field names, if it has no more than `limit` bytes.
    async fn download(&self, _selection: &Selection, _url: &str, _limit: u64) -> Result<Download, SourceError> {
        Err(SourceError::new(FailureKind::Rejected(404), "this source has no files"))
    }
}

fn in_milliseconds<S: serde::Serializer>(instant: &Option<DateTime<Utc>>, serializer: S) -> Result<S::Ok, S::Error> {
    instant.map(ramie_domain::value::time::format_date_time).serialize(serializer)
}
