//! The query language.

mod aggregates;
mod filters;
mod look_ups;
mod order;
mod pitfalls;
mod select;
mod sql;
