//! Reaches what an account names: a URL under the outbound rules, or an uploaded file under its owner's access.

use futures_util::TryStreamExt;
use percent_encoding::percent_decode_str;
use ramie_domain::{Error, Result, code, limits};
use ramie_engine::{Engine, StoredFile};
use ramie_outbound::{Response, Url};
use serde_json::Value;
use tempfile::NamedTempFile;
use uuid::Uuid;

use super::{refusal, text_of, texts_in};
use crate::client::{CallKind, Connector, OnTryLater, Patience};
use crate::protocol::{Credentials, Object};
use crate::scalar;
use crate::source::SourceError;

const EXTENSIONS: [&str; 7] = ["csv", "tsv", "txt", "xlsx", "json", "jsonl", "ndjson"];
/// A longer word in a URL may be a secret.
const LONGEST_WORD: usize = 20;

#[derive(Clone)]
pub(super) struct Access {
    pub(super) engine: Engine,
    pub(super) patience: Patience,
    pub(super) on_try_later: OnTryLater,
    pub(super) owner: Uuid,
    pub(super) account: Credentials,
}

pub(super) enum Place {
    Url(String),
    /// The secret of an uploaded file.
    File(String),
}

impl Access {
    pub(super) fn place(&self) -> Result<Place> {
        match ["url", "file"].map(|key| text_of(self.account.fields(), key).map(str::to_owned)) {
            [Some(url), None] => Ok(Place::Url(url)),
            [None, Some(secret)] => Ok(Place::File(secret)),
            _ => Err(refusal("The account needs either the field \"url\" or the field \"file\".")),
        }
    }

    pub(super) fn url(&self) -> Result<Url> {
        parse_url(text_of(self.account.fields(), "url").unwrap_or_default())
    }

    pub(super) async fn find_file(&self, secret: &str) -> Result<StoredFile> {
        let owner = self.engine.actor_for(self.owner).await?;
        let owner = owner.ok_or_else(|| refusal("The account's owner is deactivated."))?;
        self.engine.find_file(&owner, secret).await.map_err(|error| match error.code() {
            code::FILE_NOT_FOUND => refusal("The field \"file\" is not the secret of an upload that you can see."),
            _ => error,
        })
    }

    pub(super) async fn download(&self) -> Result<NamedTempFile> {
        if let Place::File(secret) = self.place()? {
            let (_, bytes) = self.engine.read_file(&self.find_file(&secret).await?, None).await?;
            return self.engine.spool(bytes.map_err(Error::internal)).await;
        }
        self.save(self.get(self.url()?, CallKind::File).await?).await
    }

    pub(super) async fn save(&self, response: Response) -> Result<NamedTempFile> {
        self.engine.spool(response.stream(limits::FILE_BYTES).map_err(unreachable)?.map_err(unreachable)).await
    }

    /// Sees that the URL answers. Returns a name for the account and one for its rows, which tell no secret.
    pub(super) async fn probe(&self, url: Url) -> Result<(String, Option<String>)> {
        self.get(url.clone(), CallKind::Prompt).await?;
        let names = segments_of(&url).filter_map(|segment| rows_name(&percent_decode_str(segment).decode_utf8_lossy()));
        let rows_name = names.filter(|name| name.len() <= LONGEST_WORD).last();
        let host = url.host_str().unwrap_or_default();
        Ok((rows_name.as_ref().map_or_else(|| host.to_owned(), |name| format!("{name} at {host}")), rows_name))
    }

    /// With the retries of a connector's call. The account's headers go only to the origin of its own URL.
    pub(super) async fn get(&self, url: Url, kind: CallKind) -> Result<Response, SourceError> {
        let is_own = self.url().is_ok_and(|own| own.origin() == url.origin());
        let headers = if is_own { self.headers() } else { Vec::new() };
        let connector = Connector::new(self.engine.settings().outbound.clone(), url, self.patience);
        connector.on_try_later(self.on_try_later).get(&headers, &self.secrets(), kind).await
    }

    /// The account, with each part of its URL and its headers that a reply might quote.
    pub(super) fn secrets(&self) -> Credentials {
        let (own_url, headers) = (self.url().ok(), self.headers());
        let mut words = Vec::from_iter(headers.iter().flat_map(|(_, value)| value.split_whitespace()).map(Value::from));
        let values = own_url.iter().flat_map(Url::query_pairs).map(|(_, value)| value);
        words.extend(values.filter(|value| !(value.starts_with('{') && value.ends_with('}'))).map(Value::from));
        words.extend(own_url.iter().flat_map(segments_of).filter(|it| it.len() > LONGEST_WORD).map(Value::from));
        let mut secrets = self.account.clone();
        secrets.merge(Object::from_iter([("words".to_owned(), words.into())]));
        secrets
    }

    /// An object, or a line `Name: value` for each.
    fn headers(&self) -> Vec<(String, String)> {
        let Some(given) = self.account.fields().get("headers") else { return Vec::new() };
        let parsed = given.as_str().and_then(|text| ramie_domain::json::parse(text.as_bytes()).ok());
        if let Some(object) = parsed.as_ref().unwrap_or(given).as_object() {
            return object.iter().map(|(name, value)| (name.clone(), scalar::text(value).into_owned())).collect();
        }
        // A line without a colon is refused under this name, since it may be a secret itself.
        let header = |line: &str| {
            let (name, value) = line.split_once(':').unwrap_or(("(a line that is not Name: value)", line));
            (name.trim().to_owned(), value.trim().to_owned())
        };
        texts_in(given)
            .iter()
            .flat_map(|text| text.lines())
            .filter(|line| !line.trim().is_empty())
            .map(header)
            .collect()
    }
}

fn segments_of(url: &Url) -> impl Iterator<Item = &str> {
    url.path_segments().into_iter().flatten()
}

/// What a file's name, or a segment of a path, says that its rows are.
pub(super) fn rows_name(name: &str) -> Option<String> {
    match name.rsplit_once('.') {
        Some((stem, extension)) if EXTENSIONS.contains(&extension.to_lowercase().as_str()) => Some(stem.to_owned()),
        _ if !name.is_empty() && name.chars().all(char::is_alphabetic) => Some(name.to_owned()),
        _ => None,
    }
}

pub(super) fn parse_url(text: &str) -> Result<Url> {
    ramie_outbound::parse_url(text).map_err(|fault| refusal(format!("The field \"url\" can't be called: {fault}.")))
}

pub(super) fn unreachable(cause: ramie_outbound::Error) -> Error {
    Error::new(code::CONNECTOR_UNREACHABLE, format!("The data could not be fetched: {cause}."))
}
