//! Reads the dates in items: those that `scalar` reads, and those that JavaScript writes for people.

use chrono::{DateTime, Datelike, FixedOffset, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use serde_json::Value;

use crate::scalar;

const TWELVE_HOURS: &[&str] = &["%I:%M:%S %p", "%I:%M %p"];
const ANY_CLOCK: &[&str] = &["%I:%M:%S %p", "%I:%M %p", "%H:%M:%S", "%H:%M"];

/// What `toLocaleString` writes, where the order of day and month is beyond doubt.
const PLAIN_DATES: [&str; 5] = ["%Y/%m/%d", "%d.%m.%Y", "%B %d, %Y", "%d %B %Y", "%a %b %d %Y"];

/// Without an offset, a time is in UTC.
pub(super) fn instant(value: &Value) -> Option<DateTime<Utc>> {
    scalar::instant(value).or_else(|| {
        let text = value.as_str()?.trim();
        let instant = with_offset(text).map(|it| it.to_utc()).or_else(|| Some(for_people(text)?.and_utc()))?;
        (1..=9999).contains(&instant.year()).then_some(instant)
    })
}

/// The day as it is written, whatever day it then is in UTC.
pub(super) fn day(value: &Value) -> Option<NaiveDate> {
    let (instant, text) = (instant(value)?, value.as_str().unwrap_or_default().trim());
    let written = NaiveDate::parse_and_remainder(text, "%Y-%m-%d").ok().map(|(date, _)| date);
    Some(written.or_else(|| Some(with_offset(text)?.date_naive())).unwrap_or(instant.date_naive()))
}

/// As in an email, or as `Date.toString` writes it, with the zone's name at its end.
fn with_offset(text: &str) -> Option<DateTime<FixedOffset>> {
    let of_javascript = || DateTime::parse_from_str(text.split(" (").next()?, "%a %b %d %Y %H:%M:%S GMT%z").ok();
    DateTime::parse_from_rfc2822(text).ok().or_else(of_javascript)
}

fn for_people(text: &str) -> Option<NaiveDateTime> {
    // A year of two digits could be in any century.
    let read = |date: &str, clocks: &[&str]| {
        let (date, rest) = NaiveDate::parse_and_remainder(text, date).ok().filter(|(it, _)| it.year() >= 1000)?;
        let rest = rest.trim_start_matches([',', ' ']).trim_start_matches("at ");
        let time = clocks.iter().find_map(|clock| NaiveTime::parse_from_str(rest, clock).ok());
        Some(date.and_time(time.or(rest.is_empty().then_some(NaiveTime::MIN))?))
    };
    // Those who put the day first pad it, count 24 hours or write `am`. Their dates are not guessed at.
    let is_american = text.ends_with("AM") || text.ends_with("PM") || !text.split('/').any(|it| it.starts_with('0'));
    let american = || read("%m/%d/%Y", TWELVE_HOURS).filter(|_| is_american && !text.ends_with('m'));
    PLAIN_DATES.iter().find_map(|date| read(date, ANY_CLOCK)).or_else(american)
}
