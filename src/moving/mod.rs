//! The subcommands that move a whole workspace, or its schema.

mod archive;
pub(crate) mod backup;
pub(crate) mod clone;
pub(crate) mod restore;
pub(crate) mod resume;
pub(crate) mod schema;
