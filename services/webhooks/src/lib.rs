//! Webhooks: each is a cursor into the change log, and one node at a time moves it by delivering what lies ahead.
//!
//! [`Webhooks`] makes and edits them. [`start_delivery`] sends their changes: signed, in order and at least once.

mod backoff;
mod delivery;
mod limits;
mod manage;
mod owner;
mod secrets;
mod webhook;

pub use ramie_store::{LostChanges, PauseReason};

pub use self::delivery::start_delivery;
pub use self::manage::{NewWebhook, WebhookChanges, Webhooks};
pub use self::secrets::replace_all_secrets;
pub use self::webhook::{Lag, Run, State, Webhook};
