//! The connector's half of an OAuth flow: it makes the consent URL, and trades the outcome for tokens.

use ramie_outbound::Url;
use serde::Deserialize;
use serde_json::{Value, json};

use super::Connector;
use super::call::{Call, CallKind};
use crate::protocol::{Credentials, OAuthVersion, Object};
use crate::source::{FailureKind, SourceError};

/// A flow that has begun.
pub struct Authorization {
    /// Where the user gives consent.
    pub redirect_uri: String,
    /// What [`Connector::access_token`] needs among the account's fields. It is secret.
    pub pending: Object,
}

#[derive(Deserialize)]
struct AuthorizeReply {
    redirect_uri: String,
    #[serde(default)]
    token: Value,
    #[serde(default)]
    secret: Value,
}

impl Connector {
    pub(crate) async fn authorize(
        &self,
        version: OAuthVersion,
        account: &Credentials,
        mut callback: Url,
        state: &str,
    ) -> Result<Authorization, SourceError> {
        let path = match version {
            OAuthVersion::One => {
                // OAuth 1 has no state of its own, so ours rides in the callback.
                callback.query_pairs_mut().append_pair("state", state);
                "/oauth1/v1/authorize"
            }
            OAuthVersion::Two => "/oauth2/v1/authorize",
        };
        let mut body = account.fields().clone();
        body.extend([("callback_uri".into(), json!(callback.as_str())), ("state".into(), json!(state))]);
        let reply: AuthorizeReply = Call::post(self, path, &body, CallKind::Prompt).hiding(account).json().await?;
        // A browser is sent there, so it must not be `javascript:`.
        if let Err(error) = ramie_outbound::parse_url(&reply.redirect_uri) {
            return Err(SourceError::new(FailureKind::Malformed, format!("POST {path}: in redirect_uri, {error}")));
        }
        let mut pending = Object::from_iter([("callback_uri".into(), json!(callback.as_str()))]);
        if version == OAuthVersion::One {
            pending.extend([("access_token".into(), reply.token), ("access_secret".into(), reply.secret)]);
        }
        Ok(Authorization { redirect_uri: reply.redirect_uri, pending })
    }

    /// Ends a flow. All of the callback's query is passed on, since services put more there than the code.
    pub async fn access_token(
        &self,
        version: OAuthVersion,
        account: &Credentials,
        callback_query: Object,
    ) -> Result<Object, SourceError> {
        let path = match version {
            OAuthVersion::One => "/oauth1/v1/access_token",
            OAuthVersion::Two => "/oauth2/v1/access_token",
        };
        let mut secrets = account.clone();
        secrets.merge(callback_query.clone());
        let mut body = callback_query;
        body.insert("fields".into(), json!(account));
        Call::post(self, path, &body, CallKind::Once).hiding(&secrets).json().await
    }
}
