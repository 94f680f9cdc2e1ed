//! Rows as one array for each column, which PostgreSQL takes in without parsing.

use bigdecimal::BigDecimal;
use chrono::{DateTime, NaiveDate, Utc};
use ramie_domain::value::{Kind, Value};
use sea_orm::sea_query::{self, ArrayType, Query};
use uuid::Uuid;

use super::{Postgres, type_name};
use crate::dialect::{Dialect, Records, record_column, verbatim};

/// sea-query's arrays can't hold null. So another has a byte for each cell of each row, which is 1 if that is null.
const NULLS: &str = "nulls";

pub(super) fn records(kinds: &[Kind], cells: &[&Value]) -> Records {
    let (mut arrays, mut records, rows) = (Query::select(), Query::select(), cells.chunks(kinds.len()));
    let mut values = Vec::new();
    // Prepared statements are found by their text, so the text must name the type.
    let mut unnest = |array_type, type_name, items| {
        values.push(sea_query::Value::Array(array_type, Some(Box::new(items))));
        verbatim(format!("unnest(${}::{type_name}[])", values.len()))
    };
    for (index, kind) in kinds.iter().enumerate() {
        let (name, (array_type, filler)) = (record_column(index), array_type_and_filler(*kind));
        let item =
            |row: &[&Value]| if row[index].is_null() { filler.clone() } else { Postgres.bind(*kind, row[index]) };
        records.expr_as(verbatim(format!("CASE get_byte({NULLS}, {index}) WHEN 0 THEN {name} END")), name.clone());
        arrays.expr_as(unnest(array_type, type_name(*kind), rows.clone().map(item).collect()), name);
    }
    let nulls = rows.map(|row| Vec::from_iter(row.iter().map(|cell| u8::from(cell.is_null()))).into());
    arrays.expr_as(unnest(ArrayType::Bytes, "bytea", nulls.collect()), NULLS);

    // This always holds, but the planner expects one row to pass it. So it finds rows by their keys, however small
    // their table was when it planned.
    let is_whole = verbatim(format!("length({NULLS}) = {}", kinds.len()));
    Records { select: records.from_subquery(arrays, "arrays").and_where(is_whole).take(), values }
}

fn array_type_and_filler(kind: Kind) -> (ArrayType, sea_query::Value) {
    match kind {
        Kind::Text | Kind::DateRange | Kind::DateTimeRange | Kind::Location | Kind::Json => {
            (ArrayType::String, "".into())
        }
        Kind::Int | Kind::PublicId => (ArrayType::BigInt, 0_i64.into()),
        Kind::Decimal | Kind::IntSum => (ArrayType::BigDecimal, BigDecimal::default().into()),
        Kind::Bool => (ArrayType::Bool, false.into()),
        Kind::Date => (ArrayType::ChronoDate, NaiveDate::default().into()),
        Kind::DateTime => (ArrayType::ChronoDateTimeUtc, DateTime::<Utc>::default().into()),
        Kind::Uuid => (ArrayType::Uuid, Uuid::nil().into()),
    }
}
