//! What a sync brings in, and how often: the form for a new one, and for one that exists.

use actix_web::web::Data;
use maud::{Markup, html};
use ramie_connectors::host::Host;
use ramie_domain::Json;
use ramie_domain::value::read_entity_id;
use serde_json::json;
use uuid::Uuid;

use super::inputs::Inputs;
use super::{HOME, connector_with, id_in, page_of};
use crate::problem::Result;
use crate::ui::call::{Call, joined, slot};
use crate::ui::controls::{self, checkbox, labelled, tick};
use crate::ui::shell::Section;
use crate::ui::{items, text, widgets};
use crate::visit::Visit;

pub(crate) async fn of_new_sync(visit: Visit, host: Data<Host>) -> Result {
    let id = id_in(&visit)?;
    let account = json!(host.account(&visit.actor, id).await?);
    let connector = connector_with(&host, &text(&account["connector"])).await?;
    let (name, spaces) = (text(&connector["name"]), visit.managed_spaces());

    let mut body = json!({ "account": id, "space": slot("space") });
    let controls = html! {
        (controls::space(&spaces, visit.may_administer(), &name.replace('/', " ")))
        (selection(&visit, &host, id, &Json::Null, &mut body).await?.controls)
        (running(&Json::Null, &mut body))
        div.actions { button.primary { "Create sync" } }
    };
    let create = Call::new("POST", "/api/syncs")
        .body(body)
        .drafted(format!("new-sync-{id}"))
        .then_open(joined(["/console/syncs/".into(), slot("id")]));
    let title = format!("New sync from {}", text(&account["name"]));
    let content = html! {
        (widgets::heading(&[HOME, (page_of(&connector).as_str(), &*name)], &title, html! {}))
        @if spaces.is_empty() && !visit.may_administer() {
            p.notice { "A sync needs the creator level in a space. Ask an admin for it." }
        } @else {
            (create.form("stack narrow", controls))
        }
    };
    visit.show(Section::Connectors, &title, content).await
}

pub(crate) async fn of_sync(visit: Visit, host: Data<Host>) -> Result {
    let id = id_in(&visit)?;
    let (sync, page) = (json!(host.sync(&visit.actor, id).await?), format!("/console/syncs/{id}"));
    let mut body = json!({});
    let selection = selection(&visit, &host, read_entity_id(&sync["account"])?, &sync, &mut body).await;
    let controls = html! {
        // Another user's account, or a connector that is away, leaves the other settings open.
        @match &selection {
            Ok(selection) => { (selection.controls) }
            Err(problem) => { (problem.notice()) }
        }
        (running(&sync, &mut body))
        div.actions { button.primary { "Save" } a.button href=(page) data-discards { "Cancel" } }
    };
    let shown = body.as_object().into_iter().flatten().map(|(key, _)| (key, sync[key].clone())).collect();
    let save = Call::new("PATCH", format!("/api/syncs/{id}")).replacing(shown).body(body).then_open(page.as_str());
    // A draft holds the settings that it started from.
    let save = match selection.is_ok_and(|selection| selection.has_password) {
        true => save.id(format!("settings-{id}")),
        false => save.drafted(format!("settings-{id}")),
    };
    let content = html! {
        (widgets::heading(&[HOME, (page.as_str(), &*text(&sync["space"]))], "Settings", html! {}))
        (save.form("stack narrow", controls))
    };
    visit.show(Section::Connectors, "Settings of the sync", content).await
}

struct Selection {
    controls: Markup,
    has_password: bool,
}

/// The types and the filter, as the connector offers them to this account. Their slots are added to `body`.
async fn selection(visit: &Visit, host: &Host, account: Uuid, sync: &Json, body: &mut Json) -> Result<Selection> {
    let (config, datalist) =
        (json!(host.config(&visit.actor, account).await?), format!("/api/accounts/{account}/datalist"));
    let filter = Inputs::of_filter(items(&config["filters"]), &sync["filter"], &datalist);
    body["types"] = slot("types");
    body["filter"] = filter.template();
    let types = html! {
        @for offered in items(&config["types"]) {
            @let label = text(if offered["name"] == "" { &offered["id"] } else { &offered["name"] });
            (tick(&label, &offered["id"], sync.is_null() || items(&sync["types"]).contains(&offered["id"])))
        }
        @for synced in items(&sync["types"]) {
            @if !items(&config["types"]).iter().any(|offered| offered["id"] == *synced) {
                (tick(&format!("{} (not on offer)", text(synced)), synced, true))
            }
        }
    };
    let controls = html! {
        // With all of them ticked, the sync also takes those that the connector adds later.
        fieldset.field name="types" data-as="list" data-all-is-null { legend { "Databases" } div.ticks { (types) } }
        (filter.controls())
    };
    Ok(Selection { controls, has_password: filter.has_password() })
}

fn running(sync: &Json, body: &mut Json) -> Markup {
    body["intervalMinutes"] = slot("interval");
    body["keepUnsynced"] = slot("keep");
    let interval =
        html! { input type="number" name="interval" step="any" min="0" value=(text(&sync["intervalMinutes"])); };
    html! {
        (labelled("Minutes between runs", "Leave it empty to run the sync only by hand.", interval))
        (checkbox("Keep entities that leave the source, and mark them", "keep", sync["keepUnsynced"] == true))
    }
}
