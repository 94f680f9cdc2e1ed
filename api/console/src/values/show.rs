//! Values, for reading.

use maud::{Markup, html};
use ramie_domain::Json;
use ramie_domain::error::shortened;
use ramie_domain::schema::{EntityType, Schema, names};
use ramie_domain::value::ValueType;

use super::Shape;
use crate::address;
use crate::ui::{Icon, items, text, widgets};

/// What to call the entity of a [reference](super::reference).
pub(crate) fn name_of(entity: &Json) -> String {
    match text(&entity["title"]).trim() {
        "" => format!("#{}", text(&entity["number"])),
        title => shortened(title).into_owned(),
    }
}

/// An option as a tag, a file as its download, and any other entity as a link to its page.
pub(crate) fn reference(schema: &Schema, target: &EntityType, entity: &Json) -> Markup {
    html! {
        @if target.is_enum {
            span.tag { (swatch(&entity["color"])) (name_of(entity)) }
        } @else if target.name == names::FILE {
            a.file href={ "/api/files/" (address::escaped(&text(&entity["secret"]))) } download {
                (Icon::FILE) (name_of(entity))
                @if let Some(bytes) = entity["size"].as_u64() { " " small { (size(bytes)) } }
            }
        } @else {
            a.reference href={ (address::database(schema, target)) "/" (text(&entity["number"])) } { (name_of(entity)) }
        }
    }
}

/// A field's value, as a [selection](super::selection) gives it.
pub(crate) fn field(schema: &Schema, shape: Shape<'_>, value: &Json) -> Markup {
    html! {
        @match shape {
            _ if value.is_null() => {}
            Shape::Value(value_type) => { (primitive(value_type, value)) }
            Shape::One(target) => { (reference(schema, target, value)) }
            Shape::Many(target) => {
                span.references { @for item in items(value) { (reference(schema, target, item)) } }
            }
            Shape::RichText | Shape::Comments => {}
        }
    }
}

fn primitive(value_type: ValueType, value: &Json) -> Markup {
    let written = text(value);
    let is_web_address = ["https://", "http://"].iter().any(|scheme| written.starts_with(scheme));
    html! {
        @match value_type {
            ValueType::Bool => { @if value == true { "Yes" } @else { span.muted { "No" } } }
            ValueType::Url if is_web_address => { a href=(written) rel="noreferrer" { (written) } }
            ValueType::Color => { (swatch(value)) " " (written) }
            ValueType::DateTime => { (widgets::moment(&written)) }
            ValueType::DateRange => { (text(&value["start"])) " – " (text(&value["end"])) }
            ValueType::DateTimeRange => {
                (widgets::moment(&text(&value["start"]))) " – " (widgets::moment(&text(&value["end"])))
            }
            ValueType::Location => {
                @match value["fullAddress"].as_str() {
                    Some(address) => { (address) }
                    None => { (text(&value["latitude"])) ", " (text(&value["longitude"])) }
                }
            }
            ValueType::Uuid | ValueType::Json => { code { (written) } }
            _ => { (written) }
        }
    }
}

/// A long value, cut to what suits a table's cell or a line of history.
pub(crate) fn brief(schema: &Schema, shape: Shape<'_>, value: &Json) -> Markup {
    let written = text(value);
    match (shape, shortened(&written)) {
        (Shape::Value(value_type), cut) if value_type != ValueType::Location && cut != written => html! { (cut) },
        _ => field(schema, shape, value),
    }
}

/// An SVG's `fill` needs no inline style. Only a plain colour gets there, since it could also name an address.
fn swatch(color: &Json) -> Markup {
    let is_plain = |color: &&str| color.trim_start_matches('#').chars().all(|letter| letter.is_ascii_alphanumeric());
    html! {
        @if let Some(color) = color.as_str().filter(is_plain) {
            svg.swatch viewBox="0 0 2 2" aria-hidden="true" { circle cx="1" cy="1" r="1" fill=(color) {} }
        }
    }
}

fn size(bytes: u64) -> String {
    match bytes {
        0..1_000 => format!("{bytes} B"),
        1_000..1_000_000 => format!("{} kB", bytes / 1_000),
        _ => format!("{:.1} MB", bytes as f64 / 1e6),
    }
}
