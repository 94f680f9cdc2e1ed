//! The groups, for an admin.

use maud::{Markup, html};
use ramie_domain::Json;
use ramie_domain::command::command;
use serde_json::json;

use super::Directory;
use crate::ui::call::{Call, editing_opener, slot};
use crate::ui::controls::{checklist, required, tick};
use crate::ui::{Icon, items, text, widgets};
use crate::visit::Visit;

pub(super) fn section(visit: &Visit, directory: &Directory) -> Markup {
    let create =
        Call::command("ramie.group/create", json!({ "name": slot("name") })).drafted("new-group".into()).then_reload();
    let actions =
        html! { @if visit.may_write() { (create.creation("", "group", required("Name", "name", "text", ""))) } };
    let rows = html! {
        @for group in &directory.groups {
            tr {
                th scope="row" { (text(&group["name"])) }
                td.wrapped {
                    span.references { @for user in items(&group["users"]) { span.tag { (directory.name_of(user)) } } }
                }
                td { @if visit.may_write() { (actions_of(directory, group)) } }
            }
        }
    };
    let empty = html! { p.muted { "No groups yet. Make one to grant the same to several users." } };
    widgets::section("Groups", actions, widgets::table_or(&["Group", "Members", ""], rows, empty))
}

fn actions_of(directory: &Directory, group: &Json) -> Markup {
    let (name, members) = (text(&group["name"]), items(&group["users"]));
    let title = format!("Members of {name}");
    let ticks = html! {
        @for user in &directory.users { (tick(&text(&user["name"]), &user["id"], members.contains(&user["id"]))) }
    };
    let change = |name: &str, users: &str| command(name, json!({ "group": group["id"], "users": slot(users) }));
    let changes =
        [change("ramie.group/add-members", "users.added"), change("ramie.group/remove-members", "users.removed")];
    let set = Call::batch(changes);
    let delete = Call::command("ramie.group/delete", json!({ "group": group["id"] }))
        .confirm(format!("Delete the group “{name}”, with what is granted to it?"));
    html! {
        div.actions.end {
            (set.then_reload().dialog(editing_opener(&title), &title, "Save", checklist("Users", "users", ticks)))
            (delete.then_reload().icon_button(Icon::TRASH, &format!("Delete {name}")))
        }
    }
}
