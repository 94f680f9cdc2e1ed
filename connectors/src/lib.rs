//! The connector host: calls apps that speak Fibery's integration protocol and keeps databases in step with them.
//!
//! [`protocol`] and [`client`] know the wire and nothing of Ramie. `mapping` and `filter` are pure. `run` reads from a
//! [`Source`](source::Source), which is a connector with an account or one of the `builtin` ones, and writes through
//! the engine. [`host`] keeps connectors, accounts and syncs, and decides what runs when. [`check`] walks a connector
//! without a server.

mod builtin;
pub mod check;
pub mod client;
mod filter;
#[doc(hidden)]
pub mod fuzzing;
pub mod host;
pub mod limits;
mod mapping;
mod paging;
pub mod protocol;
mod run;
mod scalar;
mod settled;
pub mod source;
mod waiting;
