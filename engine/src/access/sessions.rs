//! Signing in with a password, a token or a link, for a JWT. Each session is also a row, so that it can be ended early.

use chrono::TimeDelta;
use ramie_domain::schema::{Uniqueness, names};
use ramie_domain::value::{Kind, text, time};
use ramie_domain::{Error, Result, code};
use ramie_store::StoredSession;
use secrecy::{ExposeSecret, SecretString};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use super::actors::{User, active_admins, lock_users};
use super::authenticate::hash;
use crate::{Engine, Transaction};

pub const SESSION_LIFE: TimeDelta = TimeDelta::hours(1);
const LINK_LIFE: TimeDelta = TimeDelta::days(1);

const PURPOSE: &str = "session";

#[derive(Serialize, Deserialize)]
struct Claims {
    sub: Uuid,
    jti: Uuid,
    iat: i64,
    exp: i64,
    /// The token that the session was made from, sealed.
    #[serde(skip_serializing_if = "Option::is_none")]
    token: Option<String>,
}

/// What a session's JWT stands for.
pub(super) struct SessionProof {
    pub(super) id: Uuid,
    /// A session that was made from a token may do what the token may, and ends with it.
    pub(super) token: Option<SecretString>,
}

impl Engine {
    pub async fn sign_in(&self, email: &str, password: SecretString) -> Result<SecretString> {
        let (passwords, address) = (&self.0.passwords, hash(&text::fold_case(email.trim())));
        passwords.count_guess(address)?;
        let (user_id, password_hash) = self.account(email).await?.unzip();
        let is_right = passwords.verify(password, password_hash.clone()).await?;
        let (Some(user_id), true) = (user_id, is_right) else { return Err(wrong_password()) };
        passwords.forget_guesses(address);

        let session = new_session(user_id);
        self.write_with((session.clone(), password_hash), |transaction, (session, checked_hash)| {
            Box::pin(async move {
                // The password may have been changed while it was being checked.
                lock_users(transaction).await?;
                let member = transaction.session().people().member(session.user_id).await?;
                if member.and_then(|member| member.password_hash) != *checked_hash {
                    return Err(wrong_password());
                }
                store(transaction, session).await
            })
        })
        .await?;
        self.session_jwt(&session, None)
    }

    pub async fn sign_in_with_token(&self, token: SecretString) -> Result<SecretString> {
        let token = token.expose_secret().trim();
        if self.session_proof(token).is_some() {
            return Err(Error::new(code::UNAUTHORIZED, "A session can't begin another. Give an API token."));
        }
        let session = new_session(self.authenticate(token).await?.user.id);
        self.write_with(session.clone(), |transaction, session| Box::pin(store(transaction, session))).await?;
        self.session_jwt(&session, Some(token))
    }

    /// Makes a secret that signs the oldest admin in once. It is kept as a session for which there is no JWT.
    pub async fn create_sign_in_link(&self) -> Result<SecretString> {
        let secret = hex::encode(rand::random::<[u8; 24]>());
        self.write_with(link_id(&secret), |transaction, id| {
            Box::pin(async move {
                transaction.flush().await?;
                let (schema, expires_at) = (transaction.snapshot(), (transaction.now() + LINK_LIFE).timestamp_millis());
                let admin = active_admins(transaction.session(), &schema).await?.first().copied();
                let user_id = admin.ok_or_else(|| Error::internal("there is no active admin"))?.id;
                store(transaction, &StoredSession { id: *id, user_id, expires_at }).await
            })
        })
        .await?;
        Ok(secret.into())
    }

    pub async fn sign_in_with_link(&self, secret: SecretString) -> Result<SecretString> {
        let id = link_id(secret.expose_secret());
        // Anyone may try a link, and a wrong one shouldn't hold up writers.
        self.reader().await?.credentials().session_by_id(id).await?.ok_or_else(spent_link)?;
        let redeem = self.write_with(id, |transaction, id| {
            Box::pin(async move {
                // Of several nodes that are given the link at once, one gets here first.
                lock_users(transaction).await?;
                let now = transaction.now().timestamp_millis();
                let link =
                    transaction.session().credentials().session_by_id(*id).await?.filter(|link| link.expires_at > now);
                let session = new_session(link.ok_or_else(spent_link)?.user_id);
                transaction.session().credentials().delete_session(*id).await?;
                store(transaction, &session).await.map(|()| session)
            })
        });
        self.session_jwt(&redeem.await?, None)
    }

    /// The id and the password's hash of the active user who has this address.
    async fn account(&self, email: &str) -> Result<Option<(Uuid, String)>> {
        let Ok(email) = Kind::Text.read(&email.trim().into()) else { return Ok(None) };
        let schema = self.current_snapshot().await?;
        let (session, field) = (self.reader().await?, schema.type_named(names::USER)?.field_named(names::USER_EMAIL)?);
        let Some(row) = session.entities().by_value(&schema, field, Uniqueness::IgnoringCase, vec![email]).await?.pop()
        else {
            return Ok(None);
        };
        let member = session.people().member(row.entity.id).await?;
        let is_active = User::new(&schema, &row, member.as_ref())?.is_active;
        Ok(member.and_then(|member| member.password_hash).filter(|_| is_active).map(|hash| (row.entity.id, hash)))
    }

    /// Ends the session of this JWT. A token is no session, and stays.
    pub async fn sign_out(&self, jwt: &str) -> Result<()> {
        let Some(session) = self.session_proof(jwt) else { return Ok(()) };
        self.write_with(session.id, |transaction, id| {
            Box::pin(async move { Ok(transaction.session().credentials().delete_session(*id).await?) })
        })
        .await?;
        self.0.credentials.note_change();
        Ok(())
    }

    fn session_jwt(&self, session: &StoredSession, token: Option<&str>) -> Result<SecretString> {
        let (key, exp) = (&self.settings().secret_key, time::from_millis(session.expires_at).timestamp());
        let token = token.map(|token| key.seal(&session.id.to_string(), token.as_bytes())).transpose()?;
        let claims =
            Claims { sub: session.user_id, jti: session.id, iat: exp - SESSION_LIFE.num_seconds(), exp, token };
        Ok(key.sign_jwt(PURPOSE, &claims)?.into())
    }

    pub(super) fn session_proof(&self, jwt: &str) -> Option<SessionProof> {
        let key = &self.settings().secret_key;
        let Claims { jti: id, token, .. } = key.verify_jwt(PURPOSE, jwt)?;
        let token = match token {
            Some(sealed) => Some(String::from_utf8(key.open(&id.to_string(), &sealed).ok()?).ok()?.into()),
            None => None,
        };
        Some(SessionProof { id, token })
    }
}

fn new_session(user_id: Uuid) -> StoredSession {
    StoredSession { id: Uuid::new_v4(), user_id, expires_at: (time::now() + SESSION_LIFE).timestamp_millis() }
}

async fn store(transaction: &mut Transaction, session: &StoredSession) -> Result<()> {
    let now = transaction.now().timestamp_millis();
    Ok(transaction.session().credentials().insert_session(session.clone(), now).await?)
}

/// Only a hash of the secret is stored.
fn link_id(secret: &str) -> Uuid {
    let hash = hash(secret);
    Uuid::from_bytes(std::array::from_fn(|index| hash[index]))
}

fn wrong_password() -> Error {
    Error::new(code::UNAUTHORIZED, "The email address or the password is wrong.")
}

fn spent_link() -> Error {
    Error::new(code::UNAUTHORIZED, "The link has been used, or has expired.").with_hint("Sign in with a token instead.")
}
