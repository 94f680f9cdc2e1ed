//! One budget of memory and time for all of a node's work, shared fairly among users.
//!
//! Each request runs as a [`Work`], which every layer below can reach through its task. So no way in can go round it.
//!
//! - Before a step that takes much memory, the work says how much: [`need`].
//! - A read that can begin again runs in [`Attempts`], which finds it a place if it proves slow or large.
//! - Database connections are [`Resource`]s too, and the writer's queue takes users in [`Turns`].

mod attempts;
mod blocking;
mod budget;
mod client;
mod memory;
mod resource;
mod turns;
mod work;

pub use self::attempts::{Attempts, QUICK};
pub use self::blocking::off_thread;
pub use self::budget::{take_stream_place, usage};
pub use self::client::Client;
pub use self::memory::{
    check_loaded, is_large, keep, need, needs_room, receive, room_if_free, take_large_place, unless_overstaying,
};
pub use self::resource::{Place, Resource, Usage};
pub use self::turns::Turns;
pub use self::work::Work;
