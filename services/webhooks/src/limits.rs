//! The limits of webhooks. `docs/limits.md` states them for users.

use std::time::Duration;

const HOUR: u64 = 60 * 60;

/// Webhooks in a workspace.
pub(crate) const WEBHOOKS: i64 = 1000;
/// The latest tries that a webhook remembers.
pub(crate) const RUNS: usize = 50;
/// One try, from connecting to the reply's status.
pub(crate) const TRY_TIME: Duration = Duration::from_secs(15);
/// How much of a reply is read. Reading a short one to its end lets its connection be used again.
pub(crate) const REPLY_BYTES: usize = 16 * 1024;
/// The longest wait that a `Retry-After` can ask for.
pub(crate) const RETRY_AFTER: Duration = Duration::from_secs(24 * HOUR);
/// How long one change may fail before its webhook is disabled.
pub(crate) const FAILING_TIME: Duration = Duration::from_secs(72 * HOUR);
/// How long a secret still signs after it was rotated out.
pub(crate) const OLD_SECRET_TIME: Duration = Duration::from_secs(24 * HOUR);
/// Secrets that sign at once, after several rotations in a day.
pub(crate) const SECRETS: usize = 5;
