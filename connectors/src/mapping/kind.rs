//! What a source field's `type` and `subType` mean to us.

use ramie_domain::document::Syntax;
use ramie_domain::schema::names;
use ramie_domain::value::ValueType;

use crate::protocol::SourceField;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    Text,
    Url,
    Email,
    Emoji,
    Bool,
    Decimal,
    Int,
    Date,
    DateTime,
    DateRange,
    DateTimeRange,
    Location,
    RichText(Syntax),
    SingleSelect,
    Workflow,
    MultiSelect,
    Files,
}

impl Kind {
    /// `None` for a `type` that the protocol doesn't have. An unknown `subType` is the same as none.
    pub(super) fn of(field: &SourceField) -> Option<Self> {
        let (kind, sub_type) = (field.kind.to_ascii_lowercase(), field.sub_type.to_ascii_lowercase());
        Some(match (kind.as_str(), sub_type.as_str()) {
            ("id", _) => Self::Text,
            (_, "boolean") | ("bool" | "boolean", _) => Self::Bool,
            ("number", "integer") | ("integer", _) => Self::Int,
            ("number", _) => Self::Decimal,
            (_, "date-range") => Self::DateRange,
            (_, "date-time-range") => Self::DateTimeRange,
            ("date", "day") => Self::Date,
            ("date", _) => Self::DateTime,
            (_, "multi-select") => Self::MultiSelect,
            (_, "file" | "avatar") => Self::Files,
            ("text", "url") => Self::Url,
            ("text", "email") => Self::Email,
            ("text", "icon") => Self::Emoji,
            ("text", "location") => Self::Location,
            ("text" | "array[text]", "md") => Self::RichText(Syntax::Markdown),
            ("text" | "array[text]", "html") => Self::RichText(Syntax::Html),
            ("text", "single-select") => Self::SingleSelect,
            ("text", "workflow") => Self::Workflow,
            ("text" | "array[text]" | "array[number]" | "array[date]", _) => Self::Text,
            _ => return None,
        })
    }

    /// The type of the field that holds such values. A select has none until its own enum is made.
    pub(super) fn field_type(self) -> Option<&'static str> {
        Some(match self {
            Self::Text => ValueType::Text.name(),
            Self::Url => ValueType::Url.name(),
            Self::Email => ValueType::Email.name(),
            Self::Emoji => ValueType::Emoji.name(),
            Self::Bool => ValueType::Bool.name(),
            Self::Decimal => ValueType::Decimal.name(),
            Self::Int => ValueType::Int.name(),
            Self::Date => ValueType::Date.name(),
            Self::DateTime => ValueType::DateTime.name(),
            Self::DateRange => ValueType::DateRange.name(),
            Self::DateTimeRange => ValueType::DateTimeRange.name(),
            Self::Location => ValueType::Location.name(),
            Self::RichText(_) => names::DOCUMENT,
            Self::Files => names::FILE,
            Self::SingleSelect | Self::Workflow | Self::MultiSelect => return None,
        })
    }

    /// Stored with a field. Kinds with one tag can share a field; a change of tag needs a new one.
    pub(super) fn tag(self) -> &'static str {
        match self {
            Self::Workflow => "workflow",
            Self::MultiSelect => "multi-select",
            other => other.field_type().unwrap_or("single-select"),
        }
    }

    pub(crate) fn is_collection(self) -> bool {
        matches!(self, Self::MultiSelect | Self::Files)
    }
}
