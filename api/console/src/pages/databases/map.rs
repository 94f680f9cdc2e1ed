//! The first page: a card for each database, between which `map.js` draws the relations.

use maud::{Markup, html};
use ramie_domain::schema::{EntityType, Field, names};

use super::additions;
use crate::address;
use crate::problem::Result;
use crate::ui::shell::Section;
use crate::ui::{Icon, widgets};
use crate::values::{self, Shape};
use crate::visit::Visit;

/// Of a card's fields that are not relations.
const VALUES_SHOWN: usize = 8;

pub(crate) async fn page(visit: Visit) -> Result {
    let databases = visit.databases();
    let may_add = visit.may_administer() || !visit.managed_spaces().is_empty();
    let actions = html! {
        @if may_add { a.button href="/console/import" { "Import a file" } (additions::database(&visit)) }
    };
    let content = html! {
        (widgets::heading(&[], "Databases", actions))
        @if databases.is_empty() && may_add {
            (widgets::empty(Icon::TABLE, "No databases yet", html! {
                "Make one with “New database”, " a href="/console/import" { "import a file" } ", or "
                a href="/console/connectors" { "sync one from a connector" } "."
            }))
        } @else if databases.is_empty() {
            (widgets::empty(
                Icon::TABLE,
                "Nothing is shared with you yet",
                "Ask an admin to grant you a space or a database.",
            ))
        }
        div.map {
            @for space in databases.chunk_by(|one, next| one.space() == next.space()) {
                section {
                    h2 { (space[0].space()) }
                    div.cards { @for database in related_together(space) { (card(&visit, database)) } }
                }
            }
        }
    };
    visit.show(Section::Map, "Databases", content).await
}

/// Walks along the relations, from the database that has fewest, so that most lines join neighbours.
fn related_together<'a>(space: &[&'a EntityType]) -> Vec<&'a EntityType> {
    let links_to = |from: &EntityType, to: &EntityType| {
        from.key != to.key && from.fields.iter().filter_map(Field::link).any(|link| link.target == to.key)
    };
    let are_related = |one: &EntityType, other: &EntityType| links_to(one, other) || links_to(other, one);
    let mut left = space.to_vec();
    left.sort_by_cached_key(|one| space.iter().filter(|other| are_related(one, other)).count());
    let mut walked: Vec<&EntityType> = Vec::new();
    while !left.is_empty() {
        let neighbour = walked.last().and_then(|last| left.iter().position(|next| are_related(last, next)));
        walked.push(left.remove(neighbour.unwrap_or(0)));
    }
    walked
}

fn card(visit: &Visit, database: &EntityType) -> Markup {
    let href = address::database(&visit.schema, database);
    let shape = |field: &Field| Shape::of(&visit.schema, field);
    let fields = values::title(database).into_iter().chain(values::own_fields(database));
    let (relations, others): (Vec<&Field>, Vec<&Field>) = fields
        .partition(|field| shape(field).target().is_some_and(|target| !target.is_enum && target.name != names::FILE));
    html! {
        article.card id=(database.id) {
            h3 {
                a href=(href) { (Icon::TABLE) (values::label(&database.name)) }
                @if database.is_synced { span.tag { "Synced" } }
            }
            ul {
                @for field in others.iter().take(VALUES_SHOWN) {
                    li { span { (values::label(&field.name)) } small { (shape(field).label()) } }
                }
                @for field in &relations {
                    li.relation id=(field.id) data-target=[shape(field).target().map(|target| target.id)]
                        data-opposite=[visit.schema.opposite(field).map(|opposite| opposite.id)]
                        data-many[field.is_collection()] {
                        span { (values::label(&field.name)) } small { (shape(field).label()) }
                    }
                }
            }
            a.more href={ (href) "/fields" } {
                @if others.len() > VALUES_SHOWN {
                    (others.len() - VALUES_SHOWN) " more fields…"
                } @else {
                    "All fields…"
                }
            }
        }
    }
}
