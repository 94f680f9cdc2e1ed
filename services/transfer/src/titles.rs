//! The names by which a table's cells point at entities: a title, a user's address, or an id.

use std::collections::HashMap;

use ramie_domain::error::shortened;
use ramie_domain::query::builder::Expr;
use ramie_domain::schema::{EntityType, Field, TypeKey, names};
use ramie_domain::value::parse_uuid;
use ramie_domain::{Error, Json, Result, code, json};
use ramie_tabular::{Cell, comparable, list_items};
use uuid::Uuid;

use crate::directory::{Directory, Match};
use crate::pages::{Pages, Sight};

/// Of the entities of one type that the actor can see.
#[derive(Default)]
pub(crate) struct Titles {
    /// Without regard to case, each with a short hash of its exact spelling.
    alike: Directory<u32>,
    /// Only those that are not alone among the `alike`.
    exact: Directory<()>,
}

impl Titles {
    /// For each type that one of the fields links to.
    pub(crate) async fn of_targets(sight: Sight<'_>, fields: &[&Field]) -> Result<HashMap<TypeKey, Self>> {
        let mut all = HashMap::new();
        for link in Vec::from_iter(fields.iter().filter_map(|field| field.link())) {
            if let std::collections::hash_map::Entry::Vacant(entry) = all.entry(link.target) {
                entry.insert(Self::load(sight, &sight.user_schema[link.target]).await?);
            }
        }
        Ok(all)
    }

    async fn load(sight: Sight<'_>, target: &EntityType) -> Result<Self> {
        let address = target.find_field(names::USER_EMAIL).filter(|_| target.name == names::USER);
        let fields = Vec::from_iter(title_of(target).into_iter().chain(address).map(|it| Expr::name(&it.name)));
        let (mut titles, mut pages) = (Self::default(), Pages::new(target, fields));
        while let Some(page) = pages.next(sight).await? {
            for entity in page {
                entity.values.iter().filter_map(as_name).for_each(|title| titles.add(&title, entity.id));
            }
        }
        Ok(titles)
    }

    pub(crate) fn add(&mut self, title: &str, id: Uuid) {
        let (folded, spelling) = (comparable(title), self.spelling(title));
        let Some((earlier, its_spelling)) = self.alike.add(&folded, id, spelling) else { return };
        if let Match::One(other) = earlier {
            self.exact.add(&(&folded, its_spelling), other, ());
        }
        self.exact.add(&(&folded, spelling), id, ());
    }

    /// Case decides only between titles that differ in nothing else.
    pub(crate) fn find(&self, name: &str) -> Option<Match> {
        let folded = comparable(name);
        match self.alike.find(&folded).filter(|_| !folded.is_empty()) {
            Some((Match::Several, _)) => {
                Some(self.exact.find(&(&folded, self.spelling(name))).map_or(Match::Several, |(exact, ())| exact))
            }
            Some((one, _)) => Some(one),
            None => parse_uuid(&folded).map(Match::One),
        }
    }

    /// The names in a cell. A collection's are a JSON array, or have commas, semicolons or line ends between them.
    pub(crate) fn names_in(&self, cell: Cell<&str>, is_many: bool) -> Vec<String> {
        let Some((whole, text)) = cell.text().zip(cell.filled()) else { return Vec::new() };
        let is_json = matches!(cell, Cell::Json(_)) || (is_many && text.starts_with('['));
        match is_json.then(|| json::parse(text.as_bytes())) {
            Some(Ok(Json::Array(items))) => items.iter().filter_map(as_name).collect(),
            Some(Ok(entity)) => as_name(&entity).into_iter().collect(),
            _ if !is_many || self.find(whole).is_some() => vec![whole.to_owned()],
            _ => list_items(text),
        }
    }

    fn spelling(&self, title: &str) -> u32 {
        self.alike.digest(&title)[0]
    }
}

/// The field that names a type's entities, if it holds a plain value.
pub(crate) fn title_of(entity_type: &EntityType) -> Option<&Field> {
    entity_type.title().filter(|title| title.kind().is_some())
}

pub(crate) fn as_name(json: &Json) -> Option<String> {
    match json.get(names::ID).unwrap_or(json) {
        Json::Null => None,
        Json::String(text) => Some(text.clone()),
        other => Some(other.to_string()),
    }
}

pub(crate) fn unmatched(target: &EntityType, name: &str, found: Option<Match>) -> Error {
    let (type_name, name) = (&target.name, shortened(name));
    let error = |message| Error::new(code::VALUE_INVALID, message).with_data("type", type_name.as_str());
    match found {
        None if target.is_enum => {
            error(format!("\"{name}\" is not one of the options.")).with_hint("To add it, give --add-options.")
        }
        None => error(format!("\"{type_name}\" database has no entity called \"{name}\".")),
        Some(_) => error(format!("\"{type_name}\" database has several entities called \"{name}\"."))
            .with_hint("Put the id of the one that is meant in the cell."),
    }
}
