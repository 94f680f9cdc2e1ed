//! The list of spaces, and GraphiQL.

use actix_web::http::header::{self, ContentType};
use actix_web::{HttpResponse, get, web};
use maud::{DOCTYPE, PreEscaped, html};
use ramie_engine::Engine;
use uuid::Uuid;

use crate::auth::Caller;
use crate::error::ApiResult;

fn page(policy: &str, html: String) -> HttpResponse {
    let policy = format!("default-src 'none'; base-uri 'none'; frame-ancestors 'none'; img-src data:{policy}");
    HttpResponse::Ok()
        .content_type(ContentType::html())
        .insert_header((header::CONTENT_SECURITY_POLICY, policy))
        .body(html)
}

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

/// Open GraphiQL
///
/// The page holds no data. It loads GraphiQL from unpkg.com, at fixed versions whose hashes the browser checks.
#[utoipa::path(
    tag = "GraphQL",
    security(()),
    params(("space" = String, Path, description = "Its name, with underscores for blanks.")),
    responses((status = OK, description = "The page.", body = String, content_type = "text/html")),
)]
#[get("/api/graphql/space/{space}")]
pub(super) async fn open_graphiql() -> HttpResponse {
    let nonce = Uuid::new_v4().simple().to_string();
    let policy = format!(
        "; script-src 'nonce-{nonce}'; style-src https://unpkg.com 'unsafe-inline'; font-src data:; connect-src 'self'"
    );
    page(&policy, include_str!("graphiql.html").replace("{nonce}", &nonce))
}
