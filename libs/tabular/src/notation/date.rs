//! Dates and times as people write them. A time without a zone is in UTC.

use chrono::{DateTime, Datelike, Month, NaiveDate, NaiveTime, TimeDelta, Utc, Weekday};

use super::number::is_digits;
use crate::DateOrder;

const LONGEST_TEXT: usize = 64;
/// A year of two digits is in the 1900s from this one on, as POSIX has it.
const CENTURY_TURN: i32 = 69;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Moment {
    /// As it is written, whatever the zone.
    pub(crate) day: NaiveDate,
    pub(crate) instant: DateTime<Utc>,
    pub(crate) has_time: bool,
}

/// Whether the text is the same date in any [`DateOrder`].
pub(crate) fn begins_with_year(text: &str) -> bool {
    text.get(..4).is_some_and(is_digits)
}

/// Whether a date, or a range of them, has a time other than midnight.
pub(super) fn has_time_of_day(text: &str) -> bool {
    let clocks =
        text.split(|c: char| !c.is_ascii_digit() && !":+-".contains(c)).filter_map(|it| it.split(['+', '-']).next());
    clocks.filter(|clock| clock.contains(':')).any(|clock| clock.contains(|c| c != '0' && c != ':'))
}

pub(super) fn is_finer_than_millis(text: &str) -> bool {
    let fractions = text.split(':').skip(2).filter_map(|seconds| seconds.get(2..)?.strip_prefix(['.', ',']));
    fractions.flat_map(|fraction| fraction.bytes().take_while(u8::is_ascii_digit).skip(3)).any(|digit| digit != b'0')
}

pub(crate) fn read(text: &str, order: DateOrder) -> Option<Moment> {
    if text.len() > LONGEST_TEXT {
        return None;
    }
    let (date, time) = match text.find(':') {
        Some(colon) => text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len()),
        None => (text, ""),
    };
    let date = if time.is_empty() { date } else { date.strip_suffix(['T', 't', ' '])?.trim_end_matches(" at") };
    let day = read_day(date.trim_end_matches([' ', ',']), order)?;
    let (time_of_day, offset) = if time.is_empty() { (NaiveTime::MIN, TimeDelta::zero()) } else { read_time(time)? };
    let instant = day.and_time(time_of_day).and_utc().checked_sub_signed(offset)?;
    let is_in_range = [day.year(), instant.year()].iter().all(|year| (1..=9999).contains(year));
    is_in_range.then_some(Moment { day, instant, has_time: !time.is_empty() })
}

fn read_day(text: &str, order: DateOrder) -> Option<NaiveDate> {
    let mut words = text.split(['-', '/', '.', ' ', ',', '年', '月', '日']).filter(|word| !word.is_empty()).peekable();
    words.next_if(|word| word.starts_with(char::is_alphabetic) && word.parse::<Weekday>().is_ok());
    let (Some(first), Some(second), Some(third), None) = (words.next(), words.next(), words.next(), words.next())
    else {
        return None;
    };
    if let Some(month) = month_named(first) {
        return day_of(third, month, second);
    }
    if let Some(month) = month_named(second) {
        let is_year_first = first.len() == 4 && is_digits(first);
        return if is_year_first { day_of(first, month, third) } else { day_of(third, month, first) };
    }

    let mark = text.chars().find(|c| !c.is_ascii_digit() && *c != ' ').filter(|c| "-/.年".contains(*c))?;
    // A version, such as 1.2.10, has neither four digits for a year nor two for each part.
    let is_version = mark == '.' && first.len() != 4 && third.len() != 4 && text.len() != "31.12.99".len();
    if is_version || (mark != '年' && text.matches(mark).count() < 2) {
        return None;
    }
    let (year, month, day) = match order {
        _ if first.len() == 4 => (first, second, third),
        DateOrder::Dmy => (third, second, first),
        DateOrder::Mdy => (third, first, second),
        DateOrder::Ymd => (first, second, third),
    };
    day_of(year, small_number(month)?, day)
}

fn day_of(year: &str, month: u32, day: &str) -> Option<NaiveDate> {
    let number: i32 = year.parse().ok().filter(|_| is_digits(year))?;
    let year = match year.len() {
        4 => number,
        2 => number + if number < CENTURY_TURN { 2000 } else { 1900 },
        _ => return None,
    };
    let day = ["st", "nd", "rd", "th"].iter().find_map(|ending| day.strip_suffix(ending)).unwrap_or(day);
    NaiveDate::from_ymd_opt(year, month, small_number(day)?)
}

fn month_named(word: &str) -> Option<u32> {
    let word = if word.eq_ignore_ascii_case("sept") { "sep" } else { word };
    word.starts_with(char::is_alphabetic).then(|| word.parse::<Month>().ok()).flatten().map(|m| m.number_from_month())
}

fn small_number(text: &str) -> Option<u32> {
    text.parse().ok().filter(|_| text.len() <= 2 && is_digits(text))
}

/// The time of day, and its zone's offset.
fn read_time(text: &str) -> Option<(NaiveTime, TimeDelta)> {
    let (clock, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && !":.,".contains(c)).unwrap_or(text.len()));
    let (clock, fraction) = clock.split_once(['.', ',']).unwrap_or((clock, "0"));
    let mut parts = clock.splitn(3, ':').map(small_number);
    let (hour, minute, second) = (parts.next()??, parts.next()??, parts.next().unwrap_or(Some(0))?);
    let millis = fraction.bytes().chain(*b"00").take(3).filter(u8::is_ascii_digit);
    let millis = is_digits(fraction).then(|| millis.fold(0, |sum, digit| sum * 10 + u32::from(digit - b'0')))?;

    let rest = rest.trim_start();
    let (hour, zone) = match rest.split_at_checked(2) {
        Some((half, zone)) if half.eq_ignore_ascii_case("am") && hour <= 12 => (hour % 12, zone),
        Some((half, zone)) if half.eq_ignore_ascii_case("pm") && hour <= 12 => (hour % 12 + 12, zone),
        _ => (hour, rest),
    };
    Some((NaiveTime::from_hms_milli_opt(hour, minute, second, millis)?, read_zone(zone.trim_start())?))
}

fn read_zone(text: &str) -> Option<TimeDelta> {
    let offset = ["UTC", "GMT", "Z", "z"].iter().find_map(|name| text.strip_prefix(name)).unwrap_or(text);
    let (sign, digits) = match offset.split_at_checked(1) {
        None if offset.is_empty() => return Some(TimeDelta::zero()),
        Some(("+", digits)) => (1, digits),
        Some(("-", digits)) => (-1, digits),
        _ => return None,
    };
    let (hours, minutes) = digits.split_once(':').or(digits.split_at_checked(2)).unwrap_or((digits, ""));
    let (hours, minutes) = (small_number(hours)?, if minutes.is_empty() { 0 } else { small_number(minutes)? });
    (hours < 24 && minutes < 60).then(|| TimeDelta::minutes(sign * i64::from(hours * 60 + minutes)))
}
