//! Signing in: with a password, with a token, or with the link in the address's fragment.

use actix_web::http::StatusCode;
use actix_web::{HttpResponse, web};
use maud::html;
use serde::Deserialize;
use serde_json::json;

use crate::response;
use crate::ui::call::{Call, slot};
use crate::ui::controls::labelled;
use crate::ui::frame;

#[derive(Deserialize)]
pub(super) struct Params {
    next: Option<String>,
}

pub(super) async fn page(params: web::Query<Params>) -> HttpResponse {
    let next = params.next.as_deref().filter(|next| is_own_path(next)).unwrap_or("/");
    let call = |body| Call::new("POST", "/api/sessions").body(body).then_open(next);
    let by_password = html! {
        (labelled("Email", "", html! {
            input name="email" inputmode="email" autocomplete="username" required autofocus;
        }))
        (labelled("Password", "", html! {
            input name="password" type="password" autocomplete="current-password" required;
        }))
        button.primary { "Sign in" }
    };
    let advice = "Locked out? Start the server with --new-admin-token, and it prints a link.";
    let by_token = html! {
        (labelled("API token", advice, html! { input name="token" type="password" autocomplete="off" required; }))
        button { "Sign in with the token" }
    };
    let content = html! {
        (call(json!({ "link": slot("link") })).form("by-link", html! { input type="hidden" name="link"; }))
        (call(json!({ "email": slot("email"), "password": slot("password") })).form("stack", by_password))
        p.divider { "or" }
        (call(json!({ "token": slot("token") })).form("stack", by_token))
    };
    response::page(StatusCode::OK, frame::alone("Sign in", content))
}

/// A browser reads `//host` and `/\host` as another site, also with a tab or a line break between.
fn is_own_path(address: &str) -> bool {
    address.starts_with('/') && !address.starts_with("//") && !address.contains(|c: char| c == '\\' || c.is_control())
}
