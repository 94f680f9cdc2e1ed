//! Writes a workspace to one archive, and loads it again into an empty store of either kind.
//!
//! The archive is a zip file: the rows of each table as JSON Lines, the bytes of each file, and last a manifest. The
//! server streams it from one moment of the database; a restore reads it with no server running.

mod archive;
mod manifest;
mod restore;
mod take;

pub use self::archive::{Archive, ArchiveError};
pub use self::manifest::Manifest;
pub use self::restore::{Destination, RestoreError, restore};
pub use self::take::take;
