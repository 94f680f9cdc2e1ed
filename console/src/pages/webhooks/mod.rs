//! Webhooks: how each is doing, and why.

pub(super) mod list;
pub(super) mod webhook;

use ramie_domain::wording::{capitalised, counted};
use ramie_webhooks::{Run, State, Webhook};

const API: &str = "/api/webhooks/v2";

/// Its state, or `failing` for an active one that is waiting to try again.
fn health(webhook: &Webhook) -> &'static str {
    if webhook.state == State::Active && webhook.next_try.is_some() { "failing" } else { webhook.state.name() }
}

fn lag(webhook: &Webhook) -> String {
    match usize::try_from(webhook.pending).unwrap_or_default() {
        0 => "Up to date".to_owned(),
        pending => format!("{} behind", counted(pending, "change")),
    }
}

/// Why a try failed, if it did, as a sentence.
fn cause(run: &Run) -> Option<String> {
    run.error.as_deref().map(|error| format!("{}.", capitalised(error.trim_end_matches('.'))))
}
