//! Small parts that many pages have.

use maud::{Markup, Render, html};

use super::Icon;

/// `trail` leads up to the page, as addresses and their labels.
pub(crate) fn heading(trail: &[(&str, &str)], title: impl Render, actions: Markup) -> Markup {
    html! {
        header.heading {
            div {
                @if !trail.is_empty() {
                    nav.trail aria-label="Breadcrumbs" { @for (href, label) in trail { a href=(href) { (label) } } }
                }
                h1 { (title) }
            }
            div.actions { (actions) }
        }
    }
}

pub(crate) fn section(title: &str, actions: Markup, content: Markup) -> Markup {
    html! { section.part { header { h2 { (title) } div.actions { (actions) } } (content) } }
}

/// Says what would be here, and how to get it.
pub(crate) fn empty(icon: Icon, title: &str, advice: impl Render) -> Markup {
    html! { div.empty { (icon) p.title { (title) } p { (advice) } } }
}

pub(crate) fn table(headers: &[&str], rows: Markup) -> Markup {
    html! {
        div.scroller {
            table {
                thead { tr { @for header in headers { @if header.is_empty() { td {} } @else { th { (header) } } } } }
                tbody { (rows) }
            }
        }
    }
}

/// A [`table`], or `empty` if it has no rows.
pub(crate) fn table_or(headers: &[&str], rows: Markup, empty: Markup) -> Markup {
    if rows.0.is_empty() { empty } else { table(headers, rows) }
}

/// `regions.js` replaces it when the server would now render it differently: after a call, and if it is live, every
/// second or so.
pub(crate) fn region(id: &str, is_live: bool, content: Markup) -> Markup {
    html! { div.region id=(id) data-live[is_live] { (content) } }
}

/// The state of a webhook, a run or a user, coloured by what it means.
pub(crate) fn state(name: &str) -> Markup {
    let tone = match name {
        "active" | "succeeded" | "delivered" => "good",
        "failed" | "failing" | "disabled" => "bad",
        "running" => "busy",
        _ => "",
    };
    html! { span class={ "state " (tone) } { (name) } }
}

/// A date-time of the API's, in UTC until a script puts it in the reader's own zone.
pub(crate) fn moment(date_time: &str) -> Markup {
    html! { time datetime=(date_time) { (date_time.get(..16).unwrap_or(date_time).replace('T', " ")) " UTC" } }
}

pub(crate) fn fact(label: &str, value: impl Render) -> Markup {
    html! { div { dt { (label) } dd { (value) } } }
}
