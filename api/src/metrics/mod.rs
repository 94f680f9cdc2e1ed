//! What the server tells Prometheus. Only requests and commands are counted as they happen; the rest is looked up for
//! each scrape. Labels hold no text of a user's.

mod requests;

use std::fmt;

use prometheus_client::collector::Collector;
use prometheus_client::encoding::{DescriptorEncoder, NoLabelSet, prometheus_text};
use prometheus_client::metrics::MetricType;
use prometheus_client::registry::Registry;
use ramie_connectors::host::{RunState, SyncHealth};
use ramie_domain::{Error, Result};
use ramie_engine::{Histogram, PoolUsage};
use ramie_webhooks::{Lag, State};

pub(crate) use self::requests::{RequestCount, StatusCounts};

pub(crate) const CONTENT_TYPE: &str = prometheus_text::CONTENT_TYPE;

/// A gauge's name and help, and its value for one thing, if that has any.
type Gauge<T> = (&'static str, &'static str, fn(&T) -> Option<f64>);

const POOL_GAUGES: &[Gauge<PoolUsage>] = &[
    ("pool_size", "Places in the pool.", |pool| Some(pool.size as f64)),
    ("pool_in_use", "Places that are taken.", |pool| Some(pool.in_use as f64)),
    ("pool_waiting", "Requests that wait for a place.", |pool| Some(pool.waiting as f64)),
];

const WEBHOOK_GAUGES: &[Gauge<Lag>] = &[
    ("webhook_active", "1 unless it is paused or disabled.", |lag| Some(f64::from(lag.state == State::Active))),
    ("webhook_pending_changes", "Changes that it has yet to go through.", |lag| Some(lag.pending as f64)),
    ("webhook_lag_seconds", "The age of the oldest of those changes.", |lag| Some(lag.age.as_secs_f64())),
];

const SYNC_GAUGES: &[Gauge<SyncHealth>] = &[
    ("sync_running", "1 while it has a run.", |sync| Some(f64::from(sync.is_running))),
    ("sync_last_run_failed", "1 if the last run that ended has failed.", |sync| {
        Some(f64::from(sync.last_outcome == Some(RunState::Failed)))
    }),
    ("sync_last_success_timestamp_seconds", "When the last good run of those that are kept ended.", |sync| {
        sync.last_success.map(|at| at.timestamp() as f64)
    }),
    ("sync_waiting_events", "Events that it has yet to apply.", |sync| Some(sync.waiting_events as f64)),
];

#[derive(Debug)]
pub(crate) struct Metrics {
    pub(crate) requests: Vec<RequestCount>,
    pub(crate) commands: Vec<Histogram>,
    pub(crate) pools: Vec<PoolUsage>,
    pub(crate) webhooks: Vec<Lag>,
    pub(crate) syncs: Vec<SyncHealth>,
}

impl Metrics {
    pub(crate) fn into_text(self) -> Result<String> {
        let (mut registry, mut text) = (Registry::with_prefix("ramie"), String::new());
        registry.register_collector(Box::new(self));
        prometheus_text::encode(&mut text, &registry).map_err(Error::internal)?;
        Ok(text)
    }
}

impl Collector for Metrics {
    fn encode(&self, mut encoder: DescriptorEncoder) -> fmt::Result {
        let mut family = encoder.encode_descriptor("http_requests", "Requests answered.", None, MetricType::Counter)?;
        for RequestCount { method, route, status, count } in &self.requests {
            let status = status.to_string();
            let labels = [("method", *method), ("route", *route), ("status", status.as_str())];
            family.encode_family(&labels)?.encode_counter::<NoLabelSet, _, u64>(count, None)?;
        }

        let help = "From the start of a command to its outcome, with any wait and commit.";
        let mut family = encoder.encode_descriptor("command_duration_seconds", help, None, MetricType::Histogram)?;
        for Histogram { kind, seconds, buckets } in &self.commands {
            let (labels, count) = ([("command", *kind)], buckets.iter().map(|(_, count)| count).sum());
            family.encode_family(&labels)?.encode_histogram::<NoLabelSet>(*seconds, count, buckets, None)?;
        }

        encode_gauges(&mut encoder, POOL_GAUGES, &self.pools, |pool| ("pool", pool.name.to_owned()))?;
        encode_gauges(&mut encoder, WEBHOOK_GAUGES, &self.webhooks, |lag| ("webhook", lag.webhook.to_string()))?;
        encode_gauges(&mut encoder, SYNC_GAUGES, &self.syncs, |sync| ("sync", sync.id.to_string()))
    }
}

fn encode_gauges<T>(
    encoder: &mut DescriptorEncoder,
    gauges: &[Gauge<T>],
    things: &[T],
    label: fn(&T) -> (&'static str, String),
) -> fmt::Result {
    for (name, help, value) in gauges {
        let mut family = encoder.encode_descriptor(name, help, None, MetricType::Gauge)?;
        for (labels, value) in things.iter().filter_map(|thing| Some(([label(thing)], value(thing)?))) {
            family.encode_family(&labels)?.encode_gauge(&value)?;
        }
    }
    Ok(())
}
