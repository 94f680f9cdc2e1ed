//! Reading and changing the schema.

mod constraints;
mod enums;
mod fields;
mod indexes;
mod listing;
mod mixins;
mod relations;
mod spaces;
mod types;
