//! The bounds on what a connector may ask of us. A connector is someone else's program, and may be broken or hostile.

use std::time::Duration;

/// A page of data, after gzip is undone.
pub const PAGE_BYTES: usize = 64 << 20;

/// Any other JSON reply.
pub const REPLY_BYTES: usize = 16 << 20;

/// A logo.
pub const LOGO_BYTES: usize = 1 << 20;

/// How much of a failure's body is read.
pub const FAILURE_BYTES: usize = 64 << 10;

/// How much of a failure's message is shown, in characters.
pub const MESSAGE_CHARS: usize = 1_000;

/// The default time for a page of data.
pub const PAGE_TIME: Duration = Duration::from_secs(120);

/// The time for a call that someone may be waiting on: the manifest, validation and OAuth.
pub const PROMPT_TIME: Duration = Duration::from_secs(20);

/// The time to download one file.
pub const FILE_TIME: Duration = Duration::from_secs(15 * 60);

/// How often a page is asked for again, by default.
pub const RETRIES: u32 = 5;

/// How often the calls that come before a run's first page are made again.
pub const SETUP_RETRIES: u32 = 2;

/// The wait before the first retry. It doubles each time.
pub const FIRST_BACKOFF: Duration = Duration::from_secs(1);

/// The longest wait before a retry, unless a source asks a run for a longer one.
pub const LONGEST_WAIT: Duration = Duration::from_secs(15 * 60);

/// The longest `Retry-After` that a run waits out: enough for a daily quota.
pub const LONGEST_ASKED_WAIT: Duration = Duration::from_secs(25 * 60 * 60);

/// How often in a row a run waits for a source that asks it to try later. Without `Retry-After`, that is over a day.
pub const WAITS: u32 = 120;

/// How often in a row it waits for a page's files, before it goes on without them.
pub const WAITS_FOR_FILES: u32 = 20;

/// A run that has to wait longer gives its place to other syncs meanwhile.
pub const WAIT_IN_PLACE: Duration = Duration::from_secs(60);

/// Pages of one type in one run.
pub const PAGES: usize = 100_000;

/// Pages that bring new items under a `nextPageConfig` that an earlier page had.
pub const REPEATED_POSITIONS: usize = 1_000;

/// Pages in a row with no items.
pub const EMPTY_PAGES: usize = 1_000;

/// Pages in a row with the very same items.
pub const IDENTICAL_PAGES: usize = 50;

/// Types in one sync.
pub const TYPES: usize = 500;

/// An item's id, a relation's key or an option's name, in bytes. PostgreSQL must fit it in an index entry.
pub const KEY_BYTES: usize = 2_000;

/// The name of a type or a field, in bytes. A longer one is cut, since an enum's name holds two and two spaces'.
pub const NAME_BYTES: usize = 400;

/// The files that one run downloads at once.
pub const DOWNLOADS_AT_ONCE: usize = 4;

/// The time that a user has to give consent in an OAuth flow.
pub const OAUTH_TIME: Duration = Duration::from_secs(15 * 60);

/// Items in one transaction. A longer page is written in parts.
pub const BATCH_ITEMS: usize = 1_000;

/// About the most JSON in one transaction.
pub const BATCH_BYTES: usize = 4 << 20;

/// How long a run waits for a type's first page before it asks for those of later types too.
pub const FIRST_PAGE_PATIENCE: Duration = Duration::from_secs(3);

/// The most types whose first pages are asked for at once.
pub const TYPES_AT_ONCE: usize = 32;

/// A run may remove more than half of a type's entities without `force` if they are no more than this, and not all.
pub const REMOVALS_NEVER_HELD: u64 = 20;

/// The warnings that a run keeps. Further ones are counted.
pub const WARNINGS: usize = 100;

/// The runs that a sync keeps.
pub const RUNS_KEPT: u64 = 100;

/// How often a run that was cut off is begun again.
pub const ATTEMPTS: i32 = 20;

/// The syncs that one node works on at once. Others wait.
pub const SYNCS_AT_ONCE: usize = 16;

/// The range of a sync's `intervalMinutes`: from a little under a second to a year.
pub const INTERVAL_MINUTES: std::ops::RangeInclusive<f64> = 0.01..=527_040.0;

/// The name of a sync's space, in bytes.
pub const SPACE_BYTES: usize = 100;

/// The body of an outside service's event.
pub const EVENT_BYTES: usize = 4 << 20;

/// The events that wait for one sync.
pub const WAITING_EVENTS: u64 = 10_000;

/// A text or a blob that a query of an uploaded SQLite file reads or makes.
pub const SQLITE_VALUE_BYTES: i32 = 16 << 20;

/// What the columns of such a query share: each value may take an equal part.
pub const SQLITE_ROW_BYTES: i32 = 128 << 20;
