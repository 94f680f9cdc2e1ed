//! Files: an entity of `fibery/file`, and bytes in the [`FileStorage`] under the entity's secret.

mod embedded;
mod fetch;
mod fill;
mod links;
mod mark;
mod staged;
mod storage;
mod sweep;
mod upload;

use std::ops::Range;

use ramie_domain::access::{Permission, forbidden};
use ramie_domain::schema::{EntityType, FieldRole, Schema, Uniqueness, names};
use ramie_domain::value::{Value, parse_uuid};
use ramie_domain::write::Row;
use ramie_domain::{Actor, Error, Result, code};
use ramie_store::DbSession;
use serde::Serialize;
use uuid::Uuid;

pub use self::links::link_expiry;
pub use self::staged::StagedFile;
pub use self::storage::{ByteStream, FileStorage, StorageError};
pub(crate) use self::sweep::keep_sweeping;
pub use self::upload::NewFile;
use crate::{Checker, Engine};

const UNKNOWN_CONTENT_TYPE: &str = "application/octet-stream";

#[derive(Debug, Clone, Serialize)]
pub struct StoredFile {
    #[serde(rename = "fibery/id")]
    pub id: Uuid,
    #[serde(rename = "fibery/name")]
    pub name: String,
    #[serde(rename = "fibery/content-type")]
    pub content_type: String,
    #[serde(rename = "fibery/content-length")]
    pub length: u64,
    #[serde(rename = "fibery/secret")]
    pub secret: Uuid,
    #[serde(skip)]
    pub uploader: Option<Uuid>,
}

impl StoredFile {
    /// Names these very bytes without telling their secret. The id won't do: a later upload may be given it.
    pub fn tag(&self) -> String {
        Uuid::new_v5(&self.secret, b"tag").simple().to_string()
    }

    /// `None` for an entity that a client made by itself, without a secret that could name bytes.
    fn from_row(files: &EntityType, row: &Row) -> Option<Self> {
        let value = |name| files.find_field(name).map(|field| &row[field]);
        let text = |name| value(name).and_then(Value::as_text);
        Some(Self {
            id: row.entity.id,
            name: text(names::NAME).unwrap_or_default().to_owned(),
            content_type: text(names::CONTENT_TYPE).unwrap_or(UNKNOWN_CONTENT_TYPE).to_owned(),
            length: value(names::CONTENT_LENGTH)?.to_json().as_u64().unwrap_or(0),
            secret: parse_uuid(text(names::FILE_SECRET)?)?,
            uploader: files.field_with(FieldRole::CreatedBy).and_then(|field| row[field].as_link()).map(|user| user.id),
        })
    }
}

impl Engine {
    pub async fn find_file(&self, actor: &Actor, secret: &str) -> Result<StoredFile> {
        self.visible_files(actor, &[parse_uuid(secret).ok_or_else(not_found)?]).await?.pop().ok_or_else(not_found)
    }

    async fn visible_files(&self, actor: &Actor, secrets: &[Uuid]) -> Result<Vec<StoredFile>> {
        let user_schema = self.schema_for(actor).await?;
        let session = self.reader().await?;
        let mut files = files_by_secret(&session, &user_schema, secrets).await?;
        let ids = Vec::from_iter(files.iter().map(|file| file.id));
        let checker = Checker { session: &session, user_schema: &user_schema, actor };
        let mut visible = checker.permitted(Permission::See, user_schema.type_named(names::FILE)?.key, &ids).await?;
        let others = Vec::from_iter(files.iter().filter(|file| !visible.contains(&file.id)));
        visible.extend(embedded::seen_in_documents(checker, &others).await?);
        files.retain(|file| visible.contains(&file.id));
        Ok(files)
    }

    /// Asked before any byte is read or fetched.
    fn check_may_upload(&self, actor: &Actor) -> Result<()> {
        actor.require_write()?;
        match self.snapshot().schema_for(actor).type_named(names::FILE)?.access.may_create {
            true => Ok(()),
            false => Err(forbidden("You may not upload files.")),
        }
    }

    /// The bytes of a file that was found for someone; with `range`, only those.
    pub async fn read_file(&self, file: &StoredFile, range: Option<Range<u64>>) -> Result<(u64, ByteStream)> {
        self.settings().files.read(file.secret, range).await
    }
}

pub(crate) async fn files_by_secret(session: &DbSession, schema: &Schema, secrets: &[Uuid]) -> Result<Vec<StoredFile>> {
    let files = schema.type_named(names::FILE)?;
    let secrets = secrets.iter().map(|secret| Value::Text(secret.to_string())).collect();
    let rows =
        session.entities().by_value(schema, files.field_named(names::FILE_SECRET)?, Uniqueness::Exact, secrets).await?;
    Ok(rows.iter().filter_map(|row| StoredFile::from_row(files, row)).collect())
}

fn not_found() -> Error {
    Error::new(code::FILE_NOT_FOUND, "The file was not found.")
}
