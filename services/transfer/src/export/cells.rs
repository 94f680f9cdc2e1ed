//! From an entity's values to the cells that an import reads the same values from.

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::Write;

use ramie_domain::document::{self, Document, Secret};
use ramie_domain::query::builder::{Expr, Query, path};
use ramie_domain::schema::{Field, Holds, Link, Schema, TypeKey, names};
use ramie_domain::value::{Kind, read_entity_id};
use ramie_domain::{Json, Result};
use ramie_store::StoredDocument;
use ramie_tabular::{Cell, Format, TableWriter, limits};
use serde_json::json;

use crate::directory::Match;
use crate::pages::Entity;
use crate::rich_text;
use crate::titles::{Titles, as_name, title_of};

const TITLE: &str = "title";

/// What a query selects for a field's cell.
pub(super) fn selection(user_schema: &Schema, field: &Field) -> Expr {
    match &field.holds {
        Holds::Value(_) => Expr::name(&field.name),
        // A document is found by its entity's public id.
        Holds::Document(_) => Expr::name(names::PUBLIC_ID),
        Holds::Link(link) => {
            let title = title_of(&user_schema[link.target]).map_or(names::ID, |title| &title.name);
            let own = field.name.as_str();
            if link.is_many {
                let select = [(names::ID, path([names::ID])), (TITLE, path([title]))];
                return Query::default().from(path([own])).select(select).into();
            }
            [(names::ID, path([own, names::ID])), (TITLE, path([own, title]))].into()
        }
    }
}

pub(super) struct Cells {
    pub(super) fields: Vec<Field>,
    pub(super) titles: HashMap<TypeKey, Titles>,
    pub(super) format: Format,
    pub(super) has_markup: bool,
}

impl Cells {
    pub(super) fn write(
        &self,
        writer: &mut TableWriter<impl Write + Send>,
        entities: &[Entity],
        documents: Vec<StoredDocument>,
    ) -> Result<()> {
        let documents: HashMap<Secret, Document> = documents.into_iter().map(|it| (it.secret, it.document)).collect();
        for entity in entities {
            let mut cells = Vec::with_capacity(self.fields.len());
            for (field, value) in self.fields.iter().zip(&entity.values) {
                cells.push(match &field.holds {
                    Holds::Value(kind) => self.value(*kind, value),
                    Holds::Link(link) => self.link(link, value),
                    Holds::Document(secrets) => match documents.get(&secrets.of(entity.key).into()) {
                        Some(document) => Cell::Text(self.document(document)?),
                        None => Cell::Empty,
                    },
                });
            }
            writer.write(cells.iter().map(|cell| cell.map(AsRef::as_ref)))?;
        }
        Ok(())
    }

    fn document<'a>(&self, document: &'a Document) -> Result<Cow<'a, str>> {
        match self.has_markup {
            true => rich_text::write_cell(document, (self.format == Format::Xlsx).then_some(limits::SHEET_CELL_CHARS)),
            false => Ok(document.render(document::Format::MARKDOWN)?),
        }
    }

    fn is_json(&self) -> bool {
        matches!(self.format, Format::Json | Format::JsonLines)
    }

    fn value<'a>(&self, kind: Kind, value: &'a Json) -> Cell<Cow<'a, str>> {
        match (kind, value) {
            (_, Json::Null) => Cell::Empty,
            (Kind::Json, _) => Cell::Json(value.to_string().into()),
            (Kind::Decimal, Json::String(number)) => Cell::Number(number.into()),
            (Kind::Date | Kind::DateTime, Json::String(moment)) => Cell::Date(moment.into()),
            (Kind::DateRange | Kind::DateTimeRange, _) if !self.is_json() => {
                Cell::Text(["start", "end"].map(|end| value[end].as_str().unwrap_or_default()).join("/").into())
            }
            (_, Json::String(text)) => Cell::Text(text.into()),
            (_, Json::Number(number)) => Cell::Number(number.as_str().into()),
            (_, Json::Bool(flag)) => Cell::Bool(if *flag { "true" } else { "false" }.into()),
            (_, Json::Array(_) | Json::Object(_)) => Cell::Json(value.to_string().into()),
        }
    }

    /// An entity is named by its title, or by its id if its title would not lead back to it.
    fn link(&self, link: &Link, value: &Json) -> Cell<Cow<'static, str>> {
        let titles = &self.titles[&link.target];
        let name = |target: &Json| {
            let id = read_entity_id(target).ok()?;
            let leads_back = |title: &String| {
                Cell::Text(title.as_str()).filled().is_some() && titles.find(title) == Some(Match::One(id))
            };
            Some(as_name(&target[TITLE]).filter(leads_back).unwrap_or_else(|| id.to_string()))
        };
        let Some(targets) = value.as_array() else {
            return name(value).map_or(Cell::Empty, |name| Cell::Text(name.into()));
        };
        let names = Vec::from_iter(targets.iter().filter_map(name));
        match names.join(", ") {
            listed if self.is_json() || titles.names_in(Cell::Text(&listed), true) != names => {
                Cell::Json(json!(names).to_string().into())
            }
            listed if listed.is_empty() => Cell::Empty,
            listed => Cell::Text(listed.into()),
        }
    }
}
