//! Fibery's date-range grammar, which a filter of type `date` is written in.
//!
//! ```text
//! range  = span | "between" span "and" span | "from" span ["to" span] | "to" span
//! span   = date | "today" | "yesterday" | "tomorrow" | count period "ago"
//!        | ("last" | "this" | "previous" | "past") [count] period
//! period = "day" | "week" | "month" | "quarter" | "year", or their plurals
//! ```

use chrono::{Datelike, Days, Months, NaiveDate, Weekday};
use serde_json::Value;

use crate::protocol::Object;
use crate::scalar;

/// Whole days, both ends included.
#[derive(Clone, Copy)]
struct Span {
    first: NaiveDate,
    last: NaiveDate,
}

#[derive(Clone, Copy)]
enum Period {
    Day,
    Week,
    Months(u32),
}

/// The range as connectors get it, `{_min, _max}` without a time zone. One that is already in that form is kept.
pub(super) fn read(value: &Value, today: NaiveDate) -> Option<Value> {
    if let Value::Object(ends) = value {
        let is_end =
            |(key, end): (&String, _)| matches!(key.as_str(), "_min" | "_max") && scalar::instant(end).is_some();
        return ends.iter().all(is_end).then(|| value.clone());
    }
    let text = value.as_str()?.to_lowercase();
    let (first, last) = range(&text.split_whitespace().collect::<Vec<_>>(), today)?;
    let ends = [("_min", first, "00:00:00"), ("_max", last, "23:59:59")].into_iter();
    let ends = ends.filter_map(|(key, day, time)| Some((key.to_owned(), format!("{}T{time}", day?).into())));
    Some(Value::Object(ends.collect::<Object>()))
}

/// Of a range that moves with the day, one that begins where it does today. If its end moves, that has none.
pub(super) fn with_fixed_start(value: &Value, today: NaiveDate) -> Option<Value> {
    let (mut range, much_later) = (read(value, today)?, read(value, today.checked_add_months(Months::new(12))?)?);
    if range["_max"] != much_later["_max"] {
        range.as_object_mut()?.shift_remove("_max");
    }
    // Without a start there is nothing to fix, and an end that moves on loses nothing.
    range.get("_min").is_some().then_some(range)
}

fn range(words: &[&str], today: NaiveDate) -> Option<(Option<NaiveDate>, Option<NaiveDate>)> {
    let between = |words: &[&str], separator| {
        let at = words.iter().position(|word| *word == separator)?;
        let (first, last) = (span(&words[..at], today)?.first, span(&words[at + 1..], today)?.last);
        (first <= last).then_some((Some(first), Some(last)))
    };
    match words {
        ["between", rest @ ..] => between(rest, "and"),
        ["from", rest @ ..] if rest.contains(&"to") => between(rest, "to"),
        ["from", rest @ ..] => Some((Some(span(rest, today)?.first), None)),
        ["to", rest @ ..] => Some((None, Some(span(rest, today)?.last))),
        _ => span(words, today).map(|span| (Some(span.first), Some(span.last))),
    }
}

fn span(words: &[&str], today: NaiveDate) -> Option<Span> {
    let one_day = |day| Span { first: day, last: day };
    let span = match words {
        ["today"] => one_day(today),
        ["yesterday"] => one_day(today.pred_opt()?),
        ["tomorrow"] => one_day(today.succ_opt()?),
        [count, period, "ago"] => one_day(Period::parse(period)?.start_before(today, count.parse().ok()?)?),
        [keyword @ ("last" | "this" | "previous" | "past"), rest @ ..] => {
            let (count, period) = match rest {
                [period] => (1, Period::parse(period)?),
                [count, period] => (count.parse().ok().filter(|count| *count > 0)?, Period::parse(period)?),
                _ => return None,
            };
            if *keyword == "past" {
                Span { first: today.checked_sub_days(Days::new(u64::from(count) * period.days() - 1))?, last: today }
            } else {
                Span { first: period.start_before(today, count)?, last: period.start_before(today, 0)?.pred_opt()? }
            }
        }
        _ => one_day(date(&words.join(" "))?),
    };
    (span.first.year() >= 1).then_some(span)
}

fn date(text: &str) -> Option<NaiveDate> {
    let spaced = text.replace('-', " ");
    let read =
        |format| NaiveDate::parse_from_str(&spaced, format).ok().filter(|day| (1000..=9999).contains(&day.year()));
    ["%Y %m %d", "%d %m %Y", "%d %B %Y"].into_iter().find_map(read)
}

impl Period {
    fn parse(word: &str) -> Option<Self> {
        match word.strip_suffix('s').unwrap_or(word) {
            "day" => Some(Self::Day),
            "week" => Some(Self::Week),
            "month" => Some(Self::Months(1)),
            "quarter" => Some(Self::Months(3)),
            "year" => Some(Self::Months(12)),
            _ => None,
        }
    }

    /// Its length when it isn't aligned to the calendar.
    fn days(self) -> u64 {
        match self {
            Self::Day => 1,
            Self::Week => 7,
            Self::Months(12) => 365,
            Self::Months(months) => 30 * u64::from(months),
        }
    }

    /// The first day of the calendar period `count` periods before the one that holds `day`.
    fn start_before(self, day: NaiveDate, count: u32) -> Option<NaiveDate> {
        match self {
            Self::Day => day.checked_sub_days(Days::new(count.into())),
            Self::Week => day.week(Weekday::Mon).checked_first_day()?.checked_sub_days(Days::new(7 * u64::from(count))),
            Self::Months(length) => {
                let back = length.checked_mul(count)?.checked_add(day.month0() % length)?;
                day.with_day(1)?.checked_sub_months(Months::new(back))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    /// The two ends' days, as seen on Wednesday 14 May 2031.
    fn days(text: &str) -> Option<String> {
        let range = read(&json!(text), "2031-05-14".parse().unwrap())?;
        Some(["_min", "_max"].map(|end| range[end].as_str().map_or("", |end| &end[..10])).join(".."))
    }

    #[test]
    fn each_form_of_the_grammar_is_read() {
        for (text, expected) in [
            ("today", "2031-05-14..2031-05-14"),
            ("Yesterday", "2031-05-13..2031-05-13"),
            ("03-February-2030", "2030-02-03..2030-02-03"),
            ("3 feb 2030", "2030-02-03..2030-02-03"),
            ("03-02-2030", "2030-02-03..2030-02-03"),
            ("03 02 2030", "2030-02-03..2030-02-03"),
            ("2030-02-03", "2030-02-03..2030-02-03"),
            ("last week", "2031-05-05..2031-05-11"),
            ("this week", "2031-05-05..2031-05-11"),
            ("last 2 days", "2031-05-12..2031-05-13"),
            ("previous 3 months", "2031-02-01..2031-04-30"),
            ("previous quarter", "2031-01-01..2031-03-31"),
            ("last year", "2030-01-01..2030-12-31"),
            ("past month", "2031-04-15..2031-05-14"),
            ("BETWEEN 5 quarters ago AND 1 month ago", "2030-01-01..2031-04-01"),
            ("between last year and today", "2030-01-01..2031-05-14"),
            ("from 9 Mar 2029", "2029-03-09.."),
            ("to last month", "..2031-04-30"),
            ("from 2 weeks ago to tomorrow", "2031-04-28..2031-05-15"),
        ] {
            assert_eq!(days(text).as_deref(), Some(expected), "{text}");
        }
    }

    #[test]
    fn a_day_runs_from_its_start_to_its_end() {
        let range = json!({"_min": "2031-05-14T00:00:00", "_max": "2031-05-14T23:59:59"});
        assert_eq!(read(&json!("today"), "2031-05-14".parse().unwrap()), Some(range.clone()));
        assert_eq!(read(&range, NaiveDate::MIN), Some(range));
    }

    #[test]
    fn a_range_that_moves_is_fixed_at_its_start_and_left_open() {
        let fixed = |text: &str| with_fixed_start(&json!(text), "2031-05-14".parse().unwrap());
        assert_eq!(fixed("past 2 weeks"), Some(json!({"_min": "2031-05-01T00:00:00"})));
        assert_eq!(fixed("3 feb 2030"), Some(json!({"_min": "2030-02-03T00:00:00", "_max": "2030-02-03T23:59:59"})));
        assert_eq!(fixed("to yesterday"), None);
    }

    #[test]
    fn nonsense_is_refused() {
        let nonsense = "|last|last 0 weeks|last 4000000000 years|past 9999 years|31-02-2030|3-2-30|between today|\
                        between today and yesterday|from|next week";
        for text in nonsense.split('|') {
            assert_eq!(days(text), None, "{text}");
        }
    }
}
