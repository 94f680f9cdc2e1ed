//! The types that every space has, under Fibery's names.

use async_graphql::dynamic::{Enum, InputValue, Scalar, Type, TypeRef};

use super::{field, input, object};
use crate::model::DOCUMENT_FORMATS;
use crate::reserved::*;

pub(super) fn types() -> Vec<Type> {
    let string = |name| field(name, TypeRef::named(TypeRef::STRING));
    let id = || field("id", TypeRef::named(TypeRef::ID));
    let bounds = |kind: &str| ["start", "end"].map(|bound| InputValue::new(bound, TypeRef::named(kind)));
    let formats = DOCUMENT_FORMATS.map(|(name, _)| name);
    let result = [
        string("message"),
        field("entities", TypeRef::named_list(ENTITY)),
        field("documents", TypeRef::named_list(DOC)),
    ];
    let job = [
        id(),
        field("status", TypeRef::named(JOB_STATUS)),
        string("message"),
        field("actions", TypeRef::named_list(JOB_ACTION)),
    ];
    vec![
        filter(TypeRef::STRING, &["is", "isNot", "contains", "notContains"], true),
        filter(TypeRef::INT, &["is", "isNot"], true),
        filter(TypeRef::FLOAT, &["is", "isNot"], true),
        filter(TypeRef::ID, &["is", "isNot"], false),
        input("BooleanFilter", [InputValue::new("is", TypeRef::named(TypeRef::BOOLEAN)), is_null()]),
        Enum::new(ORDER).items(["ASC", "DESC"]).into(),
        Scalar::new(JSON).description("Any JSON value").into(),
        object(DATE_RANGE, ["start", "end"].map(string)).into(),
        input("DateRangeInput", bounds(TypeRef::STRING)),
        input("DateRangeOrder", bounds(ORDER)),
        input("DateRangeFilter", bounds("StringFilter").into_iter().chain([is_null()])),
        object(RICH_FIELD, ["secret"].into_iter().chain(formats).map(string)).into(),
        object(ENTITY, [id(), string("type")]).into(),
        object(DOC, [string("secret")]).into(),
        object(MUTATION_RESULT, result).into(),
        object(JOB, job).into(),
        object(JOB_ACTION, [string("actionName"), field("result", TypeRef::named(MUTATION_RESULT))]).into(),
        Enum::new(JOB_STATUS).items(["EXECUTING", "FAILED", "COMPLETED"]).into(),
    ]
}

fn filter(scalar: &str, operators: &[&str], has_order: bool) -> Type {
    let comparisons = ["greater", "greaterOrEquals", "less", "lessOrEquals"].into_iter().filter(|_| has_order);
    let of_one = operators.iter().copied().chain(comparisons).map(|name| InputValue::new(name, TypeRef::named(scalar)));
    let of_lists = ["in", "notIn"].map(|name| InputValue::new(name, TypeRef::named_list(scalar)));
    input(&format!("{scalar}Filter"), of_one.chain(of_lists).chain([is_null()]))
}

fn is_null() -> InputValue {
    InputValue::new("isNull", TypeRef::named(TypeRef::BOOLEAN))
}
