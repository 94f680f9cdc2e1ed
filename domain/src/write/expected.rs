//! An update that says which values it started from, so that it overwrites no change that its sender hasn't seen.

use super::edit::{about, read_assignment};
use super::{Assignment, Edit, Row};
use crate::schema::EntityType;
use crate::{Error, JsonObject, Locate, Result, code};

impl Edit {
    /// Fails unless each field has its expected value, or already has the one that this edit gives it.
    pub fn check_expected(&self, entity_type: &EntityType, expected: &JsonObject, row: &Row) -> Result<()> {
        for (name, json) in expected {
            let field = entity_type.field_named(name).at(name)?;
            if field.is_collection() || field.secrets().is_some() {
                let message = format!("\"{name}\" is neither a primitive field nor a link to one entity.");
                return Err(Error::new(code::ARGS_INVALID, message).at(name));
            }
            let present = match field.link() {
                Some(_) => Assignment::One(row[field].as_link().map(|target| target.id)),
                None => Assignment::Value(row[field].clone()),
            };
            if read_assignment(entity_type, field, json).at(name)? != present
                && self.assignment(field) != Some(&present)
            {
                let error = Error::new(code::ENTITY_CHANGED, format!("\"{}\" has been changed meanwhile.", field.name));
                return Err(about(entity_type, field, error).with_data("value", row[field].to_json()).at(name));
            }
        }
        Ok(())
    }
}
