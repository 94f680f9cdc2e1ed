//! Writing entities.

mod collections;
mod concurrency;
mod create_or_update;
mod long_batches;
mod values;
mod writes;
