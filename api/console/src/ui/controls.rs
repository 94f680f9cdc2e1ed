//! Labelled controls. `controls.js` reads each as its `data-as` says, and a blank one as null.

use maud::{Markup, html};
use ramie_domain::Json;

pub(crate) fn labelled(label: &str, hint: &str, control: Markup) -> Markup {
    html! {
        div.field {
            label { span { (label) } (control) }
            @if !hint.is_empty() { small { (hint) } }
        }
    }
}

pub(crate) fn required(label: &str, name: &str, kind: &str, value: &str) -> Markup {
    let autocomplete = if kind == "password" { "new-password" } else { "off" };
    labelled(label, "", html! { input type=(kind) name=(name) value=(value) required autocomplete=(autocomplete); })
}

pub(crate) fn checkbox(label: &str, name: &str, is_checked: bool) -> Markup {
    html! { label.check { input type="checkbox" name=(name) checked[is_checked]; span { (label) } } }
}

/// An option of a `select` that has `data-as="json"`.
pub(crate) fn choice(label: &str, value: &Json, is_selected: bool) -> Markup {
    html! { option value=(value.to_string()) selected[is_selected] { (label) } }
}

pub(crate) fn select(label: &str, name: &str, hint: &str, choices: Markup) -> Markup {
    labelled(label, hint, html! { select name=(name) data-as="json" required { (choices) } })
}

/// One box of a [`checklist`].
pub(crate) fn tick(label: &str, value: &Json, is_checked: bool) -> Markup {
    html! { label.check { input type="checkbox" value=(value.to_string()) checked[is_checked]; span { (label) } } }
}

/// Its value has the lists `added` and `removed`, of the ticks that the user has changed.
pub(crate) fn checklist(label: &str, name: &str, ticks: Markup) -> Markup {
    html! { fieldset.field name=(name) data-as="changes" { legend { (label) } div.ticks { (ticks) } } }
}

/// An admin may also type the name of a new space.
pub(crate) fn space(spaces: &[&str], may_add: bool, value: &str) -> Markup {
    if !may_add {
        let choices = html! { @for space in spaces { (choice(space, &(*space).into(), false)) } };
        return select("Space", "space", "", choices);
    }
    let control = html! {
        input name="space" value=(value) list="spaces" required autocomplete="off" pattern="[^\\/]+" title="No slash";
    };
    html! {
        (labelled("Space", "A space groups databases. A new name makes a new one.", control))
        datalist id="spaces" { @for space in spaces { option value=(space) {} } }
    }
}
