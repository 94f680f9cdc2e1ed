//! How long commands have taken. Noting a time is two atomic additions.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;
use std::time::Duration;

use ramie_domain::Result;
use ramie_domain::command::{Call, Command, EntityCommand, ReadCommand};

/// The upper ends of the buckets.
const BOUNDS: [f64; 16] =
    [0.000_25, 0.000_5, 0.001, 0.002_5, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1.0, 2.5, 10.0, 30.0, f64::INFINITY];

#[derive(Clone, Copy)]
enum Kind {
    Query,
    Create,
    Update,
    Delete,
    Restore,
    Collection,
    CreateOrUpdate,
    Batch,
    SchemaQuery,
    SchemaChange,
    Access,
}

/// In the order of [`Kind`].
const NAMES: [&str; Kind::Access as usize + 1] = [
    "query",
    "create",
    "update",
    "delete",
    "restore",
    "collection",
    "create-or-update",
    "batch",
    "schema-query",
    "schema-change",
    "access",
];

impl Kind {
    fn of(command: &Command) -> Self {
        match command {
            Command::Read(ReadCommand::Query(_) | ReadCommand::Explain(_)) => Self::Query,
            Command::Entity(EntityCommand::Create(_)) => Self::Create,
            Command::Entity(EntityCommand::Update(..)) => Self::Update,
            Command::Entity(EntityCommand::Delete { .. }) => Self::Delete,
            Command::Entity(EntityCommand::Restore { .. }) => Self::Restore,
            Command::Entity(EntityCommand::Collection(_)) => Self::Collection,
            Command::Entity(EntityCommand::Upsert(_)) => Self::CreateOrUpdate,
            Command::Batch(_) => Self::Batch,
            Command::Read(ReadCommand::Schema { .. }) => Self::SchemaQuery,
            Command::Schema(_) => Self::SchemaChange,
            Command::Read(ReadCommand::Access(_)) | Command::Access(_) => Self::Access,
        }
    }
}

#[derive(Debug, Default)]
struct Tally {
    counts: [AtomicU64; BOUNDS.len()],
    micros: AtomicU64,
}

#[derive(Debug, Default)]
pub struct CommandTimes([Tally; NAMES.len()]);

/// The times of one kind of command since the node started.
#[derive(Debug)]
pub struct Histogram {
    pub kind: &'static str,
    pub seconds: f64,
    /// Each bucket's upper end in seconds, with how many times lie between that and the end before.
    pub buckets: Vec<(f64, u64)>,
}

impl CommandTimes {
    /// Calls that share a commit have each waited for all of it.
    pub(super) fn note(&self, calls: &[Result<Call>], elapsed: Duration) {
        let bucket = BOUNDS.partition_point(|bound| *bound < elapsed.as_secs_f64());
        for call in calls.iter().flatten() {
            let tally = &self.0[Kind::of(&call.command) as usize];
            tally.counts[bucket].fetch_add(1, Relaxed);
            tally.micros.fetch_add(elapsed.as_micros() as u64, Relaxed);
        }
    }

    pub fn histograms(&self) -> Vec<Histogram> {
        let histogram = |(kind, tally): (&'static str, &Tally)| Histogram {
            kind,
            seconds: Duration::from_micros(tally.micros.load(Relaxed)).as_secs_f64(),
            buckets: BOUNDS.into_iter().zip(tally.counts.iter().map(|count| count.load(Relaxed))).collect(),
        };
        NAMES.into_iter().zip(&self.0).map(histogram).collect()
    }
}
