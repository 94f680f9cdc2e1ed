//! The physical names of users' tables and columns. They come from integer keys, so no user's text is ever an
//! identifier and a rename touches only the catalog.

use ramie_domain::query::Column;
use ramie_domain::schema::{FieldKey, TypeKey};

/// An entity's integer key, and its UUID.
pub(crate) const KEY: &str = "key";
pub(crate) const ID: &str = "id";

/// The columns of a table of pairs.
pub(crate) const SOURCE: &str = "source";
pub(crate) const TARGET: &str = "target";

pub(crate) fn table(key: TypeKey) -> String {
    format!("t{}", key.0)
}

pub(crate) fn pairs_table(owner: FieldKey) -> String {
    format!("p{}", owner.0)
}

pub(crate) fn column(column: Column) -> String {
    match column {
        Column::Key => KEY.to_owned(),
        Column::Id => ID.to_owned(),
        Column::Field(key) | Column::Indexed(key) => format!("f{}", key.0),
    }
}
