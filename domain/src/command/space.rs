//! The commands that make and delete a space.

use uuid::Uuid;

use super::{Command, EntityArgs, EntityCommand, NewType, SchemaCommand};
use crate::json::{Args, FromJson};
use crate::schema::names;
use crate::{Json, JsonObject, Locate, Result};

#[derive(Debug)]
pub enum SpaceCommand {
    /// `values` may have keys that are no fields of a space. `types` creates those that it comes with.
    Save {
        name: String,
        values: JsonObject,
        types: Vec<SchemaCommand>,
    },
    Install(String),
    Uninstall(Uuid),
    Delete(Uuid),
}

impl SpaceCommand {
    pub(super) fn read_save(args: &mut Args) -> Result<Command> {
        Self::read_app(args.required("app")?).at("app").map(Command::Space)
    }

    fn read_app(mut values: JsonObject) -> Result<Self> {
        // Types are named after the namespace, and a space has only that one name here.
        let key = if values.get(names::APP_NAMESPACE).is_some_and(Json::is_string) {
            names::APP_NAMESPACE
        } else {
            names::NAME
        };
        let schema = values.shift_remove("fibery/schema").filter(|schema| !schema.is_null());
        let name: String = Args::from_json(values.clone().into())?.required(key)?;
        names::check_space(&name).at(key)?;
        let read_types = |schema| Args::from_json(schema)?.or_default::<Vec<NewType>>("fibery/types");
        let types = schema.map(read_types).transpose().at("fibery/schema")?.unwrap_or_default();
        Ok(Self::Save { name, values, types: types.into_iter().map(SchemaCommand::CreateType).collect() })
    }

    /// Its args are the space's id and the values to set.
    pub(super) fn read_update(args: &mut Args) -> Result<Command> {
        let mut entity = JsonObject::from_iter([(names::ID.to_owned(), args.required(names::ID)?)]);
        entity.extend(args.take_rest());
        let args = EntityArgs { type_name: names::APP.to_owned(), entity };
        Ok(Command::Entity(EntityCommand::Update(args, JsonObject::new())))
    }
}
