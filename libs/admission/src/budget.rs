//! What a node has to give out. `docs/limits.md` states it for users.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use ramie_domain::Result;

use crate::resource::overloaded;
use crate::{Client, Place, Resource, Usage};

const MIB: usize = 1 << 20;
/// As long as a query may take by default, so that a waiter outlasts the one before it.
const LONGEST_WAIT: Duration = Duration::from_secs(30);

/// In bytes, for bodies as they were sent.
pub(crate) static BODIES: LazyLock<Arc<Resource>> =
    LazyLock::new(|| Resource::new("bodies", 160 * MIB, 96 * MIB).with_reserve(32 * MIB, 2 * MIB).into());

/// In bytes, for all work but the one that has the [`LARGE`] place.
pub(crate) static MEMORY: LazyLock<Arc<Resource>> = LazyLock::new(|| {
    Resource::new("memory", 192 * MIB, 96 * MIB).with_reserve(48 * MIB, 8 * MIB).with_queue(1024, LONGEST_WAIT).into()
});

/// Its holder takes what it needs without asking, up to the limits on one request. Since it never waits for memory,
/// works that each hold a part can't all wait for each other.
pub(crate) static LARGE: LazyLock<Arc<Resource>> =
    LazyLock::new(|| Resource::new("large_work", 1, 1).with_queue(1024, LONGEST_WAIT).into());

/// For reads that are not [quick](crate::QUICK). They are half of the readers' connections.
pub(crate) static SLOW: LazyLock<Arc<Resource>> =
    LazyLock::new(|| Resource::new("slow_queries", 10, 4).with_reserve(1, 0).with_queue(128, LONGEST_WAIT).into());

/// For replies that have no end. Each keeps one of the node's connections.
static STREAMS: LazyLock<Arc<Resource>> =
    LazyLock::new(|| Resource::new("streams", 3000, 500).with_reserve(500, 10).into());

/// For the current client.
pub fn take_stream_place() -> Result<Place> {
    STREAMS.try_take(Client::current(), 1).ok_or_else(overloaded)
}

pub fn usage() -> [Usage; 5] {
    [&SLOW, &BODIES, &MEMORY, &LARGE, &STREAMS].map(|resource| resource.usage())
}
