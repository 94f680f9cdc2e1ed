//! Counts replies by route and status. Counting one is an atomic addition.

use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use actix_web::http::StatusCode;

const STATUSES: Range<u16> = 100..600;

/// Of one route. They take no room until it is first asked for.
#[derive(Default)]
pub(crate) struct StatusCounts(OnceLock<Box<[AtomicU64]>>);

impl StatusCounts {
    pub(crate) fn count(&self, status: StatusCode) {
        let counts = self.0.get_or_init(|| STATUSES.map(|_| AtomicU64::new(0)).collect());
        if let Some(count) = counts.get(usize::from(status.as_u16() - STATUSES.start)) {
            count.fetch_add(1, Relaxed);
        }
    }

    /// Each status that has been given, with how often.
    pub(crate) fn read(&self) -> impl Iterator<Item = (u16, u64)> {
        let counts = self.0.get().into_iter().flatten().map(|count| count.load(Relaxed));
        STATUSES.zip(counts).filter(|(_, count)| *count > 0)
    }
}

#[derive(Debug)]
pub(crate) struct RequestCount {
    pub(crate) method: &'static str,
    /// The pattern, never the path.
    pub(crate) route: &'static str,
    pub(crate) status: u16,
    pub(crate) count: u64,
}
