//! Links to files that need no token for a while.

use std::collections::HashMap;

use chrono::TimeDelta;
use ramie_domain::schema::names;
use ramie_domain::value::time;
use ramie_domain::{Actor, Error, Locate, Result, code};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{StoredFile, not_found};
use crate::Engine;

const PURPOSE: &str = "file links";
pub const LINK_LIFETIME: TimeDelta = TimeDelta::minutes(60);

/// Whoever has the link can read these, so they name the file by its id and not by its secret.
#[derive(Serialize, Deserialize)]
struct Claims {
    sub: Uuid,
    tag: String,
    exp: i64,
}

impl Engine {
    /// A URL for each secret, in order.
    pub async fn sign_file_links(&self, actor: &Actor, secrets: &[Uuid]) -> Result<Vec<String>> {
        let files = self.visible_files(actor, secrets).await?;
        let by_secret: HashMap<Uuid, &StoredFile> = files.iter().map(|file| (file.secret, file)).collect();
        let exp = (time::now() + LINK_LIFETIME).timestamp();
        let sign = |(index, secret)| {
            let file = by_secret.get(secret).ok_or_else(not_found).at(index).at("secrets")?;
            let token = self.settings().secret_key.sign_jwt(PURPOSE, &Claims { sub: file.id, tag: file.tag(), exp })?;
            Ok(format!("{}/api/files/signed/{token}", self.settings().public_url))
        };
        secrets.iter().enumerate().map(sign).collect()
    }

    pub async fn find_linked_file(&self, token: &str) -> Result<StoredFile> {
        let claims: Option<Claims> = self.settings().secret_key.verify_jwt(PURPOSE, token);
        let claims = claims.ok_or_else(|| Error::new(code::UNAUTHORIZED, "The link has expired, or is not valid."))?;
        let schema = self.current_snapshot().await?;
        let files = schema.type_named(names::FILE)?;
        let row = self.reader().await?.entities_by_id(files, [claims.sub]).await?.pop();
        row.and_then(|row| StoredFile::from_row(files, &row))
            .filter(|file| file.tag() == claims.tag)
            .ok_or_else(not_found)
    }
}
