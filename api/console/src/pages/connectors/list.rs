//! The connectors, and the syncs that the user manages.

use actix_web::web::Data;
use maud::{Markup, html};
use ramie_connectors::host::Host;
use serde_json::json;

use super::{HOME, logo, page_of, sync};
use crate::problem::Result;
use crate::ui::call::{Call, adding_opener, joined, slot};
use crate::ui::controls::labelled;
use crate::ui::shell::Section;
use crate::ui::{Icon, items, text, widgets};
use crate::visit::Visit;

pub(crate) async fn page(visit: Visit, host: Data<Host>) -> Result {
    let (connectors, syncs) = (json!(host.connectors().await?), json!(host.syncs(&visit.actor).await?));
    let connectors = items(&connectors);
    let rows = html! {
        @for sync in items(&syncs) {
            @let connector = connectors.iter().find(|connector| connector["id"] == sync["connector"]);
            tr {
                th scope="row" { a href={ "/console/syncs/" (text(&sync["id"])) } { (text(&sync["space"])) } }
                td { @if let Some(connector) = connector { (text(&connector["name"])) } }
                td { (widgets::state(sync["lastRun"]["state"].as_str().unwrap_or("not run yet"))) }
                td { @if let Some(at) = sync["lastRun"]["startedAt"].as_str() { (widgets::moment(at)) } }
                td { (sync::schedule(sync)) }
            }
        }
    };
    let advice = "Open a connector, connect an account, and choose what to sync.";
    let empty = widgets::empty(Icon::PLUG, "No syncs yet", advice);
    let syncs = widgets::table_or(&["Space", "Connector", "State", "Last run", "Runs"], rows, empty);
    let advice = match visit.may_administer() {
        true => "A connector brings in data from another service. Add one by its URL, with “Add connector”.",
        false => "A connector brings in data from another service. Ask an admin to add one.",
    };
    let content = html! {
        (widgets::heading(&[], HOME.1, html! { @if visit.may_administer() { (addition()) } }))
        @if connectors.is_empty() {
            (widgets::empty(Icon::PLUG, "No connectors yet", advice))
        } @else {
            div.tiles {
                @for connector in connectors {
                    a.card href=(page_of(connector)) {
                        (logo(connector))
                        div { strong { (text(&connector["name"])) } p.muted { (text(&connector["description"])) } }
                    }
                }
            }
            (widgets::section("Syncs", html! {}, widgets::region("syncs", true, syncs)))
        }
    };
    visit.show(Section::Connectors, HOME.1, content).await
}

fn addition() -> Markup {
    let advice = "Where it answers with its manifest. A private address needs --allow-outbound on the server.";
    let url = labelled("URL", advice, html! { input type="url" name="url" required autocomplete="off"; });
    Call::new("POST", "/api/connectors")
        .body(json!({ "url": slot("url") }))
        .then_open(joined([format!("{}/", HOME.0).into(), slot("id")]))
        .dialog(adding_opener("primary", "Add connector"), "Add a connector", "Add", url)
}
