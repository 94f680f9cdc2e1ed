//! From JSON to a value of a given kind.

use uuid::Uuid;

use super::{Decimal, Kind, Value, time};
use crate::json::{self, Json, parse_uuid};
use crate::schema::names;
use crate::{Error, Locate, Result, code, limits};

impl Kind {
    pub fn read(self, json: &Json) -> Result<Value> {
        let value = match (self, json) {
            (_, Json::Null) => Some(Value::Null),
            (Self::Text, Json::String(text)) => Some(Value::Text(checked_text(text)?.to_owned())),
            (Self::Int, _) => whole_number(json).map(Value::Int),
            (Self::PublicId, _) => whole_number(json).map(Value::PublicId),
            (Self::Decimal | Self::IntSum, _) => number_text(json).and_then(Decimal::parse).map(Value::Decimal),
            (Self::Bool, Json::Bool(flag)) => Some(Value::Bool(*flag)),
            (Self::Date, Json::String(text)) => time::parse_date_time(text).map(|at| Value::Date(at.date_naive())),
            (Self::DateTime, Json::String(text)) => time::parse_date_time(text).map(Value::DateTime),
            (Self::DateRange, Json::Object(_)) => Some(range(Self::Date, json)?),
            (Self::DateTimeRange, Json::Object(_)) => Some(range(Self::DateTime, json)?),
            (Self::Location, Json::Object(_)) => Some(location(json)?),
            (Self::Uuid, Json::String(text)) => parse_uuid(text).map(Value::Uuid),
            (Self::Json, _) => Some(canonical_json(json)?),
            _ => None,
        };
        value.ok_or_else(|| json::expected(code::VALUE_INVALID, &self.expectation(), json))
    }

    fn expectation(self) -> String {
        let detail = match self {
            Self::Int => " of at most 64 bits",
            Self::Decimal | Self::IntSum => &format!(" of at most {} digits", limits::DECIMAL_DIGITS),
            Self::Date => " such as \"2031-05-06\"",
            Self::DateTime => " such as \"2031-05-06T07:08:09.000Z\"",
            Self::DateRange | Self::DateTimeRange => " with \"start\" and \"end\"",
            Self::Location => " with \"latitude\" and \"longitude\"",
            Self::Text | Self::Bool | Self::Uuid | Self::Json | Self::PublicId => "",
        };
        format!("{}{detail}", self.noun())
    }
}

/// Reads `{"fibery/id": …}`, or the id alone.
pub fn read_entity_id(json: &Json) -> Result<Uuid> {
    let read = |json: &Json, what| {
        json.as_str().and_then(parse_uuid).ok_or_else(|| json::expected(code::VALUE_INVALID, what, json))
    };
    match json {
        Json::Object(entity) => match entity.get(names::ID) {
            Some(id) => read(id, "a UUID"),
            None => Err(Error::new(code::VALUE_INVALID, "\"fibery/id\" is missing.")),
        }
        .at(names::ID),
        other => read(other, "an entity, as {\"fibery/id\": …}"),
    }
}

fn checked_text(text: &str) -> Result<&str> {
    if text.len() > limits::TEXT_BYTES {
        let message = format!("The value is longer than the limit of 1 MiB ({} bytes).", limits::TEXT_BYTES);
        return Err(Error::new(code::LIMIT_EXCEEDED, message));
    }
    if text.contains('\0') {
        return Err(Error::new(code::VALUE_INVALID, "Text can't hold the character U+0000."));
    }
    Ok(text)
}

fn number_text(json: &Json) -> Option<&str> {
    match json {
        Json::Number(number) => Some(number.as_str()),
        Json::String(text) => Some(text),
        _ => None,
    }
}

fn whole_number(json: &Json) -> Option<i64> {
    let text = number_text(json)?;
    text.parse().ok().or_else(|| Decimal::parse(text)?.as_str().parse().ok())
}

/// The text has a fixed width, so that SQL can cut its bounds out and ranges sort by their start.
fn range(bounds: Kind, json: &Json) -> Result<Value> {
    let bound = |key| match bounds.read(&json[key]).at(key)? {
        Value::Null => Err(Error::new(code::VALUE_INVALID, format!("A range needs its \"{key}\".")).at(key)),
        bound => Ok(bound.to_json().to_string()),
    };
    let (start, end) = (bound("start")?, bound("end")?);
    if end < start {
        return Err(Error::new(code::VALUE_INVALID, format!("The range's end, {end}, is before its start, {start}.")));
    }
    Ok(Value::Json(format!(r#"{{"start":{start},"end":{end}}}"#)))
}

fn location(json: &Json) -> Result<Value> {
    let check = |key: &str, what: &str, fits: fn(&Json) -> bool| match &json[key] {
        part if fits(part) => Ok(()),
        part => Err(json::expected(code::VALUE_INVALID, what, part).at(key)),
    };
    check("latitude", "a latitude from -90 to 90", |part| part.as_f64().is_some_and(|degrees| degrees.abs() <= 90.0))?;
    check("longitude", "a longitude from -180 to 180", |part| {
        part.as_f64().is_some_and(|degrees| degrees.abs() <= 180.0)
    })?;
    check("fullAddress", "text", |part| part.is_null() || part.is_string())?;
    canonical_json(json)
}

fn canonical_json(json: &Json) -> Result<Value> {
    let mut sorted = json.clone();
    sorted.sort_all_objects();
    let text = sorted.to_string();
    checked_text(&text)?;
    Ok(Value::Json(text))
}
