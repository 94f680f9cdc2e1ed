//! Filters, order and paging, as the clauses of a query.
//!
//! The validator doesn't see the values of variables, so nothing here takes their shape for granted. `null` leaves a
//! filter out, as a missing variable does, except that `is` and `isNot` compare with it. What is left out is noted,
//! since a mutation must not change more entities for it.

use std::borrow::Cow;

use ramie_domain::error::shortened;
use ramie_domain::value::Kind;
use ramie_domain::{Error, Json, JsonObject, Result};
use serde_json::json;

use super::{LIMIT, Translator, WHERE};
use crate::model::{Database, Member, PAGING, Shape};
use crate::response::{expected, invalid};

const MY_ID: &str = "$my-id";

const OPERATORS: [(&str, &str); 10] = [
    ("is", "="),
    ("isNot", "!="),
    ("contains", "q/contains"),
    ("notContains", "q/not-contains"),
    ("greater", ">"),
    ("greaterOrEquals", ">="),
    ("less", "<"),
    ("lessOrEquals", "<="),
    ("in", "q/in"),
    ("notIn", "q/not-in"),
];

/// An input object, or for null one without fields.
pub(crate) fn as_object(value: &Json) -> Result<Cow<'_, JsonObject>> {
    match value {
        Json::Object(object) => Ok(Cow::Borrowed(object)),
        Json::Null => Ok(Cow::Owned(JsonObject::new())),
        other => Err(expected("an object", other)),
    }
}

/// One value stands for a list of one.
pub(crate) fn as_list(value: &Json) -> &[Json] {
    match value {
        Json::Null => &[],
        Json::Array(items) => items,
        only => std::slice::from_ref(only),
    }
}

/// The ids of the fields that lead to a value.
type Path<'a> = [&'a str];

impl Translator<'_> {
    /// Only those that the arguments call for.
    pub(crate) fn clauses(&mut self, database: &Database, arguments: &JsonObject) -> Result<JsonObject> {
        let (mut clauses, mut tests, mut order) = (JsonObject::new(), Vec::new(), Vec::new());
        self.entity_tests(database, &[], arguments, &mut tests)?;
        if !tests.is_empty() {
            clauses.insert(WHERE.to_owned(), joined("q/and", tests));
        }
        if let Some(by) = arguments.get("orderBy") {
            self.order(database, &[], by, &mut order).map_err(about("orderBy"))?;
            if order.is_empty() && (arguments.contains_key("limit") || arguments.contains_key("offset")) {
                self.note_lack("orderBy");
            }
        }
        if !order.is_empty() {
            clauses.insert("q/order-by".to_owned(), order.into());
        }
        for (name, clause) in [("limit", LIMIT), ("offset", "q/offset")] {
            match arguments.get(name) {
                None => {}
                Some(Json::Null) => self.note_lack(name),
                Some(count) if count.is_u64() => drop(clauses.insert(clause.to_owned(), count.clone())),
                Some(other) => return Err(about(name)(expected("a whole number of 0 or more", other))),
            }
        }
        Ok(clauses)
    }

    fn note_lack(&mut self, name: &str) {
        self.lacks_value.get_or_insert_with(|| shortened(name).into_owned());
    }

    fn entity_tests(
        &mut self,
        database: &Database,
        to: &Path,
        filters: &JsonObject,
        tests: &mut Vec<Json>,
    ) -> Result<()> {
        for (name, filter) in filters.iter().filter(|(name, _)| !PAGING.contains(&name.as_str())) {
            let (member, known) = (database.filtered_member(name)?, tests.len());
            self.member_tests(member, &[to, &[&member.id]].concat(), filter, tests).map_err(about(name))?;
            if tests.len() == known {
                self.note_lack(name);
            }
        }
        Ok(())
    }

    fn member_tests(&mut self, member: &Member, path: &Path, filter: &Json, tests: &mut Vec<Json>) -> Result<()> {
        let (model, filter) = (self.model, as_object(filter)?);
        match member.shape {
            Shape::One(target) => self.entity_tests(&model[target], path, &filter, tests),
            Shape::Many(target) => self.collection_tests(&model[target], path, &filter, tests),
            Shape::Value(kind) => self.value_tests(kind, &path.into(), &filter, tests),
            Shape::RichText | Shape::Derived(_) => Ok(()),
        }
    }

    fn value_tests(&mut self, kind: Kind, value: &Json, filter: &JsonObject, tests: &mut Vec<Json>) -> Result<()> {
        for (name, given) in filter {
            let operator = OPERATORS.iter().find(|(known, _)| known == name).map(|(_, operator)| *operator);
            let known = tests.len();
            match (name.as_str(), operator, kind.range_bound()) {
                ("isNull", ..) => tests.extend(null_test(value.clone(), given)?),
                ("start" | "end", _, Some(of_bound)) => {
                    self.value_tests(of_bound, &json!([format!("q/{name}"), value]), &*as_object(given)?, tests)?;
                }
                (_, Some(operator), None) if given.is_null() && !matches!(operator, "=" | "!=") => {}
                (_, Some(operator), None) => {
                    let operand = self.operand(kind, given, matches!(operator, "q/in" | "q/not-in"))?;
                    tests.push(json!([operator, value, self.param(operand)]));
                }
                _ => return Err(unknown_operator(name).with_suggestion(name, OPERATORS.map(|(known, _)| known))),
            }
            // "All but this one" becomes "all" when the one is null.
            let excepts_null = matches!(operator, Some("!=" | "q/not-in"))
                && (given.is_null() || as_list(given).contains(&Json::Null));
            if tests.len() == known || excepts_null {
                self.note_lack(name);
            }
        }
        Ok(())
    }

    fn operand(&self, kind: Kind, given: &Json, may_be_list: bool) -> Result<Json> {
        match given {
            Json::Array(items) if may_be_list => items.iter().map(|item| self.operand(kind, item, false)).collect(),
            Json::Array(_) | Json::Object(_) => Err(expected(kind.noun(), given)),
            Json::String(text) if kind == Kind::Uuid && text == MY_ID => Ok(json!(self.my_id)),
            _ => Ok(given.clone()),
        }
    }

    fn collection_tests(
        &mut self,
        items: &Database,
        path: &Path,
        filter: &JsonObject,
        tests: &mut Vec<Json>,
    ) -> Result<()> {
        for (name, given) in filter {
            if given.is_null() {
                self.note_lack(name);
            }
            let (join, holds) = match name.as_str() {
                "isEmpty" => {
                    tests.extend(null_test(path.into(), given)?);
                    continue;
                }
                "contains" => ("q/and", true),
                "containsAny" => ("q/or", true),
                "notContains" => ("q/and", false),
                "notContainsAny" => ("q/or", false),
                _ => return Err(unknown_operator(name)),
            };
            let mut of_items = Vec::new();
            for filter in as_list(given) {
                let mut of_item = Vec::new();
                self.entity_tests(items, &[], &*as_object(filter)?, &mut of_item)?;
                // `{}` matches any item, but a filter whose parts were all left out is left out itself.
                if !of_item.is_empty() || filter.as_object().is_some_and(JsonObject::is_empty) {
                    of_items.push(operation("q/any?", [path.into(), joined("q/and", of_item)]));
                } else {
                    self.note_lack(name);
                }
            }
            let is_one_of_none = join == "q/or" && given.as_array().is_some_and(Vec::is_empty);
            if !of_items.is_empty() || is_one_of_none {
                tests.push(negated_unless(holds, joined(join, of_items)));
            }
        }
        Ok(())
    }

    /// Keys count in the order in which they are written.
    fn order(&self, database: &Database, to: &Path, by: &Json, keys: &mut Vec<Json>) -> Result<()> {
        for (name, given) in as_object(by)?.iter() {
            let member = database.member(name, Member::has_order)?;
            let path = [to, &[&member.id]].concat();
            match member.shape {
                Shape::One(target) => self.order(&self.model[target], &path, given, keys)?,
                Shape::Value(kind) if kind.range_bound().is_some() => {
                    for (bound, direction) in as_object(given)?.iter() {
                        if !matches!(bound.as_str(), "start" | "end") {
                            return Err(invalid("A range is ordered by its \"start\" or its \"end\"."));
                        }
                        keys.extend(order_key(json!([format!("q/{bound}"), path]), direction)?);
                    }
                }
                _ => keys.extend(order_key(path.into(), given)?),
            }
        }
        Ok(())
    }
}

fn order_key(value: Json, direction: &Json) -> Result<Option<Json>> {
    match direction.as_str() {
        Some("ASC") => Ok(Some(json!([value, "q/asc"]))),
        Some("DESC") => Ok(Some(json!([value, "q/desc"]))),
        _ if direction.is_null() => Ok(None),
        _ => Err(expected("ASC or DESC", direction)),
    }
}

fn null_test(value: Json, given: &Json) -> Result<Option<Json>> {
    match given {
        Json::Null => Ok(None),
        Json::Bool(holds) => Ok(Some(negated_unless(*holds, operation("q/null?", [value])))),
        other => Err(expected("true or false", other)),
    }
}

fn operation(operator: &str, operands: impl IntoIterator<Item = Json>) -> Json {
    [operator.into()].into_iter().chain(operands).collect()
}

fn joined(operator: &str, tests: Vec<Json>) -> Json {
    <[Json; 1]>::try_from(tests).map_or_else(|tests| operation(operator, tests), |[only]| only)
}

fn negated_unless(holds: bool, test: Json) -> Json {
    if holds { test } else { operation("q/not", [test]) }
}

fn unknown_operator(name: &str) -> Error {
    invalid(format!("\"{}\" is not an operator of this filter.", shortened(name)))
}

fn about(name: &str) -> impl Fn(Error) -> Error {
    move |error| error.context(format_args!("{name}:"))
}
