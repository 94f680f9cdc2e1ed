//! Webhooks: how each is doing, and why.

pub(super) mod list;
pub(super) mod webhook;

use maud::{Markup, html};
use ramie_domain::value::time::format_date_time;
use ramie_domain::wording::{capitalised, counted};
use ramie_webhooks::{LostChanges, Run, State, Webhook};

use crate::ui::widgets;

const API: &str = "/api/webhooks/v2";

/// Its state, or `failing` for an active one that is waiting to try again.
fn health(webhook: &Webhook) -> &'static str {
    if webhook.state == State::Active && webhook.next_try.is_some() { "failing" } else { webhook.state.name() }
}

fn lag(webhook: &Webhook) -> Markup {
    html! {
        @if webhook.pending == 0 { "Up to date" } @else { (changes(webhook.pending)) " behind" }
        @if let Some(at) = webhook.backlog_expiry.filter(|_| health(webhook) != "active") {
            ", the oldest kept until " (widgets::moment(&format_date_time(at)))
        }
    }
}

fn losses(LostChanges { count, first, last }: LostChanges) -> String {
    format!("{}, from #{first} to #{last}", changes(count))
}

fn changes(count: i64) -> String {
    counted(count.try_into().unwrap_or_default(), "change")
}

/// Why a try failed, if it did, as a sentence.
fn cause(run: &Run) -> Option<String> {
    run.error.as_deref().map(|error| format!("{}.", capitalised(error.trim_end_matches('.'))))
}
