//! The grants that the user has or manages.

use maud::{Markup, html};
use ramie_domain::Json;
use ramie_domain::access::{Level, Permission};
use ramie_domain::query::builder::field;
use ramie_domain::schema::{EntityType, names};
use serde_json::json;
use uuid::Uuid;

use super::Directory;
use crate::problem::Result;
use crate::ui::call::{Call, adding_opener, opener, slot};
use crate::ui::controls::{self, choice};
use crate::ui::{Icon, text, widgets};
use crate::values::{self, show};
use crate::visit::Visit;

const LEVELS: &str = "A submitter creates, and sees only their own. A viewer reads and comments. A contributor also \
    creates, and edits their own. An editor edits all. A creator also changes the schema.";
const ON_A_PAGE: usize = 100;

pub(super) async fn section(visit: &Visit, directory: &Directory) -> Result<Markup> {
    let grants = visit.list("ramie.access/query", json!({})).await?;
    let skipped = visit.param("skip").and_then(|skip| skip.parse::<usize>().ok()).unwrap_or(0).min(grants.len());
    let rows =
        html! { @for grant in grants.iter().skip(skipped).take(ON_A_PAGE) { (row(visit, directory, grant).await?) } };
    let (spaces, mut databases) = (visit.managed_spaces(), visit.databases());
    databases.retain(|database| visit.may_manage(database));
    let may_grant = !spaces.is_empty() || !databases.is_empty();

    let scopes = html! {
        optgroup label="Spaces" { @for space in spaces { (choice(space, &json!({ "space": space }), false)) } }
        optgroup label="Databases" {
            @for database in databases { (choice(&database.name, &json!({ "type": database.id }), false)) }
        }
    };
    let controls = html! { (grantee_and_level(directory)) (controls::select("On", "on", "", scopes)) };
    let grant = granting(json!({ "space": slot("on.space"), "type": slot("on.type") })).then_reload();
    let actions =
        html! { @if may_grant { (grant.dialog(adding_opener("", "New grant"), "New grant", "Grant", controls)) } };
    let content = html! {
        @if grants.is_empty() {
            p.muted {
                @if may_grant { "Nothing is granted yet, so only admins see any data. Begin with “New grant”." }
                @else { "Nothing is granted yet." }
            }
        } @else {
            (widgets::table(&["To", "Level", "On", ""], rows))
        }
        @if grants.len() > skipped + ON_A_PAGE {
            div.actions.spread { span {} a.button href={ "?skip=" (skipped + ON_A_PAGE) } { "More grants" } }
        }
    };
    Ok(widgets::section("Grants", actions, content))
}

/// The button on an entity's page.
pub(crate) async fn sharing(visit: &Visit, database: &EntityType, id: Uuid) -> Result<Markup> {
    let controls = grantee_and_level(&Directory::load(visit).await?);
    let grant =
        granting(json!({ "type": database.name, "entity": id })).then_say("Shared. The grant is listed under People.");
    Ok(grant.dialog(opener("", "Share"), "Share this entity", "Grant", controls))
}

fn granting(mut args: Json) -> Call {
    for key in ["user", "group", "everyone"] {
        args[key] = slot(&format!("to.{key}"));
    }
    args["level"] = slot("level");
    Call::command("ramie.access/grant", args)
}

fn grantee_and_level(directory: &Directory) -> Markup {
    let grantees = html! {
        option value="" { "Choose…" }
        (choice("Everyone but guests", &json!({ "everyone": true }), false))
        @for group in &directory.groups {
            (choice(&format!("{} (group)", text(&group["name"])), &json!({ "group": group["id"] }), false))
        }
        @for user in &directory.users {
            @let label = format!("{} ({})", text(&user["name"]), text(&user["email"]));
            (choice(&label, &json!({ "user": user["id"] }), false))
        }
    };
    let levels =
        html! { @for level in Level::ALL { (choice(level.name(), &level.name().into(), *level == Level::Viewer)) } };
    html! { (controls::select("To", "to", "", grantees)) (controls::select("Level", "level", LEVELS, levels)) }
}

async fn row(visit: &Visit, directory: &Directory, grant: &Json) -> Result<Markup> {
    let database = grant["type"].as_str().and_then(|name| visit.schema.find_type(name));
    let may_revoke = match grant["space"].as_str() {
        Some(space) => visit.may_write() && visit.actor.may_in_space(Permission::Manage, space),
        None => database.is_some_and(|database| visit.may_manage(database)),
    };
    Ok(html! {
        tr {
            th scope="row" {
                @if grant["everyone"] == true { "Everyone but guests" }
                @else if grant["user"].is_null() { (directory.name_of(&grant["group"])) " " span.tag { "Group" } }
                @else { (directory.name_of(&grant["user"])) }
            }
            td { (text(&grant["level"])) }
            td {
                @if let Some(space) = grant["space"].as_str() { (space) " " span.tag { "Space" } }
                (text(&grant["type"]))
                @if let Some(database) = database.filter(|_| !grant["entity"].is_null()) {
                    " " (entity(visit, database, &grant["entity"]).await?)
                }
            }
            td {
                @if may_revoke {
                    @let revoke = Call::command("ramie.access/revoke", grant.clone()).then_reload();
                    div.actions.end { (revoke.icon_button(Icon::TRASH, "Revoke")) }
                }
            }
        }
    })
}

async fn entity(visit: &Visit, database: &EntityType, id: &Json) -> Result<Markup> {
    Ok(match visit.find(&database.name, values::reference(database), field(names::ID).is(id)).await? {
        Some(entity) => show::reference(&visit.schema, database, &entity),
        None => html! { span.muted { "an entity that has been deleted" } },
    })
}
