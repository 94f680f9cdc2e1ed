//! Delivery on one node.
//!
//! The `dispatcher` holds this node's leases and keeps a `courier` running for each. A courier sends one webhook's
//! changes, one at a time, and notes its `progress`, which the dispatcher saves. The `tail` tells couriers when the log
//! has something for them, so that idle ones cost a commit nothing.

mod courier;
mod dispatcher;
mod progress;
mod tail;
mod target;

use ramie_engine::Engine;
use tokio::sync::watch;

use self::dispatcher::Dispatcher;

/// Delivers until the engine stops.
pub fn start_delivery(engine: &Engine) {
    let tail = watch::Sender::default();
    engine.spawn(tail::follow(engine.clone(), tail.clone()));
    engine.spawn(Dispatcher::new(engine.clone(), tail).run());
}
