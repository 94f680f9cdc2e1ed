//! Gives freed memory back to the system.

use std::time::Duration;

use ramie_engine::Engine;

const PAUSE: Duration = Duration::from_millis(500);

/// The allocator does that by itself only while it is in use, so an idle server would keep what it last needed.
pub(super) async fn keep_releasing(engine: Engine) {
    while engine.rest(PAUSE).await {
        #[allow(unsafe_code, reason = "the allocator's crate has no safe way to ask")]
        // SAFETY: it takes no pointer, and any thread may call it at any time.
        unsafe {
            libmimalloc_sys::mi_collect(false);
        }
    }
}
