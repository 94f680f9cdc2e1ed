//! Reads one value of an item as its column's kind.

use std::borrow::Cow;
use std::sync::Arc;

use bigdecimal::{BigDecimal, RoundingMode, ToPrimitive};
use indexmap::IndexSet;
use ramie_domain::document::{Document, Syntax};
use ramie_domain::limits::{DECIMAL_DIGITS, TEXT_BYTES};
use ramie_domain::value::{self as ours, Decimal};
use ramie_domain::wording::excerpt;
use serde_json::{Value, json};
use uuid::Uuid;

use super::{Column, Kind, dates, location};
use crate::{limits, scalar};

const RANGE: &str = "a range from start to end";

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Cell {
    Plain(ours::Value),
    /// The names of a select's options.
    Options(Vec<String>),
    Document(Arc<Document>),
    /// The URLs of files.
    Files(Vec<String>),
    /// Those files, once a run has downloaded them.
    Attached(Vec<Uuid>),
}

impl Cell {
    /// Null is always readable, and gives the column's empty value.
    pub(super) fn read(column: &Column, value: Value) -> Result<Self, String> {
        Ok(match column.kind {
            Kind::RichText(syntax) => {
                let document = Document::parse(syntax, &markup(column, &value, syntax));
                Self::Document(Arc::new(document.map_err(|refusal| refusal.to_string())?))
            }
            Kind::Files => Self::Files(
                scalar::items(&value)
                    .map(|url| scalar::text(url).trim().to_owned())
                    .filter(|url| !url.is_empty())
                    .collect(),
            ),
            Kind::MultiSelect => Self::Options(option_names(&value)?),
            Kind::SingleSelect | Kind::Workflow => Self::Options(option_name(column, &value)?.into_iter().collect()),
            _ if value.is_null() => Self::Plain(ours::Value::Null),
            Kind::Text | Kind::Url | Kind::Email | Kind::Emoji => {
                Self::Plain(ours::Value::Text(text(value, TEXT_BYTES)?))
            }
            Kind::Bool => typed(&value, "a boolean", |value| scalar::boolean(value).map(ours::Value::Bool))?,
            _ if value.as_str().is_some_and(|text| text.trim().is_empty()) => Self::Plain(ours::Value::Null),
            Kind::Decimal => typed(&value, "a number of up to 28 digits", decimal)?,
            Kind::Int => typed(&value, "a whole number of up to 64 bits", int)?,
            Kind::Date => typed(&value, "a date", day)?,
            Kind::DateTime => typed(&value, "a date", moment)?,
            Kind::DateRange => typed(&value, RANGE, |value| range(value, ours::Kind::DateRange, day))?,
            Kind::DateTimeRange => typed(&value, RANGE, |value| range(value, ours::Kind::DateTimeRange, moment))?,
            Kind::Location => typed(&value, "a latitude and a longitude", location::read)?,
        })
    }
}

/// The keys in a value that holds one or an array of them. `7` and `"7"` are one key, and the empty text is none.
pub(super) fn keys(value: &Value) -> Result<Vec<String>, String> {
    distinct(scalar::items(value).map(|item| scalar::text(item).into_owned()))
}

fn distinct(keys: impl Iterator<Item = String>) -> Result<Vec<String>, String> {
    let keys = keys.filter(|key| !key.is_empty()).map(|key| storable(key, limits::KEY_BYTES));
    Ok(keys.collect::<Result<IndexSet<_>, _>>()?.into_iter().collect())
}

/// The source of a document. Each text of a declared array begins a block. Any other array is one text in pieces.
fn markup<'a>(column: &Column, value: &'a Value, syntax: Syntax) -> Cow<'a, str> {
    let Some(parts) = value.as_array() else { return scalar::text(value) };
    let parts = parts.iter().map(scalar::text).filter(|part| !part.is_empty());
    match syntax {
        _ if !column.is_array => String::from_iter(parts).into(),
        Syntax::Html => parts.map(|part| format!("<div>{part}</div>")).collect(),
        _ => Vec::from_iter(parts).join("\n\n").into(),
    }
}

fn text(value: Value, limit: usize) -> Result<String, String> {
    storable(if let Value::String(text) = value { text } else { scalar::text(&value).into_owned() }, limit)
}

pub(super) fn storable(text: String, limit: usize) -> Result<String, String> {
    if text.len() > limit {
        Err(format!("it is longer than the limit of {limit} bytes"))
    } else if text.contains('\0') {
        Err("it holds the character U+0000".into())
    } else {
        Ok(text)
    }
}

/// A workflow is always in some state, so its default stands in for none.
fn option_name(column: &Column, value: &Value) -> Result<Option<String>, String> {
    let named = distinct(std::iter::once(scalar::text(value).trim().to_owned()))?.pop();
    let default = || column.options.iter().find(|option| option.is_default && column.kind == Kind::Workflow);
    Ok(named.or_else(|| default().map(|option| option.name.trim().to_owned())))
}

fn option_names(value: &Value) -> Result<Vec<String>, String> {
    match value.as_str() {
        Some(text) => match serde_json::from_str(text) {
            Ok(array @ Value::Array(_)) => option_names(&array),
            _ => distinct(text.split(',').map(|name| name.trim().to_owned())),
        },
        None => distinct(scalar::items(value).map(|name| scalar::text(name).trim().to_owned())),
    }
}

/// Reads a value that isn't text. One wrapped alone in an array is unwrapped, as connectors built on paths send it.
fn typed(value: &Value, expected: &str, read: impl Fn(&Value) -> Option<ours::Value>) -> Result<Cell, String> {
    let typed = match value.as_array().map(Vec::as_slice) {
        Some([] | [Value::Null]) => Some(ours::Value::Null),
        Some([only]) => read(only),
        _ => read(value),
    };
    typed.map(Cell::Plain).ok_or_else(|| format!("{} is not {expected}", excerpt(&value.to_string(), 60)))
}

/// Digits past the last that we keep are rounded away: they are a float's noise. Too many whole digits are an error.
fn decimal(value: &Value) -> Option<ours::Value> {
    ours::Kind::Decimal.read(value).ok().or_else(|| {
        let number = scalar::number(value)?;
        let whole_digits = (number.digits().cast_signed() - number.fractional_digit_count()).max(0);
        let rounded =
            number.with_scale_round((DECIMAL_DIGITS.cast_signed() - whole_digits).max(0), RoundingMode::HalfUp);
        Decimal::parse(&rounded.to_plain_string()).map(ours::Value::Decimal)
    })
}

fn int(value: &Value) -> Option<ours::Value> {
    value.as_i64().or_else(|| scalar::number(value).filter(BigDecimal::is_integer)?.to_i64()).map(ours::Value::Int)
}

fn day(value: &Value) -> Option<ours::Value> {
    dates::day(value).map(ours::Value::Date)
}

fn moment(value: &Value) -> Option<ours::Value> {
    dates::instant(value).map(ours::Value::DateTime)
}

fn range(value: &Value, kind: ours::Kind, read: fn(&Value) -> Option<ours::Value>) -> Option<ours::Value> {
    let parsed = value.as_str().and_then(|text| serde_json::from_str::<Value>(text).ok());
    let ends = parsed.as_ref().unwrap_or(value).as_object()?;
    let end = |key| ends.get(key).filter(|end| !end.is_null() && *end != "");
    match (end("start"), end("end")) {
        (None, None) => Some(ours::Value::Null),
        (start, end) => kind.read(&json!({"start": read(start?)?, "end": read(end?)?})).ok(),
    }
}
