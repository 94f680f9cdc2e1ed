//! The list of spaces.

use actix_web::{get, web};
use maud::{DOCTYPE, PreEscaped, html};
use ramie_engine::Engine;

use super::page;
use crate::auth::Caller;
use crate::error::ApiResult;

/// List the spaces that have a GraphQL schema
#[utoipa::path(
    tag = "GraphQL",
    responses((status = OK, description = "A page with a link for each.", body = String, content_type = "text/html")),
)]
#[get("/api/graphql")]
pub(super) async fn list_graphql_spaces(engine: web::Data<Engine>, Caller(actor): Caller) -> ApiResult {
    let spaces = ramie_graphql::list_spaces(&engine, &actor).await?;
    let list = html! {
        (DOCTYPE)
        html lang="en" {
            head { meta charset="utf-8"; title { "GraphQL" } link rel="icon" href="data:,"; }
            body {
                h1 { "GraphQL" }
                @if spaces.is_empty() { p { "There is no space with a database that you can see." } }
                ul {
                    // Clients read this page as Fibery writes it: a link to a line, in single quotes.
                    @for space in &spaces {
                        "\n" li {
                            (PreEscaped(format!("<a href='/api/graphql/space/{}'>", space.segment)))
                            (space.name)
                            (PreEscaped("</a>"))
                        }
                    }
                    "\n"
                }
            }
        }
    };
    Ok(page("", list.into_string()))
}
