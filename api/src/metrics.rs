//! What the server tells Prometheus. Only requests and commands are counted as they happen; the rest is looked up for
//! each scrape. Labels hold no text of a user's.

use std::sync::atomic::AtomicU64;

use prometheus_client::encoding::{EncodeLabelSet, prometheus_text};
use prometheus_client::metrics::counter::Counter;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge;
use prometheus_client::registry::Registry;
use ramie_admission::Usage;
use ramie_connectors::host::{RunState, SyncHealth};
use ramie_domain::{Error, Result};
use ramie_engine::CommandTimes;
use ramie_webhooks::{Lag, State};

pub(crate) const CONTENT_TYPE: &str = prometheus_text::CONTENT_TYPE;

pub(crate) type RequestCounts = Family<Answered, Counter>;

#[derive(Debug, Clone, PartialEq, Eq, Hash, EncodeLabelSet)]
pub(crate) struct Answered {
    pub(crate) method: &'static str,
    /// The pattern, never the path.
    pub(crate) route: &'static str,
    pub(crate) status: u16,
}

/// A gauge's name and help, and its value for one thing, if that has any.
type Gauge<T> = (&'static str, &'static str, fn(&T) -> Option<f64>);

const POOL_GAUGES: &[Gauge<Usage>] = &[
    ("pool_size", "Places in the pool", |pool| Some(pool.size as f64)),
    ("pool_in_use", "Places that are taken", |pool| Some(pool.in_use as f64)),
    ("pool_waiting", "Requests that wait for a place", |pool| Some(pool.waiting as f64)),
];

const INDEX_GAUGES: &[Gauge<(&str, i64)>] =
    &[("index_pending_changes", "Changes that it has yet to take in", |(_, lag)| Some(*lag as f64))];

const WEBHOOK_GAUGES: &[Gauge<Lag>] = &[
    ("webhook_active", "1 unless it is paused or disabled", |lag| Some(f64::from(lag.state == State::Active))),
    ("webhook_pending_changes", "Changes that it has yet to go through", |lag| Some(lag.pending as f64)),
    ("webhook_lag_seconds", "The age of the oldest of those changes", |lag| Some(lag.age.as_secs_f64())),
];

const SYNC_GAUGES: &[Gauge<SyncHealth>] = &[
    ("sync_running", "1 while it has a run", |sync| Some(f64::from(sync.is_running))),
    ("sync_last_run_failed", "1 if the last run that ended has failed", |sync| {
        Some(f64::from(sync.last_outcome == Some(RunState::Failed)))
    }),
    ("sync_last_success_timestamp_seconds", "When the last good run of those that are kept ended", |sync| {
        sync.last_success.map(|at| at.timestamp() as f64)
    }),
    ("sync_waiting_events", "Events that it has yet to apply", |sync| Some(sync.waiting_events as f64)),
];

pub(crate) struct Metrics {
    pub(crate) requests: RequestCounts,
    pub(crate) commands: CommandTimes,
    pub(crate) pools: Vec<Usage>,
    pub(crate) indexes: Vec<(&'static str, i64)>,
    pub(crate) webhooks: Vec<Lag>,
    pub(crate) syncs: Vec<SyncHealth>,
}

impl Metrics {
    pub(crate) fn into_text(self) -> Result<String> {
        let (mut registry, mut text) = (Registry::with_prefix("ramie"), String::new());
        registry.register("http_requests", "Requests answered", self.requests);
        let help = "From the start of a command to its outcome, with any wait and commit";
        registry.register("command_duration_seconds", help, self.commands);
        register(&mut registry, POOL_GAUGES, &self.pools, |pool| ("pool", pool.name.to_owned()));
        register(&mut registry, INDEX_GAUGES, &self.indexes, |(name, _)| ("index", (*name).to_owned()));
        register(&mut registry, WEBHOOK_GAUGES, &self.webhooks, |lag| ("webhook", lag.webhook.to_string()));
        register(&mut registry, SYNC_GAUGES, &self.syncs, |sync| ("sync", sync.id.to_string()));
        prometheus_text::encode(&mut text, &registry).map_err(Error::internal)?;
        Ok(text)
    }
}

fn register<T>(registry: &mut Registry, gauges: &[Gauge<T>], things: &[T], label: fn(&T) -> (&'static str, String)) {
    for (name, help, value) in gauges {
        let family = Family::<_, gauge::Gauge<f64, AtomicU64>>::default();
        for (labels, value) in things.iter().filter_map(|thing| Some(([label(thing)], value(thing)?))) {
            family.get_or_create(&labels).set(value);
        }
        registry.register(*name, *help, family);
    }
}
