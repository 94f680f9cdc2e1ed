//! A user's tokens and password: one's own or, for an admin, anyone's.

use maud::{Markup, html};
use ramie_domain::access::CredentialKind;
use ramie_domain::value::{parse_uuid, time};
use ramie_engine::Token;
use serde_json::json;
use uuid::Uuid;

use super::Directory;
use crate::address;
use crate::problem::Result;
use crate::ui::call::{Call, opener, slot};
use crate::ui::controls::{checkbox, labelled, required};
use crate::ui::shell::Section;
use crate::ui::{Icon, widgets};
use crate::visit::Visit;

/// In the question before a revocation.
const NAMED_TOKENS: usize = 10;

pub(crate) async fn page(visit: Visit) -> Result {
    let user = visit.param("user").and_then(parse_uuid).unwrap_or(visit.actor.user.id);
    let tokens = visit.engine.tokens(&visit.actor, Some(user)).await?;
    let (directory, is_own) = (Directory::load(&visit).await?, user == visit.actor.user.id);
    let name = directory.name_of(&json!(user));
    let email =
        directory.users.iter().find(|known| known["id"] == json!(user)).and_then(|known| known["email"].as_str());

    // An admin who is signed in by their password keeps it.
    let is_by_password = visit.actor.credential.is_some_and(|credential| credential.kind == CredentialKind::Session);
    let behind_password = visit.engine.token_behind_password(&visit.actor, Some(user)).await?;
    let behind_password = behind_password.filter(|_| !(is_own && is_by_password && visit.actor.is_admin()));
    let rows = html! { @for token in &tokens { (row(token, &revoking(token, &tokens, behind_password))) } };
    let advice = "A token lets a script call the API as this user. Make one with “New token”.";
    let empty = widgets::empty(Icon::PROMPT, "No tokens yet", advice);
    let list = widgets::table_or(&["Name", "Begins with", "Made", "Last used", "Expires", ""], rows, empty);
    let trail: &[_] = if is_own { &[] } else { &[("/console/people", "People")] };
    let content = html! {
        (widgets::heading(trail, &name, html! { @if visit.may_write() { (password(user, is_own)) } }))
        p.lead { (email.unwrap_or_default()) }
        (widgets::section("API tokens", creation(&visit, user), widgets::region("tokens", false, list)))
    };
    visit.show(if is_own { Section::Account } else { Section::People }, &name, content).await
}

fn name_of(token: &Token) -> &str {
    token.name.as_deref().unwrap_or("Unnamed")
}

/// The question before a token is revoked, with all that ends with it.
fn revoking(token: &Token, all: &[Token], behind_password: Option<Uuid>) -> String {
    let (mut ended, mut next) = (vec![token], 0);
    while let Some(maker) = ended.get(next).map(|maker| maker.id) {
        ended.extend(all.iter().filter(|made| made.made_with == Some(maker)));
        next += 1;
    }
    let mut sentences = vec![format!("Revoke “{}”? Whatever uses it stops working.", name_of(token))];
    if let [_, made @ ..] = ended.as_slice()
        && !made.is_empty()
    {
        let names = Vec::from_iter(made.iter().take(NAMED_TOKENS).map(|made| format!("“{}”", name_of(made))));
        let rest =
            if made.len() > names.len() { format!(", and {} more", made.len() - names.len()) } else { String::new() };
        sentences.push(format!("This also revokes the tokens that were made with it: {}{rest}.", names.join(", ")));
    }
    if ended.iter().any(|ended| Some(ended.id) == behind_password) {
        sentences.push("The password was set with it, and is taken away too.".to_owned());
    }
    sentences.join(" ")
}

fn row(token: &Token, question: &str) -> Markup {
    let when = |millis: Option<i64>| match millis {
        Some(millis) => widgets::moment(&time::format_millis(millis)),
        None => html! { span.muted { "Never" } },
    };
    let name = name_of(token);
    let revoke = Call::new("DELETE", format!("/api/tokens/{}", token.id)).confirm(question);
    html! {
        tr {
            th scope="row" { (name) @if token.is_read_only { " " span.tag { "Read-only" } } }
            td { code { (token.prefix) } }
            td { (when(Some(token.created_at))) }
            td { (when(token.last_used_at)) }
            td { (when(token.expires_at)) }
            td { div.actions.end { (revoke.icon_button(Icon::TRASH, &format!("Revoke {name}"))) } }
        }
    }
}

fn creation(visit: &Visit, user: Uuid) -> Markup {
    let content = html! {
        (required("Name", "name", "text", ""))
        (labelled("Expires", "Leave it empty for never.", html! { input type="datetime-local" name="expires"; }))
        (checkbox("Read-only", "read-only", !visit.may_write()))
    };
    let body =
        json!({ "user": user, "name": slot("name"), "expiresAt": slot("expires"), "readOnly": slot("read-only") });
    let create = Call::new("POST", "/api/tokens").body(body).drafted(format!("new-token-{user}"));
    create.reveal("token").creation("", "token", content)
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
