//! Reads the loosely typed JSON of connectors and filters as text, numbers, booleans and instants.

use std::borrow::Cow;

use bigdecimal::BigDecimal;
use chrono::{DateTime, Datelike, Utc};
use ramie_domain::value::time;
use serde_json::Value;

/// Longer or larger numbers are not expanded: `1e999999999` is short to send and huge to write out.
const NUMBER_DIGITS: usize = 400;

/// Smaller timestamps could as well be seconds, so they are not guessed at.
const EARLIEST_MILLIS: i64 = 100_000_000_000;

/// Any value as text. `7.0` is `7`, and an array's items are joined with commas.
pub(crate) fn text(value: &Value) -> Cow<'_, str> {
    match value {
        Value::Null => "".into(),
        Value::String(text) => text.into(),
        Value::Number(written) if written.is_i64() => written.as_str().into(),
        Value::Number(written) => number(value).map_or(written.as_str().into(), |exact| exact.to_plain_string().into()),
        Value::Array(items) => {
            items.iter().filter(|item| !item.is_null()).map(text).collect::<Vec<_>>().join(", ").into()
        }
        Value::Bool(_) | Value::Object(_) => value.to_string().into(),
    }
}

/// A number or numeric text, exactly.
pub(crate) fn number(value: &Value) -> Option<BigDecimal> {
    let written = match value {
        Value::Number(number) => number.as_str(),
        Value::String(text) => text.trim(),
        _ => return None,
    };
    if written.len() > NUMBER_DIGITS || written.contains('_') {
        return None;
    }
    let number: BigDecimal = written.parse().ok()?;
    (number.fractional_digit_count().unsigned_abs() <= NUMBER_DIGITS as u64).then(|| number.normalized())
}

pub(crate) fn boolean(value: &Value) -> Option<bool> {
    if let Value::Bool(flag) = value {
        return Some(*flag);
    }
    match text(value).trim().to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" | "1" | "checked" => Some(true),
        "false" | "no" | "off" | "0" | "" => Some(false),
        _ => None,
    }
}

/// Whether the value of a key such as `error` tells of one. APIs have many ways to say that there is none.
pub(crate) fn is_error(value: &Value) -> bool {
    const NONE: [&str; 8] = ["", "0", "200", "false", "none", "null", "ok", "success"];
    match value {
        Value::Array(items) => items.iter().any(is_error),
        Value::Object(members) => members.values().any(is_error),
        other => !NONE.contains(&text(other).trim().to_ascii_lowercase().as_str()),
    }
}

/// ISO 8601 in its common spellings, an email-style date, or milliseconds since 1970. No offset means UTC.
pub(crate) fn instant(value: &Value) -> Option<DateTime<Utc>> {
    let instant = match value {
        Value::String(text) => match time::parse_date_time(text.trim()) {
            Some(instant) => instant,
            None => DateTime::parse_from_rfc2822(text.trim()).ok()?.to_utc(),
        },
        other => DateTime::from_timestamp_millis(other.as_i64().filter(|millis| *millis >= EARLIEST_MILLIS)?)?,
    };
    (1..=9999).contains(&instant.year()).then_some(instant)
}

/// The items of an array, or any other value by itself.
pub(crate) fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter()
}
