//! The JSON that the server keeps in columns of its own. A failure to read or write it is no user's fault.

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Error, Result};

pub fn to_stored(value: &impl Serialize) -> Result<String> {
    serde_json::to_string(value).map_err(Error::internal)
}

pub fn from_stored<T: DeserializeOwned>(json: &str) -> Result<T> {
    serde_json::from_str(json).map_err(Error::internal)
}
