//! Variables, and the values that they are put in. All values become JSON, and numbers keep their digits.

use async_graphql::parser::types::{BaseType, OperationDefinition, Type};
use async_graphql_value::{Name, Value};
use ramie_domain::{Json, JsonObject, Result};

use crate::error::{expected, invalid, located};
use ramie_domain::json::weight;

/// The given value or the default of each variable that has either.
pub(super) fn resolve(operation: &OperationDefinition, given: &JsonObject) -> Result<JsonObject> {
    let mut variables = JsonObject::new();
    for definition in &operation.variable_definitions {
        let (name, kind) = (definition.node.name.node.as_str(), &definition.node.var_type.node);
        let default = || {
            let written = definition.node.default_value.as_ref()?.node.clone().into_value();
            Substitution::new(&JsonObject::new()).of(&written).transpose()
        };
        let value = given.get(name).cloned().map(Ok).or_else(default).transpose()?;
        let checked = match &value {
            None if kind.nullable => Ok(()),
            None => Err(invalid(format!("Variable \"${name}\" of the type {kind} was not given."))),
            Some(value) => check(kind, value).map_err(|error| error.context(format_args!("Variable \"${name}\":"))),
        };
        checked.map_err(|error| located(error, [definition.pos]))?;
        variables.extend(value.map(|value| (name.to_owned(), value)));
    }
    Ok(variables)
}

/// Input objects are checked where they are translated.
fn check(kind: &Type, value: &Json) -> Result<()> {
    let fits = match (&kind.base, value) {
        (_, Json::Null) => kind.nullable,
        (BaseType::List(item), Json::Array(items)) => return items.iter().try_for_each(|value| check(item, value)),
        (BaseType::List(item), only) => return check(item, only),
        (BaseType::Named(name), _) => match name.as_str() {
            "Int" => value.is_i64(),
            "Float" => value.is_number(),
            "String" => value.is_string(),
            "Boolean" => value.is_boolean(),
            "ID" => value.is_string() || value.is_i64(),
            _ => true,
        },
    };
    if fits { Ok(()) } else { Err(expected(&format!("a value of the type {kind}"), value)) }
}

/// A variable that was used but has no value, or that gives null to `is`, which would find all that is unset.
#[derive(Debug)]
pub(crate) struct Unset {
    pub(crate) name: Name,
    /// How many objects enclose it, counting the field's arguments as one.
    pub(crate) depth: usize,
}

/// Puts variables into values, and counts the copies that it makes.
pub(super) struct Substitution<'a> {
    variables: &'a JsonObject,
    copied_bytes: usize,
    depth: usize,
    /// The deepest so far.
    pub(super) unset: Option<Unset>,
}

impl<'a> Substitution<'a> {
    pub(super) fn new(variables: &'a JsonObject) -> Self {
        Self { variables, copied_bytes: 0, depth: 0, unset: None }
    }

    /// `None` for a variable without a value, which leaves out what it was given for.
    pub(super) fn of(&mut self, written: &Value) -> Result<Option<Json>> {
        Ok(Some(match written {
            Value::Variable(name) => {
                let Some(value) = self.variables.get(name.as_str()) else {
                    self.note_unset(name);
                    return Ok(None);
                };
                self.count(weight(value))?;
                value.clone()
            }
            Value::Null | Value::Binary(_) => Json::Null,
            Value::Boolean(flag) => Json::Bool(*flag),
            Value::Number(number) => self.count(number.as_str().len()).map(|()| Json::Number(number.clone()))?,
            Value::String(text) => self.count(text.len()).map(|()| text.as_str().into())?,
            Value::Enum(name) => self.count(name.len()).map(|()| name.as_str().into())?,
            Value::List(items) => {
                self.count(items.len() * size_of::<Json>())?;
                items.iter().map(|item| self.of(item).map(Option::unwrap_or_default)).collect::<Result<_>>()?
            }
            Value::Object(members) => self.of_all(members.iter().map(|(name, value)| (name.as_str(), value)))?.into(),
        }))
    }

    pub(super) fn of_all<'v>(&mut self, named: impl Iterator<Item = (&'v str, &'v Value)>) -> Result<JsonObject> {
        let mut object = JsonObject::new();
        self.depth += 1;
        for (name, written) in named {
            self.count(name.len() + size_of::<Json>())?;
            let value = self.of(written)?;
            if let ("is", Value::Variable(variable), Some(Json::Null)) = (name, written, &value) {
                self.note_unset(variable);
            }
            object.extend(value.map(|value| (name.to_owned(), value)));
        }
        self.depth -= 1;
        Ok(object)
    }

    fn note_unset(&mut self, name: &Name) {
        if self.unset.as_ref().is_none_or(|known| known.depth < self.depth) {
            self.unset = Some(Unset { name: name.clone(), depth: self.depth });
        }
    }

    fn count(&mut self, bytes: usize) -> Result<()> {
        self.copied_bytes += bytes;
        ramie_domain::limits::check_held(self.copied_bytes)
    }
}
