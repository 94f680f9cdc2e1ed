//! The methods of `/api/views/json-rpc`. Views and folders are entities of built-in types, so each method is a query
//! or some edits.

mod filter;
mod wire;

use uuid::Uuid;

pub use self::filter::Filter;
pub use self::wire::{container_entity, container_of, to_wire};
use crate::error::shortened;
use crate::json::{Args, FromJson};
use crate::keys::UnknownKeys;
use crate::schema::{EntityType, names};
use crate::{Error, Json, JsonObject, Locate, Result, code, limits};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Item {
    View,
    Folder,
}

impl Item {
    pub const ALL: [Self; 2] = [Self::View, Self::Folder];

    pub fn of(entity_type: &EntityType) -> Option<Self> {
        Self::ALL.into_iter().find(|item| item.type_name() == entity_type.name)
    }

    pub fn type_name(self) -> &'static str {
        match self {
            Self::View => names::VIEW,
            Self::Folder => names::FOLDER,
        }
    }

    /// The field by which it nests in another of its kind.
    pub fn parent_field(self) -> &'static str {
        match self {
            Self::View => names::PARENT_PAGE,
            Self::Folder => names::PARENT_FOLDER,
        }
    }
}

#[derive(Debug)]
pub enum Method {
    Query(Filter),
    /// `key` is that of the list in the params.
    Write {
        key: &'static str,
        writes: Vec<Write>,
    },
}

#[derive(Debug)]
pub enum Write {
    Create(JsonObject),
    Update(Uuid, JsonObject),
    Delete(Uuid),
}

type ReadParams = fn(Args) -> Result<Method>;

const METHODS: [(&str, Item, ReadParams); 8] = [
    ("query-views", Item::View, read_query),
    ("create-views", Item::View, |params| read_writes(params, "views", read_create)),
    ("update-views", Item::View, |params| read_writes(params, "updates", read_update)),
    ("delete-views", Item::View, |params| read_writes(params, "ids", read_delete)),
    ("query-folders", Item::Folder, read_query),
    ("create-folders", Item::Folder, |params| read_writes(params, "values", read_create)),
    ("update-folders", Item::Folder, |params| read_writes(params, "updates", read_update)),
    ("delete-folders", Item::Folder, |params| read_writes(params, "ids", read_delete)),
];

impl Method {
    /// An error's path begins at the call.
    pub fn read(name: &str, params: Json) -> Result<(Item, Self)> {
        let Some((_, item, read)) = METHODS.iter().find(|(known, ..)| *known == name) else {
            let error = Error::new(code::COMMAND_NOT_FOUND, format!("\"{}\" method was not found.", shortened(name)));
            return Err(error.with_suggestion(name, METHODS.map(|(known, ..)| known)).at("method"));
        };
        let params = if params.is_null() { Ok(Args::default()) } else { Args::from_json(params) };
        Ok((*item, params.and_then(read).at("params")?))
    }
}

fn read_query(mut params: Args) -> Result<Method> {
    params.or_default("filter").map(Method::Query)
}

fn read_writes(mut params: Args, key: &'static str, read: fn(Json) -> Result<Write>) -> Result<Method> {
    let items: Vec<Json> = params.required(key)?;
    params.finish(UnknownKeys::Ignore)?;
    limits::check_count(items.len(), limits::COMMANDS, "views or folders").at(key)?;
    let writes =
        items.into_iter().enumerate().map(|(index, item)| read(item).at(index)).collect::<Result<_>>().at(key)?;
    Ok(Method::Write { key, writes })
}

fn read_create(json: Json) -> Result<Write> {
    JsonObject::from_json(json).map(Write::Create)
}

fn read_update(json: Json) -> Result<Write> {
    let mut update = Args::from_json(json)?;
    Ok(Write::Update(update.required("id")?, update.required("values")?))
}

fn read_delete(json: Json) -> Result<Write> {
    Uuid::from_json(json).map(Write::Delete)
}
