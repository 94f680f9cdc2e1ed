//! What clients ask of the file routes.

use uuid::Uuid;

use crate::json::{Args, FromJson};
use crate::{Error, Json, JsonObject, Locate, Result, code, limits};

/// A file for the server to fetch.
#[derive(Default, Clone)]
pub struct FileFromUrl {
    pub url: String,
    pub name: Option<String>,
    pub method: Option<String>,
    pub headers: Vec<(String, String)>,
    pub id: Option<Uuid>,
}

impl FromJson for FileFromUrl {
    fn from_json(json: Json) -> Result<Self> {
        let mut args = Args::from_json(json)?;
        let read_header = |(name, value): (String, Json)| String::from_json(value).at(&name).map(|value| (name, value));
        let headers: JsonObject = args.or_default("headers")?;
        limits::check_count(headers.len(), limits::FETCH_HEADERS, "headers").at("headers")?;
        Ok(Self {
            url: args.required("url")?,
            name: args.optional("name")?,
            method: args.optional("method")?,
            headers: headers.into_iter().map(read_header).collect::<Result<_>>().at("headers")?,
            id: args.optional("id")?,
        })
    }
}

/// Reads `{"secrets": […]}`.
pub fn read_secrets(json: Json) -> Result<Vec<Uuid>> {
    let secrets: Vec<Uuid> = Args::from_json(json)?.required("secrets")?;
    limits::check_count(secrets.len(), limits::SIGNED_LINKS, "secrets").at("secrets")?;
    Ok(secrets)
}

pub fn file_too_large() -> Error {
    Error::new(code::FILE_TOO_LARGE, format!("The file is larger than the limit of {} GiB.", limits::FILE_BYTES >> 30))
}
