//! Reads untrusted JSON, with errors that say what was expected and where.

use uuid::Uuid;

use crate::error::{nearest, shortened};
use crate::keys::UnknownKeys;
use crate::{Error, Locate, Result, code, limits};

pub type Json = serde_json::Value;
pub type JsonObject = serde_json::Map<String, Json>;

const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";

/// serde_json replaces an object that has such a key with whatever JSON the key's value spells out, at any depth.
const RESERVED_KEYS: &str = "$serde_json::private::";

/// What a value and a byte of text take, once they are parsed and have gone down the write path.
const BYTES_FOR_VALUE: usize = 250;
const BYTES_FOR_BYTE: usize = 8;

/// What can be told of JSON without parsing it.
#[derive(Debug)]
pub struct Outline {
    /// About the most memory that working on it takes. Any of its strings may be parsed as a document.
    pub memory_bytes: usize,
}

/// Parses JSON that is within the limits.
pub fn parse(json: &[u8]) -> Result<Json> {
    Outline::of(json)?.parse(json)
}

impl Outline {
    /// Refuses what must not reach the parser: deep nesting, too many values, and keys that it would act on.
    pub fn of(json: &[u8]) -> Result<Self> {
        let (mut depth, mut in_string, mut escaped) = (0_usize, false, false);
        let (mut string_start, mut values, mut for_document) = (0, 0, 0);
        for (position, byte) in json.iter().enumerate() {
            match (in_string, byte) {
                (true, _) if escaped => escaped = false,
                (true, b'\\') => escaped = true,
                (true, b'"') => {
                    in_string = false;
                    for_document = for_document.max(conversion_bytes_if_long(&json[string_start..position]));
                }
                (false, b'"') => (in_string, string_start) = (true, position),
                (false, b':') => check_key(&json[std::mem::replace(&mut string_start, position)..position])?,
                (false, b'[' | b'{') if depth == limits::JSON_DEPTH => {
                    let message = format!("The JSON is nested deeper than the limit of {} levels.", limits::JSON_DEPTH);
                    return Err(Error::new(code::LIMIT_EXCEEDED, message));
                }
                (false, b'[' | b'{') => (depth, values) = (depth + 1, values + 3),
                (false, b']' | b'}') => depth = depth.saturating_sub(1),
                (false, b',') => values += 1,
                _ => {}
            }
        }
        if values > limits::JSON_VALUES {
            let message = format!("The JSON has more than the limit of {} values.", limits::JSON_VALUES);
            return Err(Error::new(code::LIMIT_EXCEEDED, message).with_hint("An object or an array counts as three."));
        }
        Ok(Self { memory_bytes: values * BYTES_FOR_VALUE + json.len() * BYTES_FOR_BYTE + for_document })
    }

    /// `json` is what this is the outline of.
    pub fn parse(&self, json: &[u8]) -> Result<Json> {
        serde_json::from_slice(json.strip_prefix(BYTE_ORDER_MARK).unwrap_or(json)).map_err(|cause| {
            Error::new(code::JSON_INVALID, format!("The body is not valid JSON: {cause}."))
                .with_data("line", cause.line())
                .with_data("column", cause.column())
        })
    }
}

fn conversion_bytes_if_long(text: &[u8]) -> usize {
    const SHORT_BYTES: usize = 256;
    if text.len() > SHORT_BYTES { ramie_richtext::limits::conversion_bytes(text) } else { 0 }
}

/// `quoted` is as it was sent, so it may spell the key with escapes.
fn check_key(quoted: &[u8]) -> Result<()> {
    let may_be_reserved = matches!(quoted, [b'"', b'$' | b'\\', ..]);
    if may_be_reserved && serde_json::from_slice::<String>(quoted).is_ok_and(|key| key.starts_with(RESERVED_KEYS)) {
        return Err(Error::new(code::JSON_INVALID, format!("A key can't begin with \"{RESERVED_KEYS}\".")));
    }
    Ok(())
}

/// A value as a message shows it.
pub fn describe(json: &Json) -> String {
    match json {
        Json::Array(_) => "an array".to_owned(),
        Json::Object(_) => "an object".to_owned(),
        Json::String(text) => Json::from(shortened(text)).to_string(),
        other => shortened(&other.to_string()).into_owned(),
    }
}

pub fn expected(code: code::Code, what: &str, got: &Json) -> Error {
    Error::new(code, format!("Expected {what}, but got {}.", describe(got)))
}

/// Something that an argument can be read as.
pub trait FromJson: Sized {
    fn from_json(json: Json) -> Result<Self>;
}

impl FromJson for Json {
    fn from_json(json: Json) -> Result<Self> {
        Ok(json)
    }
}

macro_rules! from_variant {
    ($($type:ty: $variant:ident, $what:literal;)*) => {$(
        impl FromJson for $type {
            fn from_json(json: Json) -> Result<Self> {
                match json {
                    Json::$variant(value) => Ok(value),
                    other => Err(expected(code::ARGS_INVALID, $what, &other)),
                }
            }
        }
    )*};
}

from_variant! {
    String: String, "a string";
    bool: Bool, "true or false";
    JsonObject: Object, "an object";
}

/// Only the usual form with hyphens, in either case.
pub fn parse_uuid(text: &str) -> Option<Uuid> {
    (text.len() == uuid::fmt::Hyphenated::LENGTH).then(|| Uuid::try_parse(text).ok()).flatten()
}

impl FromJson for Uuid {
    fn from_json(json: Json) -> Result<Self> {
        json.as_str().and_then(parse_uuid).ok_or_else(|| expected(code::ARGS_INVALID, "a UUID", &json))
    }
}

impl<T: FromJson> FromJson for Vec<T> {
    fn from_json(json: Json) -> Result<Self> {
        match json {
            Json::Array(items) => {
                items.into_iter().enumerate().map(|(index, item)| T::from_json(item).at(index)).collect()
            }
            other => Err(expected(code::ARGS_INVALID, "an array", &other)),
        }
    }
}

/// An object of named arguments, taken out one at a time.
#[derive(Debug, Default)]
pub struct Args {
    left: JsonObject,
    asked: Vec<&'static str>,
}

impl FromJson for Args {
    fn from_json(json: Json) -> Result<Self> {
        JsonObject::from_json(json).map(|left| Self { left, asked: Vec::new() })
    }
}

impl Args {
    /// `null` counts as absent.
    pub fn optional<T: FromJson>(&mut self, key: &'static str) -> Result<Option<T>> {
        self.asked.push(key);
        self.left.swap_remove(key).filter(|json| !json.is_null()).map(T::from_json).transpose().at(key)
    }

    pub(crate) fn or_default<T: FromJson + Default>(&mut self, key: &'static str) -> Result<T> {
        self.optional(key).map(Option::unwrap_or_default)
    }

    pub fn required<T: FromJson>(&mut self, key: &'static str) -> Result<T> {
        self.optional(key)?.ok_or_else(|| self.missing(key))
    }

    /// An argument that must be there, but may be `null`.
    pub(crate) fn nullable(&mut self, key: &str) -> Result<Json> {
        self.left.swap_remove(key).ok_or_else(|| self.missing(key))
    }

    /// The arguments that nobody has asked for.
    pub(crate) fn take_rest(&mut self) -> JsonObject {
        std::mem::take(&mut self.left)
    }

    /// Checks the keys that nobody has asked for.
    pub fn finish(&self, unknown: UnknownKeys) -> Result<()> {
        unknown.check(code::ARGS_INVALID, self.left.keys(), &self.asked)
    }

    fn missing(&self, key: &str) -> Error {
        let error = Error::new(code::ARGS_INVALID, format!("\"{key}\" is missing.")).at(key);
        match self.left.keys().find(|given| nearest(given, [key]).is_some()) {
            Some(given) => error.with_hint(format!("Did you mean \"{key}\" for \"{given}\"?")),
            None => error,
        }
    }
}

/// About how much memory a copy of a value takes.
pub fn weight(json: &Json) -> usize {
    size_of::<Json>()
        + match json {
            Json::String(text) => text.len(),
            Json::Number(number) => number.as_str().len(),
            Json::Array(items) => items.iter().map(weight).sum(),
            Json::Object(members) => members.iter().map(|(key, value)| key.len() + weight(value)).sum(),
            Json::Null | Json::Bool(_) => 0,
        }
}
#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_counted_before_they_are_parsed() {
        let objects = |count| format!("[{}0]", "{},".repeat(count));
        assert!(Outline::of(objects(374_000).as_bytes()).is_ok());
        assert_eq!(Outline::of(objects(376_000).as_bytes()).unwrap_err().code(), code::LIMIT_EXCEEDED);
    }

    #[test]
    fn depth_counts_brackets_outside_strings() {
        let nested = |levels| format!("{}{}", "[".repeat(levels), "]".repeat(levels));
        assert!(parse(nested(100).as_bytes()).is_ok());
        assert_eq!(parse(nested(101).as_bytes()).unwrap_err().code(), code::LIMIT_EXCEEDED);
        assert!(parse(format!(r#""\"{}""#, "[".repeat(200)).as_bytes()).is_ok());
    }
}
