//! The two things that neither driver can do safely.

use std::sync::Once;

use rusqlite::ffi;
use sea_orm::sqlx::sqlite::LockedSqliteHandle;

use super::sqlite_meter;

/// Sets the options that hold for the whole process.
pub(super) fn configure() {
    static ONCE: Once = Once::new();
    // SAFETY: the option takes one int. This comes before the store's first connection, and once SQLite has been
    // used, it refuses the call and changes nothing.
    ONCE.call_once(|| unsafe {
        // Counting memory takes one lock for every allocation of every connection.
        ffi::sqlite3_config(ffi::SQLITE_CONFIG_MEMSTATUS, 0);
        sqlite_meter::install();
    });
}

/// Lends sqlx's connection to code that is written for rusqlite.
pub(super) fn as_rusqlite(
    handle: &mut LockedSqliteHandle<'_>,
    run: impl FnOnce(&rusqlite::Connection) -> rusqlite::Result<()>,
) -> rusqlite::Result<()> {
    // SAFETY: the handle is open, and locked for longer than the borrower lives. The borrower doesn't close it.
    run(&unsafe { rusqlite::Connection::from_handle(handle.as_raw_handle().as_ptr()) }?)
}
