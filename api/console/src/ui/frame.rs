//! The HTML document that every page is, and the frame of those without navigation.

use maud::{DOCTYPE, Markup, html};

use super::Icon;
use crate::assets;

pub(super) fn document(title: &str, body: Markup) -> Markup {
    html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) " · Ramie" }
                link rel="icon" href=(assets::address("icon.svg"));
                @for style in assets::styles() { link rel="stylesheet" href=(style); }
                script type="module" src=(assets::address("scripts/main.js")) {}
            }
            body {
                (body)
                noscript { p.notice.bad { "The console needs JavaScript to sign in and to save." } }
                div.toasts role="status" {}
            }
        }
    }
}

pub(super) fn brand() -> Markup {
    html! { a.brand href="/" { span.mark { (Icon::LEAF) } "Ramie" } }
}

/// A small page without navigation.
pub(crate) fn alone(title: &str, content: Markup) -> Markup {
    document(title, html! { main.alone { (brand()) div.card.stack { h1 { (title) } (content) } } })
}
