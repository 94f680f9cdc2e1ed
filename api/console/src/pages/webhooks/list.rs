//! All the webhooks that the user manages.

use maud::{Markup, html};
use ramie_domain::value::time::format_date_time;
use ramie_webhooks::Webhooks;
use serde_json::json;

use super::{API, cause, health, lag};
use crate::problem::Result;
use crate::ui::call::{Call, joined, slot};
use crate::ui::controls::{self, checkbox, choice, required};
use crate::ui::shell::Section;
use crate::ui::{Icon, widgets};
use crate::visit::Visit;

pub(crate) async fn page(visit: Visit) -> Result {
    let webhooks = Webhooks::new(&visit.engine, &visit.actor).list().await?;
    let rows = html! {
        @for webhook in &webhooks {
            tr {
                th scope="row" { a href={ "/console/webhooks/" (webhook.id) } { (webhook.url) } }
                td { (webhook.type_name) }
                td { (widgets::state(health(webhook))) }
                td { (lag(webhook)) }
                td.muted.wrapped {
                    @if let Some(run) = webhook.runs.last() {
                        (widgets::moment(&format_date_time(run.started_at)))
                        @if let Some(cause) = cause(run) { " · " (cause) }
                    }
                }
            }
        }
    };
    let creation = creation(&visit);
    let advice = match creation {
        Some(_) => "A webhook posts each change of a database to a URL of yours. Make one with “New webhook”.",
        None => "A webhook posts each change of a database to a URL. Making one takes the creator level on a database.",
    };
    let empty = widgets::empty(Icon::SEND, "No webhooks yet", advice);
    let list = widgets::table_or(&["URL", "Database", "State", "Lag", "Last try"], rows, empty);
    let content = html! {
        (widgets::heading(&[], "Webhooks", creation.unwrap_or_default()))
        (widgets::region("webhooks", true, list))
    };
    visit.show(Section::Webhooks, "Webhooks", content).await
}

fn creation(visit: &Visit) -> Option<Markup> {
    let mut databases = visit.databases();
    databases.retain(|database| visit.may_manage(database));
    let choices = html! { @for database in &databases { (choice(&database.name, &json!(database.name), false)) } };
    let content = html! {
        (required("URL", "url", "url", ""))
        (controls::select("Database", "type", "", choices))
        (checkbox("Also changes to rich text", "documents", false))
    };
    let call = Call::new("POST", API)
        .body(json!({ "url": slot("url"), "type": slot("type"), "documents": slot("documents") }))
        .reveal("secret")
        .then_open(joined(["/console/webhooks/".into(), slot("id")]));
    (!databases.is_empty()).then(|| call.creation("primary", "webhook", content))
}
