//! Values, for editing: a control that suits each kind.

use maud::{Markup, html};
use ramie_domain::Json;
use ramie_domain::schema::{EntityType, Schema, names};
use ramie_domain::value::ValueType;

use crate::address;
use crate::ui::text;

/// A control called `name` in its form, and `label` to a screen reader.
pub(crate) struct Control<'a> {
    pub(crate) name: &'a str,
    pub(crate) label: &'a str,
    pub(crate) is_required: bool,
}

impl Control<'_> {
    /// Numbers are sent as text, which the API reads without losing a digit.
    pub(crate) fn primitive(&self, value_type: ValueType, value: &Json) -> Markup {
        let Self { name, label, is_required } = *self;
        let input = |kind: &str, mode: Option<&str>| {
            html! {
                input type=(kind) inputmode=[mode] name=(name) aria-label=(label) value=(text(value))
                    required[is_required] placeholder="Empty" autocomplete="off";
            }
        };
        let parts = |content: Markup| {
            html! { fieldset.parts name=(name) aria-label=(label) data-as="object" { (content) } }
        };
        html! {
            @match value_type {
                ValueType::Text | ValueType::RichText => {
                    // A parser drops one line break at the start of a text area.
                    textarea name=(name) aria-label=(label) rows="1" required[is_required] placeholder="Empty"
                        data-line data-crlf[text(value).contains("\r\n")] {
                        "\n" (text(value))
                    }
                }
                ValueType::Email => { (input("text", Some("email"))) }
                ValueType::Url => { (input("text", Some("url"))) }
                ValueType::Emoji | ValueType::Color | ValueType::Uuid => { (input("text", None)) }
                ValueType::Int | ValueType::Rank | ValueType::Decimal => { (input("text", Some("decimal"))) }
                ValueType::Bool => { input type="checkbox" name=(name) aria-label=(label) checked[value == true]; }
                ValueType::Date => { (input("date", None)) }
                ValueType::DateTime => {
                    input type="datetime-local" step="any" name=(name) aria-label=(label) required[is_required]
                        data-moment=(text(value));
                }
                ValueType::DateRange | ValueType::DateTimeRange => { (parts(self.bounds(value_type, value))) }
                ValueType::Location => { (parts(self.place(value))) }
                ValueType::Json => {
                    textarea.code name=(name) aria-label=(label) rows="1" required[is_required] placeholder="Empty"
                        data-as="json" spellcheck="false" {
                        @if !value.is_null() { (format!("{value:#}")) }
                    }
                }
            }
        }
    }

    fn bounds(&self, value_type: ValueType, range: &Json) -> Markup {
        html! {
            @for key in ["start", "end"] {
                @let (label, bound) = (format!("{} {key}", self.label), text(&range[key]));
                @if value_type == ValueType::DateRange {
                    input type="date" data-key=(key) aria-label=(label) value=(bound);
                } @else {
                    input type="datetime-local" step="any" data-key=(key) aria-label=(label) data-moment=(bound);
                }
            }
        }
    }

    fn place(&self, place: &Json) -> Markup {
        const PARTS: [(&str, &str, &str); 3] = [
            ("latitude", "latitude", "number"),
            ("longitude", "longitude", "number"),
            ("fullAddress", "address", "text"),
        ];
        html! {
            @for (key, part, kind) in PARTS {
                input type=(kind) step="any" data-key=(key) aria-label={ (self.label) " " (part) } placeholder=(part)
                    value=(text(&place[key]));
            }
            // These have no control, and must not be lost by an edit of the others.
            @if !place["addressParts"].is_null() {
                input type="hidden" data-key="addressParts" data-as="json" value=(place["addressParts"].to_string());
            }
        }
    }

    /// Its value is the id of an entity of `target`: one that is searched for, or a file that is uploaded.
    pub(crate) fn link(&self, schema: &Schema, target: &EntityType, prompt: &str) -> Markup {
        let Self { name, label, is_required } = *self;
        html! {
            @if target.name == names::FILE {
                label.upload {
                    input type="file" name=(name) aria-label=(label) required[is_required] data-key=(names::ID);
                    span { "Upload…" }
                }
            } @else {
                span.picker {
                    input name=(name) aria-label=(label) placeholder=(prompt) required[is_required] role="combobox"
                        aria-expanded="false" autocomplete="off"
                        data-choices={ (address::database(schema, target)) "/choices" };
                }
            }
        }
    }
}
