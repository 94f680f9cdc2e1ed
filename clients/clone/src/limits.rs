//! How much a clone asks for at a time, and how long it keeps trying. `docs/clone.md` states them for users.

use std::time::Duration;

/// Entities in a page. A source that refuses one size is asked for the next.
pub(crate) const PAGE_SIZES: [usize; 3] = [1000, 100, 10];
/// Items of a collection that are asked for with its entity; and at a time, for one that has more.
pub(crate) const FIRST_ITEMS: usize = 100;
pub(crate) const FURTHER_ITEMS: usize = 1000;
pub(crate) const DOCUMENTS_AT_A_TIME: usize = 100;
/// Documents that are refused together are asked for singly, until so many in a row are refused.
pub(crate) const REFUSED_DOCUMENTS: usize = 3;
pub(crate) const RECORDS_AT_A_TIME: usize = 1000;
pub(crate) const REPLY_BYTES: usize = 512 << 20;
/// What one request to the target holds: well within its own limits.
pub(crate) const WRITE_BYTES: usize = 8 << 20;
pub(crate) const WRITE_ITEMS: usize = 2000;

pub(crate) const CALL_TIME: Duration = Duration::from_secs(5 * 60);
pub(crate) const FILE_TIME: Duration = Duration::from_secs(6 * 3600);
/// Tries of a call that gets no answer, or a server's error; and of one that gets 429.
pub(crate) const TRIES: u32 = 5;
pub(crate) const TRIES_WHEN_LIMITED: u32 = 20;
/// The pause between tries doubles, unless `Retry-After` names one.
pub(crate) const FIRST_PAUSE: Duration = Duration::from_millis(500);
pub(crate) const LONGEST_PAUSE: Duration = Duration::from_secs(60);
pub(crate) const LONGEST_RETRY_AFTER: Duration = Duration::from_secs(15 * 60);
/// Between calls to a server that has answered 429. Fibery allows three a second.
pub(crate) const GAP_WHEN_LIMITED: Duration = Duration::from_millis(340);

/// Entities that are remembered for each kind of loss.
pub(crate) const EXAMPLES: usize = 100;
