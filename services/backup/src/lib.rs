//! Writes a workspace to one archive, and loads it again into an empty store of either kind.
//!
//! The archive is a zip file: the rows of each table as JSON Lines, the bytes of each file, and last a manifest. The
//! server streams it from one moment of the database; a restore reads it with no server running.

mod archive;
mod lost_files;
mod manifest;
mod restore;
mod resume;
mod take;

pub use ramie_store::{OpenError, PausedByRestore};

pub use self::archive::{Archive, ArchiveError};
pub use self::lost_files::accept_lost_files;
pub use self::manifest::Manifest;
pub use self::restore::{Destination, RestoreError, Restored, restore};
pub use self::resume::resume;
pub use self::take::take;
