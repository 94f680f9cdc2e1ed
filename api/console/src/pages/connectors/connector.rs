//! One connector, with its accounts.

use actix_web::web::Data;
use maud::{Markup, html};
use ramie_connectors::host::Host;
use ramie_connectors::protocol::OAuthVersion;
use ramie_domain::Json;
use serde_json::json;

use super::inputs::Inputs;
use super::{HOME, connector_with};
use crate::problem::Result;
use crate::response;
use crate::ui::call::{Call, adding_opener, opener};
use crate::ui::shell::Section;
use crate::ui::widgets::{self, fact};
use crate::ui::{Icon, items, text};
use crate::visit::Visit;

pub(crate) async fn page(visit: Visit, host: Data<Host>) -> Result {
    let connector = connector_with(&host, &visit.segment("id")).await?;
    let (path, name) = (format!("/api/connectors/{}", text(&connector["id"])), text(&connector["name"]));
    let accounts = json!(host.accounts(&visit.actor).await?);
    let accounts = items(&accounts).iter().filter(|account| account["connector"] == connector["id"]);
    let rows = html! { @for account in accounts { (account_row(&visit, &connector, account)) } };
    let empty = widgets::empty(Icon::PERSON, "No accounts yet", "Connect one, and then choose what to sync from it.");
    let accounts = widgets::table_or(&["Account", "Connected by", ""], rows, empty);

    let delete = Call::new("DELETE", &path)
        .confirm(format!("Delete “{name}”, with its accounts and syncs? Their databases stay."))
        .then_open(HOME.0);
    // One that is built in has no address.
    let url = connector["url"].as_str();
    let actions = html! {
        @if visit.may_administer() && url.is_some() {
            (Call::new("PATCH", &path).body(json!({})).then_reload().button("", "Read manifest again"))
            (delete.button("danger", "Delete"))
        }
    };
    let ways = items(&connector["authentication"]);
    let ways = html! { @if visit.may_write() { @for way in ways { (connection(&path, way, ways.len() > 1)) } } };
    let content = html! {
        (widgets::heading(&[HOME], html! { (super::logo(&connector)) (name) }, actions))
        p.lead { (text(&connector["description"])) }
        @if let Some(url) = url {
            dl.summary {
                (fact("Version", text(&connector["version"])))
                (fact("URL", html! { code { (url) } }))
                (fact("Where its service sends events", html! { code { (text(&connector["eventsUrl"])) } }))
            }
        }
        // Live, since an OAuth flow ends in another tab.
        (widgets::section("Accounts", ways, widgets::region("accounts", true, accounts)))
    };
    visit.show(Section::Connectors, &name, content).await
}

/// The connector's own or, where it has none or is away, one of ours.
pub(crate) async fn logo(visit: Visit, host: Data<Host>) -> Result {
    let own = match visit.segment("id").parse() {
        Ok(id) => host.logo(&visit.actor, id).await.ok(),
        Err(_) => None,
    };
    let logo = own.unwrap_or_else(|| include_str!("../../../assets/connector.svg").into());
    Ok(response::resource("image/svg+xml").body(logo))
}

fn name_of(way: &Json) -> String {
    text(if way["name"].is_string() { &way["name"] } else { &way["id"] }).into_owned()
}

fn is_oauth(way: &Json) -> bool {
    way["id"].as_str().and_then(OAuthVersion::of).is_some()
}

fn connection(path: &str, way: &Json, has_others: bool) -> Markup {
    let inputs = Inputs::of_account(items(&way["fields"]));
    let call = match is_oauth(way) {
        true => Call::new("POST", format!("{path}/oauth")).then_ask_consent(),
        false => Call::new("POST", format!("{path}/accounts")).then_say("Connected"),
    };
    let content = html! {
        @if let Some(description) = way["description"].as_str() { p.muted { (description) } }
        (inputs.controls())
        @if is_oauth(way) { p.muted { "The service will ask for your consent in another tab." } }
    };
    let title = if has_others { format!("Connect with {}", name_of(way)) } else { "Connect an account".to_owned() };
    let call = call.body(json!({ "auth": way["id"], "fields": inputs.template() }));
    call.dialog(adding_opener("", &title), &title, "Connect", content)
}

fn account_row(visit: &Visit, connector: &Json, account: &Json) -> Markup {
    let (id, name) = (text(&account["id"]), text(&account["name"]));
    let (path, is_own) = (format!("/api/accounts/{id}"), account["owner"] == json!(visit.actor.user.id));
    let way = items(&connector["authentication"]).iter().find(|way| way["id"] == account["auth"]);
    let delete = Call::new("DELETE", &path)
        .confirm(format!("Delete the account “{name}”, with its syncs? Their databases stay."));
    html! {
        tr {
            th scope="row" { (name) @if !is_own { " " span.tag { "Another user's" } } }
            td { (way.map(name_of).unwrap_or_default()) }
            td {
                @if visit.may_write() {
                    div.actions.end {
                        @if is_own {
                            @if let Some(way) = way.filter(|way| !is_oauth(way) && !items(&way["fields"]).is_empty()) {
                                (renewal(&path, &Inputs::of_renewal(items(&way["fields"]))))
                            }
                            a.button.primary.small href={ "/console/accounts/" (id) } { "New sync" }
                        }
                        (delete.icon_button(Icon::TRASH, &format!("Delete {name}")))
                    }
                }
            }
        }
    }
}

fn renewal(account: &str, inputs: &Inputs<'_>) -> Markup {
    let renew = Call::new("PATCH", account).body(json!({ "fields": inputs.template() })).then_say("Saved");
    let content = html! { p.muted { "What you leave empty stays as it is." } (inputs.controls()) };
    renew.dialog(opener("small", "New credentials"), "New credentials", "Save", content)
}
