//! Searching all databases at once.

use maud::html;
use ramie_domain::json::FromJson;
use ramie_domain::search::Search;
use serde_json::json;

use crate::address;
use crate::problem::Result;
use crate::ui::shell::Section;
use crate::ui::{Icon, widgets};
use crate::visit::Visit;

const HITS: usize = 50;

pub(super) async fn page(visit: Visit) -> Result {
    let words = visit.param("q").unwrap_or_default();
    let search = Search::from_json(json!({ "query": words, "limit": HITS }))?;
    let hits = visit.engine.search(&visit.actor, &search).await?;
    let title = if words.is_empty() { "Search".to_owned() } else { format!("Search for “{words}”") };
    let content = html! {
        (widgets::heading(&[], title, html! {}))
        @if hits.is_empty() {
            (widgets::empty(
                Icon::SEARCH,
                "Nothing found",
                "Titles, text fields, documents and comments are searched for all the words. Try fewer.",
            ))
        }
        ol.hits {
            @for hit in &hits {
                @if let Some(database) = address::database_named(&visit.schema, &hit.type_name) {
                    li {
                        a href={ (database) "/" (hit.public_id) } {
                            @if hit.title.trim().is_empty() { "#" (hit.public_id) } @else { (hit.title) }
                        }
                        " " small { (hit.type_name) }
                        @if hit.snippet != hit.title { p.muted { (hit.snippet) } }
                    }
                }
            }
        }
        @if hits.len() == HITS { p.muted { "These are the best " (HITS) ". More words narrow them down." } }
    };
    visit.show(Section::Search, "Search", content).await
}
