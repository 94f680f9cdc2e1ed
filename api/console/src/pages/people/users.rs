//! The users, for an admin.

use maud::{Markup, html};
use ramie_domain::Json;
use ramie_domain::access::UserRole;
use serde_json::json;

use crate::problem::Result;
use crate::ui::call::{Call, slot};
use crate::ui::controls::{self, choice, labelled, required};
use crate::ui::{text, widgets};
use crate::visit::Visit;

const ROLES: &str = "An admin may do all. A member has what is granted. An observer only views and comments. \
    A guest has nothing of what is granted to everyone.";

pub(super) async fn section(visit: &Visit) -> Result<Markup> {
    let rows = html! { @for user in visit.list("ramie.user/query", json!({})).await? { (row(visit, &user)) } };
    let actions = html! { @if visit.may_write() { (creation()) } };
    Ok(widgets::section("Users", actions, widgets::table(&["Name", "Email", "Role", "State", ""], rows)))
}

fn roles(selected: &str) -> Markup {
    html! { @for role in UserRole::ALL { (choice(role.name(), &role.name().into(), role.name() == selected)) } }
}

fn row(visit: &Visit, user: &Json) -> Markup {
    let (name, role, is_active) = (text(&user["name"]), text(&user["role"]), user["active"] == true);
    let id = text(&user["id"]);
    let update = |key: &str, value: Json| Call::command("ramie.user/update", json!({ "user": user["id"], key: value }));
    let select = html! {
        select name="role" data-as="json" aria-label={ "Role of " (name) } { (roles(&role)) }
        button.small aria-label={ "Save the role of " (name) } { "Save" }
    };
    html! {
        tr {
            th scope="row" { (name) }
            td { (text(&user["email"])) }
            td {
                @if visit.may_write() {
                    @let set = update("role", slot("role")).id(format!("role-{id}")).replacing(json!({ "role": role }));
                    (widgets::region(&id, false, set.then_say("Saved").form("role", select)))
                } @else {
                    (role)
                }
            }
            td { (widgets::state(if is_active { "active" } else { "deactivated" })) }
            td {
                div.actions.end {
                    a.button.quiet.small href={ "/console/account?user=" (id) } { "Tokens and password" }
                    @if visit.may_write() && is_active {
                        @let question = format!(
                            "Deactivate {name}? Their tokens and sessions end for good, also if they are activated again."
                        );
                        @let deactivate = update("active", false.into()).confirm(question);
                        (deactivate.then_reload().button("quiet small", "Deactivate"))
                    } @else if visit.may_write() {
                        (update("active", true.into()).then_reload().button("quiet small", "Activate"))
                    }
                }
            }
        }
    }
}

fn creation() -> Markup {
    let password = html! { input type="password" name="password" autocomplete="new-password"; };
    let content = html! {
        (required("Name", "name", "text", ""))
        (required("Email", "email", "email", ""))
        (controls::select("Role", "role", ROLES, roles(UserRole::Member.name())))
        (labelled("Password", "Without one, they can sign in only with a token.", password))
    };
    let args =
        json!({ "name": slot("name"), "email": slot("email"), "role": slot("role"), "password": slot("password") });
    Call::command("ramie.user/create", args).drafted("new-user".into()).then_reload().creation("", "user", content)
}
