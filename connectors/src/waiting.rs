//! How long to wait for a source: after a passing failure, and when it asks us to try later, as one with a quota does.

use std::time::Duration;

use ramie_domain::Error;

use crate::limits;

/// A source's request to be asked again later.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct TryLater {
    /// Its `Retry-After`.
    pub(crate) after: Option<Duration>,
}

impl TryLater {
    /// How long to wait after `waits` waits that brought nothing, or `None` if it is time to give up.
    pub(crate) fn wait(self, waits: u32) -> Option<Duration> {
        const WAITS_AS_ASKED: u32 = 20;
        let wait = match (self.after, waits.checked_sub(WAITS_AS_ASKED)) {
            (None, _) => backoff(waits, limits::LONGEST_WAIT),
            (Some(after), None) => after,
            // It keeps naming too short a time, which would use up the waits before its quota is renewed.
            (Some(after), Some(further)) => after.max(backoff(further, limits::LONGEST_WAIT)),
        };
        (waits < limits::WAITS).then_some(wait)
    }

    pub(crate) fn note_in(self, error: Error) -> Error {
        error.with_data("tryLater", true).with_data("retryAfter", self.after.map(|after| after.as_secs_f64()))
    }

    pub(crate) fn noted_in(error: &Error) -> Option<Self> {
        let seconds = error.data("retryAfter")?.as_f64();
        Some(Self { after: seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()) })
    }
}

/// It doubles with each wait. Chance keeps the syncs that failed together from coming back together.
pub(crate) fn backoff(waits: u32, longest: Duration) -> Duration {
    let doubled = limits::FIRST_BACKOFF.saturating_mul(2_u32.saturating_pow(waits));
    doubled.mul_f64(rand::random_range(1.0..1.2)).min(longest)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_source_that_names_no_time_is_asked_often_at_first_and_for_over_a_day() {
        let waits = Vec::from_iter((0..).map_while(|waits| TryLater { after: None }.wait(waits)));
        assert_eq!(waits[0].as_secs(), 1);
        assert_eq!(waits.iter().max(), Some(&limits::LONGEST_WAIT));
        assert!(waits.iter().sum::<Duration>() > limits::LONGEST_ASKED_WAIT);
    }

    #[test]
    fn a_source_that_always_says_now_is_given_hours_and_then_given_up() {
        let waits = Vec::from_iter((0..).map_while(|waits| TryLater { after: Some(Duration::ZERO) }.wait(waits)));
        assert_eq!((waits.len(), waits[19]), (120, Duration::ZERO));
        assert!(waits.iter().sum::<Duration>() > Duration::from_secs(20 * 3600));
    }
}
