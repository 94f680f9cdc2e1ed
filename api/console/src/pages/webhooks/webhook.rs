//! One webhook, with its tries as they happen.

use maud::{Markup, html};
use ramie_domain::Json;
use ramie_domain::value::time::format_date_time;
use ramie_webhooks::{PauseReason, State, Webhook, Webhooks};
use serde_json::json;

use super::{API, cause, health, lag, losses};
use crate::problem::{Problem, Result};
use crate::ui::Icon;
use crate::ui::call::{Call, opener, slot};
use crate::ui::controls::{labelled, required};
use crate::ui::shell::Section;
use crate::ui::widgets::{self, fact};
use crate::visit::Visit;

pub(crate) async fn page(visit: Visit) -> Result {
    let id = visit.segment("id").parse().map_err(|_| Problem::not_found("There is no such webhook."))?;
    let webhook = Webhooks::new(&visit.engine, &visit.actor).get(id).await?;
    let (path, title) = (format!("{API}/{id}"), format!("Webhook of {}", webhook.type_name));
    let actions = html! { @if visit.may_write() { (actions(&webhook, &path)) } };
    let content = html! {
        (widgets::region("heading", true, widgets::heading(&[("/console/webhooks", "Webhooks")], &title, actions)))
        (widgets::region("summary", true, summary(&visit, &webhook, &path)))
        (widgets::section("Tries", html! {}, widgets::region("runs", true, runs(&visit, &webhook, &path))))
    };
    visit.show(Section::Webhooks, &title, content).await
}

fn set_state(path: &str, state: State) -> Call {
    Call::new("PATCH", path).body(json!({ "state": state.name() }))
}

fn replay(path: &str, since: Json) -> Call {
    Call::new("POST", format!("{path}/replay")).body(json!({ "since": since })).then_say("Sending again")
}

fn actions(webhook: &Webhook, path: &str) -> Markup {
    let since = html! { input type="number" name="since" min="0" value="0" required; };
    let since =
        labelled("After the change numbered", "0 stands for all, also those from before the webhook was made.", since);
    let url = required("URL", "url", "url", &webhook.url);
    let move_it = Call::new("PATCH", path)
        .body(json!({ "url": slot("url") }))
        .id(format!("url-{}", webhook.id))
        .replacing(json!({ "url": webhook.url }));
    let rotate = Call::new("POST", format!("{path}/rotate-secret"))
        .confirm("Make a new signing secret? The old one signs too for 24 hours.")
        .reveal("secret");
    let delete = Call::new("DELETE", path).confirm("Delete this webhook, and drop what it has yet to send?");
    html! {
        @match webhook.state {
            State::Active => { (set_state(path, State::Paused).button("", "Pause")) }
            State::Paused | State::Disabled => { (set_state(path, State::Active).button("primary", "Resume")) }
        }
        (replay(path, slot("since")).dialog(opener("", "Replay…"), "Send changes again", "Send", since))
        (move_it.dialog(opener("", "Change URL"), "Change the URL", "Save", url))
        (rotate.button("", "New secret"))
        (delete.then_open("/console/webhooks").button("danger", "Delete"))
    }
}

fn summary(visit: &Visit, webhook: &Webhook, path: &str) -> Markup {
    let is_stuck = webhook.next_try.is_some() || webhook.state == State::Disabled;
    let take_over = Call::new("PATCH", path)
        .body(json!({ "takeOver": true, "state": "active" }))
        .confirm(format!("Send all that you may see of {} to {}?", webhook.type_name, webhook.url));
    html! {
        @if let Some(message) = webhook.pause_message() {
            div.notice {
                p { (message) }
                @if visit.may_write() && webhook.pause_reason == Some(PauseReason::OwnerLostAccess) {
                    (take_over.button("small", "Take over"))
                }
            }
        }
        @if let Some(cause) = webhook.runs.last().and_then(cause).filter(|_| is_stuck) {
            div.notice.bad {
                p {
                    (cause)
                    @if let Some(at) = webhook.next_try { " Next try: " (widgets::moment(&format_date_time(at))) "." }
                }
                @if visit.may_write() { (set_state(path, State::Active).button("small", "Try now")) }
            }
        }
        dl.summary {
            (fact("State", widgets::state(health(webhook))))
            (fact("Lag", lag(webhook)))
            @if let Some(lost) = webhook.lost { (fact("Pruned before they were sent", losses(lost))) }
            (fact("URL", html! { code { (webhook.url) } }))
            @if !webhook.effects.is_empty() { (fact("Only effects", webhook.effects.join(", "))) }
            @if !webhook.fields.is_empty() { (fact("Only fields", webhook.fields.join(", "))) }
        }
    }
}

fn runs(visit: &Visit, webhook: &Webhook, path: &str) -> Markup {
    if webhook.runs.is_empty() {
        let advice = format!("Change an entity of {}, and its delivery shows here.", webhook.type_name);
        return widgets::empty(Icon::SEND, "Nothing has been sent yet", advice);
    }
    let rows = html! {
        @for run in webhook.runs.iter().rev() {
            @let cause = cause(run);
            tr {
                td data-seconds { (widgets::moment(&format_date_time(run.started_at))) }
                td { "#" (run.sequence) }
                td { (widgets::state(if cause.is_some() { "failed" } else { "delivered" })) }
                td { (run.elapsed_millis) " ms" }
                td.wrapped { (cause.or(run.status.map(|status| status.to_string())).unwrap_or_default()) }
                td {
                    @if visit.may_write() {
                        @let again = replay(path, json!((run.sequence - 1).max(0)));
                        div.actions.end { (again.button("quiet small", "Replay from here")) }
                    }
                }
            }
        }
    };
    widgets::table(&["Time", "Change", "Outcome", "Took", "Answer", ""], rows)
}
