//! The types that every space has, under Fibery's names.

use async_graphql::dynamic::{Enum, InputValue, Scalar, Type, TypeRef};

use super::{field, input, object};
use crate::model::DOCUMENT_FORMATS;

pub(crate) const TYPENAME: &str = "__typename";
pub(crate) const ME: &str = "me";
pub(crate) const JOB_FIELD: &str = "job";

pub(crate) const QUERY: &str = "Query";
pub(crate) const MUTATION: &str = "Mutation";
pub(crate) const ORDER: &str = "Order";
pub(crate) const JSON: &str = "JSON";
pub(crate) const DATE_RANGE: &str = "DateRange";
pub(crate) const RICH_FIELD: &str = "RichField";
pub(crate) const ENTITY: &str = "Entity";
pub(crate) const DOC: &str = "Doc";
pub(crate) const MUTATION_RESULT: &str = "MutationResult";
pub(crate) const JOB: &str = "Job";
pub(crate) const JOB_ACTION: &str = "JobAction";
const JOB_STATUS: &str = "JobStatus";

/// No database's type may have one of these names.
pub(crate) const COMMON_TYPES: [&str; 25] = [
    QUERY,
    MUTATION,
    ORDER,
    JSON,
    DATE_RANGE,
    RICH_FIELD,
    ENTITY,
    DOC,
    MUTATION_RESULT,
    JOB,
    JOB_ACTION,
    JOB_STATUS,
    TypeRef::STRING,
    TypeRef::INT,
    TypeRef::FLOAT,
    TypeRef::BOOLEAN,
    TypeRef::ID,
    "StringFilter",
    "IntFilter",
    "FloatFilter",
    "BooleanFilter",
    "IDFilter",
    "DateRangeFilter",
    "DateRangeInput",
    "DateRangeOrder",
];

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
