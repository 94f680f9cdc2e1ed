//! The command playground. `playground.js` does the rest, through the API.

use maud::html;
use ramie_domain::Json;
use ramie_domain::command::{Command, SchemaCommand, command};
use ramie_domain::schema::{EntityType, names};
use serde_json::json;

use crate::problem::Result;
use crate::ui::controls::{checkbox, choice};
use crate::ui::shell::Section;
use crate::ui::{Icon, widgets};
use crate::values;
use crate::visit::Visit;

const EXAMPLE_FIELDS: usize = 4;

pub(super) async fn page(visit: Visit) -> Result {
    let asked = visit.param("type").and_then(|name| visit.schema.find_type(name));
    let subject = match asked.or(visit.databases().first().copied()) {
        Some(subject) => subject,
        None => visit.schema.type_named(names::USER)?,
    };
    let commands = json!(Command::names().chain(SchemaCommand::names()).collect::<Vec<_>>());
    let examples = html! {
        select aria-label="Example" data-examples {
            @for (label, example) in examples(subject) { (choice(label, &example, false)) }
        }
    };
    let content = html! {
        (widgets::heading(&[], "Playground", examples))
        div.playground data-commands=(commands) data-explains[visit.actor.is_admin()] {
            form.stack id={ "playground" @if let Some(asked) = asked { "-" (asked.id) } } autocomplete="off" data-draft {
                div.editor {
                    textarea.code name="command" aria-label="Command" aria-describedby="keys" spellcheck="false"
                        autocomplete="off" autocapitalize="off" {}
                }
                div.actions {
                    button.primary { "Run" }
                    button type="button" data-curl { "Copy as curl" }
                    (checkbox("Dry run", "dry", false))
                }
                small id="keys" { "Names complete as you type inside quotes. Ctrl+Enter runs the command." }
            }
            section.outcome aria-label="Result" {
                (widgets::empty(
                    Icon::PROMPT,
                    "Run a command",
                    "Its result shows here. A dry run lists what a write would do, and keeps nothing.",
                ))
            }
        }
    };
    visit.show(Section::Playground, "Playground", content).await
}

fn examples(subject: &EntityType) -> [(&'static str, Json); 4] {
    let title = values::title(subject).map_or(names::PUBLIC_ID, |title| title.name.as_str());
    let others = values::own_fields(subject).filter(|field| field.kind().is_some()).map(|field| field.name.as_str());
    let select: Vec<_> = [title].into_iter().chain(others).take(EXAMPLE_FIELDS).collect();
    let query = |select: Json| {
        let query = json!({ "q/from": subject.name, "q/select": select, "q/limit": 20 });
        command("fibery.entity/query", json!({ "query": query }))
    };
    [
        ("Query", query(json!(select))),
        ("Count", query(json!({ "count": ["q/count", [names::ID]] }))),
        ("Create", command("fibery.entity/create", json!({ "type": subject.name, "entity": { title: "Untitled" } }))),
        ("Schema", command("fibery.schema/query", json!({}))),
    ]
}
