//! A user's tokens and password: one's own or, for an admin, anyone's.

use maud::{Markup, html};
use ramie_domain::value::{parse_uuid, time};
use ramie_engine::Token;
use serde_json::json;
use uuid::Uuid;

use super::Directory;
use crate::address;
use crate::problem::Result;
use crate::ui::call::{Call, adding_opener, opener, slot};
use crate::ui::controls::{checkbox, labelled, required};
use crate::ui::shell::Section;
use crate::ui::{Icon, widgets};
use crate::visit::Visit;

pub(crate) async fn page(visit: Visit) -> Result {
    let user = visit.param("user").and_then(parse_uuid).unwrap_or(visit.actor.user.id);
    let tokens = visit.engine.tokens(&visit.actor, Some(user)).await?;
    let (directory, is_own) = (Directory::load(&visit).await?, user == visit.actor.user.id);
    let name = directory.name_of(&json!(user));
    let email =
        directory.users.iter().find(|known| known["id"] == json!(user)).and_then(|known| known["email"].as_str());

    let rows = html! { @for token in &tokens { (row(token)) } };
    let list = match tokens.is_empty() {
        true => widgets::empty(
            Icon::Prompt,
            "No tokens yet",
            "A token lets a script call the API as this user. Make one with “New token”.",
        ),
        false => widgets::table(&["Name", "Begins with", "Made", "Last used", "Expires", ""], rows),
    };
    let trail: &[_] = if is_own { &[] } else { &[("/console/people", "People")] };
    let content = html! {
        (widgets::heading(trail, &name, html! { @if visit.may_write() { (password(user, is_own)) } }))
        p.lead { (email.unwrap_or_default()) }
        (widgets::section("API tokens", creation(&visit, user), widgets::region("tokens", false, list)))
    };
    visit.show(if is_own { Section::Account } else { Section::People }, &name, content).await
}

fn row(token: &Token) -> Markup {
    let when = |millis: Option<i64>| match millis {
        Some(millis) => widgets::moment(&time::format_millis(millis)),
        None => html! { span.muted { "Never" } },
    };
    let name = token.name.as_deref().unwrap_or("Unnamed");
    let revoke = Call::new("DELETE", format!("/api/tokens/{}", token.id))
        .confirm(format!("Revoke “{name}”? Whatever uses it stops working."));
    html! {
        tr {
            th scope="row" { (name) @if token.is_read_only { " " span.tag { "Read-only" } } }
            td { code { (token.prefix) } }
            td { (when(Some(token.created_at))) }
            td { (when(token.last_used_at)) }
            td { (when(token.expires_at)) }
            td { div.actions.end { (revoke.icon_button(Icon::Trash, &format!("Revoke {name}"))) } }
        }
    }
}

fn creation(visit: &Visit, user: Uuid) -> Markup {
    let content = html! {
        (required("Name", "name", "text", ""))
        (labelled("Expires", "Leave it empty for never.", html! { input type="datetime-local" name="expires"; }))
        (checkbox("Read-only", "read-only", !visit.may_write()))
    };
    Call::new("POST", "/api/tokens")
        .body(
            json!({ "user": user, "name": slot("name"), "expiresAt": slot("expires"), "readOnly": slot("read-only") }),
        )
        .reveal("token")
        .dialog(adding_opener("", "New token"), "New token", "Create", content)
}

fn password(user: Uuid, is_own: bool) -> Markup {
    let set = Call::command("ramie.user/update", json!({ "user": user, "password": slot("password") }));
    let content = html! {
        (required("New password", "password", "password", ""))
        p.muted {
            @if is_own {
                "This ends all your sessions, so you will sign in again."
            } @else {
                "This ends all their sessions."
            }
        }
    };
    let set = if is_own { set.then_open(address::SIGN_IN) } else { set.then_say("The password is set") };
    set.dialog(opener("", "Set password"), "Set a password", "Save", content)
}
