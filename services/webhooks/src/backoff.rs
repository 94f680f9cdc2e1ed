//! When to try a change again, and when to give up.

use std::time::Duration;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

use crate::limits;

/// The wait after each failure in a row. The last one repeats.
const WAIT_SECONDS: [u64; 8] = [1, 2, 5, 30, 120, 600, 1800, 3600];
/// Spreads out the webhooks that one outage has stopped together.
const JITTER: f64 = 0.15;

/// The state of a webhook whose last try failed. Its serde form is stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Backoff {
    failures: usize,
    failing_since: DateTime<Utc>,
    pub(crate) next_try: DateTime<Utc>,
}

impl Backoff {
    /// After one more failure. `None` means to give up.
    pub(crate) fn next(previous: Option<Self>, now: DateTime<Utc>, retry_after: Option<Duration>) -> Option<Self> {
        let (failures, failing_since) =
            previous.map_or((0, now), |previous| (previous.failures, previous.failing_since));
        let usual = Duration::from_secs(WAIT_SECONDS[failures.min(WAIT_SECONDS.len() - 1)]);
        let usual = usual.mul_f64(rand::random_range(1.0 - JITTER..1.0 + JITTER));
        let wait = usual.max(retry_after.unwrap_or_default().min(limits::RETRY_AFTER));
        (now < failing_since + limits::FAILING_TIME).then(|| Self {
            failures: failures + 1,
            failing_since,
            next_try: now + wait,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The wait after each failure, in seconds, until the webhook is given up.
    fn waits(retry_after: Option<Duration>) -> Vec<f64> {
        let (mut now, mut backoff, mut waits) = (DateTime::UNIX_EPOCH, None, Vec::new());
        while let Some(next) = Backoff::next(backoff, now, retry_after) {
            waits.push((next.next_try - now).as_seconds_f64());
            (now, backoff) = (next.next_try, Some(next));
        }
        waits
    }

    #[test]
    fn waits_grow_to_an_hour_and_end_after_three_days() {
        let waits = waits(None);
        let usual = [1.0, 2.0, 5.0, 30.0, 120.0, 600.0, 1800.0].into_iter().chain(std::iter::repeat(3600.0));
        for (wait, usual) in waits.iter().zip(usual) {
            assert!((0.8..1.2).contains(&(wait / usual)), "{wait} s is not about {usual} s");
        }
        assert!(waits[10..].windows(2).any(|pair| pair[0] != pair[1]), "there is no jitter");
        assert!((72.0..73.2).contains(&(waits.iter().sum::<f64>() / 3600.0)));
    }

    #[test]
    fn retry_after_lengthens_a_wait_up_to_a_day_and_never_shortens_it() {
        assert_eq!(waits(Some(Duration::from_secs(90)))[..4], [90.0; 4]);
        assert_eq!(waits(Some(Duration::MAX)), [86_400.0; 3]);
        assert!(waits(Some(Duration::ZERO))[0] > 0.8);
    }
}
