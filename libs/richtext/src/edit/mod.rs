//! Changes to a document, each of which keeps all that it does not touch.

mod join;
mod replace;
mod revise;
