//! Forms from a connector's own descriptions of an account's fields or a sync's filters.
//!
//! What is typed goes to the host as text: it knows how each kind is read.

use maud::{Markup, html};
use ramie_domain::schema::names;
use ramie_domain::{Json, JsonObject};
use serde_json::json;

use crate::ui::call::{slot, slot_or};
use crate::ui::controls::{checkbox, choice, labelled};
use crate::ui::{items, text};

pub(super) struct Inputs<'a> {
    described: &'a [Json],
    /// The present values, by id.
    values: &'a Json,
    /// There are present values, but they are never shown.
    is_renewal: bool,
    /// Where `datalists.js` asks for a filter's choices.
    datalist: Option<&'a str>,
}

impl<'a> Inputs<'a> {
    pub(super) fn of_account(described: &'a [Json]) -> Self {
        Self { described, values: &Json::Null, is_renewal: false, datalist: None }
    }

    pub(super) fn of_renewal(described: &'a [Json]) -> Self {
        Self { is_renewal: true, ..Self::of_account(described) }
    }

    pub(super) fn of_filter(described: &'a [Json], values: &'a Json, datalist: &'a str) -> Self {
        Self { described, values, is_renewal: false, datalist: Some(datalist) }
    }

    /// Controls are named by their place, since an id may be any text.
    fn named(&self) -> impl Iterator<Item = (String, &'a Json)> {
        self.described.iter().enumerate().map(|(index, input)| (format!("input{index}"), input))
    }

    /// An object of the values, by id. Those that the connector doesn't describe, or the user doesn't touch, stay as they are.
    pub(super) fn template(&self) -> Json {
        let takes_value = |input: &Json| !matches!(input["type"].as_str(), Some("link" | "oauth"));
        let slots = self.named().filter(|(_, input)| takes_value(input) && !input["id"].is_null());
        let mut values: JsonObject = self.values.as_object().cloned().unwrap_or_default();
        for (name, input) in slots {
            let id = text(&input["id"]).into_owned();
            let slot = self.values.get(&id).map_or_else(|| slot(&name), |present| slot_or(&name, present));
            values.insert(id, slot);
        }
        values.into()
    }

    pub(super) fn has_password(&self) -> bool {
        self.described.iter().any(|input| input["type"] == "password")
    }

    pub(super) fn controls(&self) -> Markup {
        html! { @for (name, input) in self.named() { (self.control(&name, input)) } }
    }

    fn control(&self, name: &str, described: &Json) -> Markup {
        let id = &*text(&described["id"]);
        let first_of = |keys: &[&str]| keys.iter().find_map(|key| described[*key].as_str());
        let label = first_of(&["title", "label", "name", "description"]).unwrap_or(id);
        let hint = first_of(&["description"]).filter(|hint| *hint != label).unwrap_or_default();
        let known = [&self.values[id], &described["defaultValue"], &described["value"]];
        // A sync that exists shows only what it has, or saving it would put back a default that was cleared.
        let considered = if self.values.is_null() && !self.is_renewal { known.len() } else { 1 };
        let value = known.into_iter().take(considered).find(|value| !value.is_null()).unwrap_or(&Json::Null);
        if self.is_renewal && described["type"] == "bool" {
            let answers = html! { (choice("Yes", &true.into(), false)) (choice("No", &false.into(), false)) };
            return labelled(label, hint, html! { select name=(name) data-as="json" { option value="" {} (answers) } });
        }
        // Connectors seldom mark an account's optional fields, so there the connector alone decides.
        let is_required = self.datalist.is_some() && described["optional"] != true;
        let input = Input { described, name, id, label, hint, value, is_required };
        input.control(self.datalist.filter(|_| described["datalist"] == true))
    }
}

#[derive(Clone, Copy)]
struct Input<'a> {
    described: &'a Json,
    name: &'a str,
    id: &'a str,
    label: &'a str,
    hint: &'a str,
    value: &'a Json,
    is_required: bool,
}

impl Input<'_> {
    fn control(self, datalist: Option<&str>) -> Markup {
        let Self { described, name, label, hint, value, .. } = self;
        match (described["type"].as_str().unwrap_or_default(), datalist) {
            ("oauth", _) => html! {},
            ("link", _) => self.link(),
            (_, Some(path)) => self.choices(path),
            ("bool", _) => checkbox(label, name, *value == true),
            ("file", _) => {
                let control = html! { input type="file" name=(name) data-key=(names::FILE_SECRET) data-optional; };
                labelled(label, hint, control)
            }
            ("multidropdown", _) if items(value).iter().all(Json::is_string) => self.lines(),
            ("password", _) => self.line("password", hint),
            ("datebox", _) if text(value).len() <= "2031-05-06".len() => self.line("date", hint),
            ("date", _) => self.line("text", "Such as “last 3 weeks”, or “between 1 May 2031 and today”."),
            (kind, _) if kind == "highlightText" || value.is_array() || value.is_object() => self.code(),
            _ => self.line("text", hint),
        }
    }

    fn link(self) -> Markup {
        let is_web_address = |href: &&str| href.starts_with("https://") || href.starts_with("http://");
        let href = self.described["value"].as_str().filter(is_web_address);
        html! { @if let Some(href) = href { a href=(href) target="_blank" rel="noreferrer" { (self.label) } } }
    }

    /// Empty, until `datalists.js` has asked `path` for them.
    fn choices(self, path: &str) -> Markup {
        let Self { described, name, id, label, hint, value, is_required } = self;
        let datalist = json!({
            "path": path,
            "field": id,
            "requires": items(&described["datalist_requires"]),
            "chosen": if value.is_array() { value.clone() } else { json!([value]) },
        });
        let hint = html! { @if !hint.is_empty() { small { (hint) } } };
        html! {
            @if described["type"] == "multidropdown" {
                fieldset.field name=(name) data-as="list" data-id=(id) data-datalist=(datalist) {
                    legend { (label) } div.ticks {} (hint)
                }
            } @else {
                div.field {
                    label {
                        span { (label) }
                        select name=(name) data-as="json" required[is_required] data-id=(id) data-optional
                            data-datalist=(datalist) {}
                    }
                    (hint)
                }
            }
        }
    }

    fn line(self, kind: &str, hint: &str) -> Markup {
        let Self { name, id, label, value, is_required, .. } = self;
        let control = html! {
            input type=(kind) name=(name) value=(text(value)) required[is_required] data-id=(id) data-optional
                autocomplete=(if kind == "password" { "new-password" } else { "off" });
        };
        labelled(label, hint, control)
    }

    fn lines(self) -> Markup {
        let Self { name, id, label, value, is_required, .. } = self;
        let present: Vec<_> = std::iter::once(value).chain(items(value)).filter_map(Json::as_str).collect();
        let control = html! {
            textarea name=(name) rows="2" required[is_required] data-id=(id) data-as="lines" data-optional {
                (present.join("\n"))
            }
        };
        labelled(label, "One on each line.", control)
    }

    fn code(self) -> Markup {
        let Self { name, id, label, hint, value, is_required, .. } = self;
        let reading = (value.is_array() || value.is_object()).then_some("json");
        let control = html! {
            textarea.code name=(name) rows="4" required[is_required] data-id=(id) data-as=[reading]
                data-optional spellcheck="false" { (text(value)) }
        };
        labelled(label, hint, control)
    }
}
