//! From a cell to a value of a given kind, by the way in which its column writes numbers and dates.

pub(crate) mod date;
pub(crate) mod number;

use std::borrow::Cow;

use ramie_domain::error::shortened;
use ramie_domain::value::{Decimal, Kind, Value};
use ramie_domain::{Error, Json, Result, code, json};
use serde_json::json;

use self::date::Moment;
use crate::{Cell, DateOrder, DecimalMark, Setting};

/// The words for true and false by which a column is known to be boolean.
const BOOLEANS: [(&str, &str); 5] =
    [("true", "false"), ("yes", "no"), ("wahr", "falsch"), ("vrai", "faux"), ("verdadero", "falso")];
/// Those that are understood in a column that is known to be.
const OTHER_BOOLEANS: [(&str, &str); 7] =
    [("1", "0"), ("y", "n"), ("t", "f"), ("on", "off"), ("checked", "unchecked"), ("ja", "nein"), ("x", "-")];
/// What stands between the ends of a range. ISO 8601 has the slash.
const RANGE_MARKS: [&str; 6] = [" - ", "–", "→", " to ", "..", "/"];

/// How a column writes its values. What is not settled is no matter until a value depends on it.
#[derive(Debug, Clone, Copy, Default)]
pub struct Notation {
    pub(crate) decimal: Option<DecimalMark>,
    pub(crate) date_order: Option<DateOrder>,
    /// Whether `1.250` could be more than a thousand.
    pub(crate) doubts_points: bool,
}

impl Notation {
    pub fn read(&self, cell: Cell<&str>, kind: Kind) -> Result<Value> {
        let text = match (kind, cell, cell.filled()) {
            (Kind::Text | Kind::Json, Cell::Text(text), _) | (Kind::Text, Cell::Typed(text), _) => {
                return kind.read(&text.into());
            }
            (_, _, None) => return Ok(Value::Null),
            (_, _, Some(text)) => text,
        };
        let value = match kind {
            Kind::Text | Kind::Uuid => return kind.read(&text.into()),
            Kind::Json => return kind.read(&json_or_text(text)?),
            Kind::Int => self.whole_number(cell, text)?.map(Value::Int),
            Kind::PublicId => self.whole_number(cell, text)?.map(Value::PublicId),
            Kind::Decimal | Kind::IntSum => {
                return kind.read(&self.number(cell, text)?.ok_or_else(|| unfit(text, kind))?.into());
            }
            Kind::Bool => boolean(text).or_else(|| boolean_among(&OTHER_BOOLEANS, text)).map(Value::Bool),
            Kind::Date => self.moment(text)?.map(|moment| Value::Date(moment.day)),
            Kind::DateTime => self.moment(text)?.map(|moment| Value::DateTime(moment.instant)),
            Kind::DateRange | Kind::DateTimeRange | Kind::Location if text.starts_with('{') => {
                return kind.read(&json_or_text(text)?);
            }
            Kind::DateRange | Kind::DateTimeRange => {
                self.range(text, kind)?.map(|ends| kind.read(&ends)).transpose()?
            }
            Kind::Location => coordinates(text).map(|place| kind.read(&place)).transpose()?,
        };
        value.ok_or_else(|| unfit(text, kind))
    }

    /// What [reading](Self::read) a cell as this kind leaves out of it, in words.
    pub fn left_out(cell: Cell<&str>, kind: Kind) -> Option<&'static str> {
        let text = cell.filled()?;
        match kind {
            Kind::Int | Kind::Decimal if text.contains(number::CURRENCIES) => Some("the currency's sign was left out"),
            Kind::Date | Kind::DateRange if date::has_time_of_day(text) => {
                Some("the time of day was left out, since the field holds only dates")
            }
            Kind::DateTime | Kind::DateTimeRange if date::is_finer_than_millis(text) => {
                Some("the time was cut to the millisecond")
            }
            _ => None,
        }
    }

    fn whole_number(&self, cell: Cell<&str>, text: &str) -> Result<Option<i64>> {
        let whole = |plain: Cow<'_, str>| plain.parse().ok().or_else(|| Decimal::parse(&plain)?.as_str().parse().ok());
        Ok(self.number(cell, text)?.and_then(whole))
    }

    fn number<'a>(&self, cell: Cell<&str>, text: &'a str) -> Result<Option<Cow<'a, str>>> {
        let read = |mark| number::read(text, mark).map(|number| number.plain);
        match (cell, self.decimal) {
            (Cell::Number(_), _) => Ok(Some(text.into())),
            (_, Some(mark)) => Ok(read(mark)),
            _ if !self.doubts_points && !text.contains(',') => Ok(read(DecimalMark::Point)),
            _ => match (read(DecimalMark::Point), read(DecimalMark::Comma)) {
                (Some(one), Some(other)) if one != other => Err(in_doubt(text, &one, &other, Setting::DECIMAL)),
                (one, other) => Ok(one.or(other)),
            },
        }
    }

    fn moment(&self, text: &str) -> Result<Option<Moment>> {
        if self.date_order.is_some() || date::begins_with_year(text) {
            let compact =
                || (text.len() == 8 && number::is_digits(text)).then(|| [&text[..4], &text[4..6], &text[6..]]);
            let text: Cow<'_, str> = compact().map_or(text.into(), |parts| parts.join("-").into());
            return Ok(date::read(&text, self.date_order.unwrap_or(DateOrder::Ymd)));
        }
        let mut readings = likely_orders(text).iter().filter_map(|order| date::read(text, *order));
        let first = readings.next();
        match first.zip(readings.find(|other| Some(*other) != first)) {
            None => Ok(first),
            Some((one, other)) => {
                Err(in_doubt(text, &one.day.to_string(), &other.day.to_string(), Setting::DATE_ORDER))
            }
        }
    }

    fn range(&self, text: &str, kind: Kind) -> Result<Option<Json>> {
        let Some((start, end)) = RANGE_MARKS.iter().find_map(|mark| text.split_once(mark)) else { return Ok(None) };
        let bound = |text| self.read(Cell::Typed(text), kind.range_bound().unwrap_or(kind));
        Ok(Some(json!({ "start": bound(start)?, "end": bound(end)? })))
    }
}

/// The orders in which a date that doesn't begin with its year may be meant. Nobody puts the month first with points,
/// and a short year comes first only with hyphens.
pub(crate) fn likely_orders(text: &str) -> &'static [DateOrder] {
    match text.chars().find(|c| !c.is_ascii_digit()) {
        Some('.') => &[DateOrder::Dmy],
        Some('-') => &[DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd],
        _ => &[DateOrder::Dmy, DateOrder::Mdy],
    }
}

/// Whether the text is a number or a date, and so not much of a header.
pub(crate) fn is_figure(text: &str) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].iter().any(|mark| number::read(text, *mark).is_some())
        || [DateOrder::Dmy, DateOrder::Mdy].iter().any(|order| date::read(text, *order).is_some())
}

pub(crate) fn boolean(text: &str) -> Option<bool> {
    boolean_among(&BOOLEANS, text)
}

fn boolean_among(words: &[(&str, &str)], text: &str) -> Option<bool> {
    let is = |word: &str| word.eq_ignore_ascii_case(text);
    words.iter().find(|(yes, no)| is(yes) || is(no)).map(|(yes, _)| is(yes))
}

fn json_or_text(text: &str) -> Result<Json> {
    json::parse(text.as_bytes()).or_else(|error| match text.starts_with(['{', '[']) {
        true => Err(Error::new(error.code(), error.message().replacen("The body", "It", 1))),
        false => Ok(text.into()),
    })
}

/// Such as `48.21, 16.37`.
fn coordinates(text: &str) -> Option<Json> {
    let (latitude, longitude) = text.split_once(',')?;
    let degrees = |text: &str| text.trim().parse::<serde_json::Number>().ok();
    Some(json!({ "latitude": degrees(latitude)?, "longitude": degrees(longitude)? }))
}

fn unfit(text: &str, kind: Kind) -> Error {
    Error::new(code::VALUE_INVALID, format!("\"{}\" is not {}.", shortened(text), kind.noun()))
}

fn in_doubt(text: &str, one: &str, other: &str, setting: Setting) -> Error {
    let [text, one, other] = [text, one, other].map(shortened);
    setting.settles(Error::new(code::VALUE_INVALID, format!("\"{text}\" is ambiguous: it could be {one} or {other}.")))
}
