//! Links to files that need no token for a while.

use std::collections::HashMap;

use chrono::{DateTime, TimeDelta, Utc};
use ramie_domain::access::CredentialKind;
use ramie_domain::error::Class;
use ramie_domain::schema::names;
use ramie_domain::value::time;
use ramie_domain::{Actor, Error, Locate, Result, code};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::{StoredFile, not_found};
use crate::Engine;

const PURPOSE: &str = "file links";
const LIFETIME: TimeDelta = TimeDelta::minutes(60);

/// Whoever has the link can read these, so they name the file by its id and not by its secret.
#[derive(Serialize, Deserialize)]
struct Claims {
    sub: Uuid,
    tag: String,
    exp: i64,
    /// The link works only while its signer could download the file themselves.
    by: Signer,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
enum Signer {
    Credential(CredentialKind, Uuid),
    /// The server, acting for this user.
    User(Uuid),
}

/// When a link that the actor signs now runs out: never later than their token or session.
pub fn link_expiry(actor: &Actor) -> DateTime<Utc> {
    let own = actor.credential.and_then(|credential| credential.expires_at);
    own.into_iter().fold(time::now() + LIFETIME, Ord::min)
}

impl Engine {
    /// A URL for each secret, in order.
    pub async fn sign_file_links(&self, actor: &Actor, secrets: &[Uuid]) -> Result<Vec<String>> {
        let files = self.visible_files(actor, secrets).await?;
        let by_secret: HashMap<Uuid, &StoredFile> = files.iter().map(|file| (file.secret, file)).collect();
        let exp = link_expiry(actor).timestamp();
        let by = actor.credential.map_or(Signer::User(actor.user.id), |it| Signer::Credential(it.kind, it.id));
        let sign = |(index, secret)| {
            let file = by_secret.get(secret).ok_or_else(not_found).at(index).at("secrets")?;
            let token =
                self.settings().secret_key.sign_jwt(PURPOSE, &Claims { sub: file.id, tag: file.tag(), exp, by })?;
            Ok(format!("{}/api/files/signed/{token}", self.settings().public_url))
        };
        secrets.iter().enumerate().map(sign).collect()
    }

    pub async fn find_linked_file(&self, token: &str) -> Result<StoredFile> {
        let claims: Claims = self.settings().secret_key.verify_jwt(PURPOSE, token).ok_or_else(not_valid)?;
        let signer = match claims.by {
            Signer::Credential(kind, id) => self.holder_of(kind, id).await,
            Signer::User(user) => self.actor_for(user).await?.ok_or_else(not_valid),
        };
        let signer = signer.map_err(|error| if error.class() == Class::Unauthorized { not_valid() } else { error })?;

        let schema = self.current_snapshot().await?;
        let files = schema.type_named(names::FILE)?;
        let row = self.reader().await?.entities().by_id(files, [claims.sub]).await?.pop();
        let file = row.and_then(|row| StoredFile::from_row(files, &row)).filter(|file| file.tag() == claims.tag);
        self.visible_files(&signer, &[file.ok_or_else(not_found)?.secret]).await?.pop().ok_or_else(not_found)
    }
}

fn not_valid() -> Error {
    Error::new(code::UNAUTHORIZED, "The link has expired, or is not valid.")
}
