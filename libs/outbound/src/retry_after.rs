//! Reads the `Retry-After` header, which holds either seconds or a date.

use std::time::Duration;

use chrono::{DateTime, Utc};

pub(crate) fn parse(value: &str, now: DateTime<Utc>) -> Option<Duration> {
    let value = value.trim();
    if let Ok(seconds) = value.parse() {
        return Duration::try_from_secs_f64(seconds).ok();
    }
    let date = DateTime::parse_from_rfc2822(value).ok()?;
    Some((date.to_utc() - now).to_std().unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_seconds_and_dates() {
        let now = "2031-05-06T07:00:00Z".parse().unwrap();
        for (value, millis) in [
            ("120", Some(120_000)),
            (" 0 ", Some(0)),
            ("1.5", Some(1_500)),
            ("Tue, 06 May 2031 07:00:30 GMT", Some(30_000)),
            ("Mon, 05 May 2031 07:00:00 GMT", Some(0)),
            ("-3", None),
            ("NaN", None),
            ("1e400", None),
            ("soon", None),
        ] {
            assert_eq!(parse(value, now), millis.map(Duration::from_millis), "{value}");
        }
    }
}
