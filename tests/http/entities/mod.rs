//! Writing entities.

mod collections;
mod concurrency;
mod create_or_update;
mod current_rows;
mod long_batches;
mod values;
mod writes;
