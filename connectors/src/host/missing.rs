//! The errors for what does not exist, or is not the caller's to see.

use ramie_domain::{Error, code};

pub(super) fn connector() -> Error {
    Error::new(code::CONNECTOR_NOT_FOUND, "There is no such connector.")
}

pub(super) fn account() -> Error {
    Error::new(code::ACCOUNT_NOT_FOUND, "There is no such account.")
}

pub(super) fn sync() -> Error {
    Error::new(code::SYNC_NOT_FOUND, "There is no such sync.")
}
