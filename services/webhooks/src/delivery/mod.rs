//! Delivery on one node.
//!
//! The `dispatcher` takes the leases of the webhooks that no node delivers, and runs a `courier` for each. A courier
//! is a consumer of the log. It sends one webhook's changes, one at a time, and notes its `progress`, which the
//! dispatcher saves.

mod courier;
mod dispatcher;
mod endpoint;
mod progress;

use ramie_engine::Engine;

use self::dispatcher::Dispatcher;

/// Delivers until the engine stops.
pub fn start_delivery(engine: &Engine) {
    engine.spawn(Dispatcher::new(engine.clone()).run());
}
