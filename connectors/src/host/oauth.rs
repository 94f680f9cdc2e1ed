//! The host's half of an OAuth flow: it issues the `state`, and makes the account when that comes back.

use ramie_domain::error::shortened;
use ramie_domain::stored::from_stored;
use ramie_domain::value::time::now_millis;
use ramie_domain::{Actor, Error, Result, code};
use ramie_store::syncs::StoredFlow;
use serde::Serialize;
use serde_json::Value;
use sha2::{Digest, Sha256};
use utoipa::ToSchema;
use uuid::Uuid;

use super::missing;
use super::{Account, Host, NewAccount};
use crate::limits;
use crate::protocol::{Credentials, Manifest, OAuthVersion, Object};

#[derive(Serialize, ToSchema)]
pub struct OAuthFlow {
    /// Where to send the user for their consent.
    redirect_uri: String,
    /// The id that the account will have.
    account: Uuid,
}

impl Host {
    pub async fn begin_oauth(&self, actor: &Actor, connector: Uuid, mut new: NewAccount) -> Result<OAuthFlow> {
        self.require_trust(actor.user.id).await?;
        let (id, connector) = (Uuid::now_v7(), self.find_connector(connector).await?);
        let mut offered = from_stored::<Manifest>(&connector.manifest)?.authentication.into_iter();
        new.auth = new.auth.or_else(|| offered.find(|method| method.oauth().is_some()).map(|method| method.id));
        let mut credentials = new.credentials(id, &connector, actor.user.id)?;

        let state = hex::encode(rand::random::<[u8; 32]>());
        let callback =
            format!("{}/api/oauth/callback", self.engine.settings().public_url).parse().map_err(Error::internal)?;
        let authorization =
            self.client_of(&connector)?.authorize(version(&credentials)?, &credentials, callback, &state).await?;
        credentials.merge(authorization.pending);

        let flow = StoredFlow {
            id,
            connector_id: connector.id,
            owner_id: actor.user.id,
            state_hash: hash(&state),
            credentials: self.seal(id, &credentials)?,
            expires_at: (chrono::Utc::now() + limits::OAUTH_TIME).timestamp_millis(),
        };
        let insert = self.engine.write_with(flow, |transaction, flow| {
            Box::pin(async move {
                transaction.session().connectors().lock(flow.connector_id).await?.ok_or_else(missing::connector)?;
                Ok(transaction.session().connectors().insert_flow(flow.clone(), now_millis()).await?)
            })
        });
        insert.await?;
        Ok(OAuthFlow { redirect_uri: authorization.redirect_uri, account: id })
    }

    /// `query` is what the service sent the user back with. Its `state` is the only proof of who they are.
    pub async fn finish_oauth(&self, query: Object) -> Result<Account> {
        let state_hash = hash(query.get("state").and_then(Value::as_str).unwrap_or_default());
        let take = self.engine.write_with(state_hash, |transaction, state_hash| {
            Box::pin(async move { Ok(transaction.session().connectors().take_flow(state_hash, now_millis()).await?) })
        });
        let flow = take.await?.ok_or_else(|| {
            Error::new(
                code::OAUTH_FAILED,
                "The state is not one that this server is waiting for. It works once, and for 15 minutes.",
            )
            .with_hint("Begin the sign-in again.")
        })?;
        if let Some(refusal) = ["error", "denied", "oauth_problem"].iter().find_map(|key| query.get(*key)?.as_str()) {
            return Err(Error::new(
                code::OAUTH_FAILED,
                format!("The service gave no consent: {}.", shortened(refusal)),
            ));
        }
        self.require_trust(flow.owner_id).await?;
        let host = self.clone();
        self.engine
            .run_to_end(async move {
                let connector = host.find_connector(flow.connector_id).await?;
                let mut credentials: Credentials = host.open(flow.id, &flow.credentials)?;
                credentials.merge(
                    host.client_of(&connector)?.access_token(version(&credentials)?, &credentials, query).await?,
                );
                host.connect(flow.id, &connector, flow.owner_id, credentials).await
            })
            .await
    }
}

fn version(credentials: &Credentials) -> Result<OAuthVersion> {
    OAuthVersion::of(credentials.auth()).ok_or_else(|| {
        Error::new(code::REQUEST_INVALID, format!("\"{}\" is not an OAuth way to authenticate.", credentials.auth()))
            .at("auth")
            .with_hint("Connect such an account with POST /api/connectors/{id}/accounts.")
    })
}

fn hash(state: &str) -> String {
    hex::encode(Sha256::digest(state))
}
