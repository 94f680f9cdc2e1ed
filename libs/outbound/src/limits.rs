//! The limits that hold for every outbound call.

use std::time::Duration;

/// The longest URL, in bytes.
pub(crate) const URL_BYTES: usize = 16 * 1024;

/// The most redirects that one call follows.
pub(crate) const REDIRECTS: usize = 10;

/// The time for a whole call, its redirects and its reply included, unless the caller gives another.
pub(crate) const CALL_TIME: Duration = Duration::from_secs(30);

/// The time to resolve a name and open a connection.
pub(crate) const CONNECT_TIME: Duration = Duration::from_secs(10);

/// The longest silence within a reply's body, so that a stalled download ends long before its deadline.
pub(crate) const SILENCE: Duration = Duration::from_secs(120);

/// The time that checking a URL waits for its name to resolve.
pub(crate) const CHECK_TIME: Duration = Duration::from_secs(3);

/// How long an unused connection is kept. Node closes its end after five seconds, and a call that met the closing
/// connection would fail.
pub(crate) const IDLE_CONNECTION: Duration = Duration::from_secs(4);
