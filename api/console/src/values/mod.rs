//! The values of fields: how a query selects each kind, how it is shown, and how it is edited.

pub(crate) mod document;
pub(crate) mod edit;
pub(crate) mod show;

use ramie_domain::Json;
use ramie_domain::query::builder::{self, Aliases, Query, path};
use ramie_domain::schema::{EntityType, Field, FieldRole, FieldType, Holds, Schema, names};
use ramie_domain::value::{Kind, ValueType};
use ramie_domain::wording::capitalised;

/// What a field is to its user.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Shape<'a> {
    Value(ValueType),
    One(&'a EntityType),
    Many(&'a EntityType),
    RichText,
    Comments,
}

impl<'a> Shape<'a> {
    pub(crate) fn of(schema: &'a Schema, field: &Field) -> Self {
        match &field.holds {
            Holds::Document(_) => Self::RichText,
            Holds::Link(_) if field.name == names::COMMENTS && field.is_collection() => Self::Comments,
            Holds::Link(link) if link.is_many => Self::Many(&schema[link.target]),
            Holds::Link(link) => Self::One(&schema[link.target]),
            Holds::Value(_) => match schema.definition(field).target {
                FieldType::Value(value_type) => Self::Value(value_type),
                FieldType::Type(_) | FieldType::Awaited(_) => Self::Value(ValueType::Json),
            },
        }
    }

    pub(crate) fn target(self) -> Option<&'a EntityType> {
        match self {
            Self::One(target) | Self::Many(target) => Some(target),
            Self::Value(_) | Self::RichText | Self::Comments => None,
        }
    }

    pub(crate) fn label(self) -> String {
        match self {
            Self::Value(value_type) => value_label(value_type).to_owned(),
            Self::One(target) if target.is_enum => "Select".to_owned(),
            Self::Many(target) if target.is_enum => "Multi-select".to_owned(),
            Self::One(target) if target.name == names::FILE => "File".to_owned(),
            Self::One(target) => format!("→ {}", label(&target.name)),
            Self::Many(target) if target.name == names::FILE => "Files".to_owned(),
            Self::Many(target) => format!("→ {} (many)", label(&target.name)),
            Self::RichText => "Rich text".to_owned(),
            Self::Comments => "Comments".to_owned(),
        }
    }
}

pub(crate) fn value_label(value_type: ValueType) -> &'static str {
    match value_type {
        ValueType::Text => "Text",
        ValueType::Email => "Email",
        ValueType::Url => "URL",
        ValueType::Emoji => "Emoji",
        ValueType::Color => "Colour",
        ValueType::RichText => "Long text",
        ValueType::Int => "Whole number",
        ValueType::Rank => "Rank",
        ValueType::Decimal => "Decimal",
        ValueType::Bool => "Checkbox",
        ValueType::Date => "Date",
        ValueType::DateTime => "Date and time",
        ValueType::DateRange => "Date range",
        ValueType::DateTimeRange => "Date and time range",
        ValueType::Location => "Location",
        ValueType::Uuid => "UUID",
        ValueType::Json => "JSON",
    }
}

/// A name without its space. Built-in ones, such as `fibery/creation-date`, are put as a user would have.
pub(crate) fn label(name: &str) -> String {
    const BUILT_IN_SPACES: [&str; 8] =
        ["fibery", "user", "enum", "workflow", "assignments", "comments", "avatar", "icon"];
    let title = names::title_of(name);
    if BUILT_IN_SPACES.contains(&names::space_of(name)) {
        capitalised(&title.replace('-', " "))
    } else {
        title.to_owned()
    }
}

/// The title, if it is text.
pub(crate) fn title(entity_type: &EntityType) -> Option<&Field> {
    entity_type.title().filter(|title| title.kind() == Some(Kind::Text))
}

/// The fields that the user sees and the server doesn't fill in, but for the title.
pub(crate) fn own_fields(entity_type: &EntityType) -> impl Iterator<Item = &Field> {
    let title = title(entity_type).map(|title| title.key);
    entity_type.fields.iter().filter(move |field| !field.is_hidden && field.role.is_none() && Some(field.key) != title)
}

/// The fields that the server fills in and that are worth showing.
pub(crate) fn server_fields(entity_type: &EntityType) -> impl Iterator<Item = &Field> {
    [FieldRole::CreatedBy, FieldRole::CreationDate, FieldRole::ModificationDate]
        .into_iter()
        .filter_map(|role| entity_type.field_with(role))
}

/// Selects what it takes to name an entity and link to it. No field has such a name, since each has a slash.
pub(crate) fn reference(entity_type: &EntityType) -> Aliases {
    let mut select = Aliases::default().with("id", path([names::ID])).with("number", path([names::PUBLIC_ID]));
    let extras = [("color", names::ENUM_COLOR), ("secret", names::FILE_SECRET), ("size", names::CONTENT_LENGTH)];
    let extras = extras.into_iter().filter(|_| entity_type.is_enum || entity_type.name == names::FILE);
    let extras = extras.filter_map(|(alias, name)| Some((alias, entity_type.find_field(name)?)));
    for (alias, field) in extras.chain(title(entity_type).map(|title| ("title", title))) {
        select = select.with(alias, builder::field(&field.name));
    }
    select
}

/// A [`reference`] with the values of some fields, each under its field's id. A collection gives its first `items`.
pub(crate) fn selection(schema: &Schema, entity_type: &EntityType, fields: &[&Field], items: usize) -> Aliases {
    let mut select = reference(entity_type);
    for field in fields {
        let own = builder::field(&field.name);
        let value = match Shape::of(schema, field) {
            Shape::Value(_) => own,
            Shape::One(target) => Query::default().from(own).select(reference(target)).into(),
            Shape::Many(target) => Query::default().from(own).select(reference(target)).limit(items as u64).into(),
            Shape::RichText => path([&field.name, names::DOCUMENT_SECRET]),
            Shape::Comments => continue,
        };
        select = select.with(field.id, value);
    }
    select
}

/// In an entity that was read with a [`selection`].
pub(crate) fn value_of<'a>(entity: &'a Json, field: &Field) -> &'a Json {
    &entity[field.id.to_string()]
}
