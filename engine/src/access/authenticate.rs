//! From a token or a session's JWT to an actor.

use std::convert::Infallible;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use quick_cache::sync::Cache;
use ramie_domain::access::{Credential, CredentialKind};
use ramie_domain::value::time;
use ramie_domain::{Actor, Error, Result, code};
use ramie_store::StoredToken;
use secrecy::{ExposeSecret, SecretString};
use sha2::{Digest, Sha256};
use uuid::Uuid;

use crate::Engine;

/// How long an answer is trusted without asking the database again. Another node's change takes at most this to count.
pub(crate) const TRUSTED_FOR: Duration = Duration::from_millis(400);
const REMEMBERED: usize = 4096;

/// Tokens are random and long, so a quick hash is enough. Comparing hashes also tells nothing through its timing.
type Hash = [u8; 32];

pub(super) fn hash(token: &str) -> Hash {
    Sha256::digest(token).into()
}

pub(crate) struct Credentials {
    admin_token: Option<Hash>,
    /// Each thread has its own. Tokio serves tasks that another thread wakes only now and then while it has others, so
    /// a crowd that had waited for another thread's check would be left behind.
    checked: Cache<(Hash, ThreadId), Checked>,
    /// Counts this node's changes to access, which count at once.
    changes: AtomicU64,
    /// When each token's use was last stored.
    pub(super) last_used: Cache<Uuid, i64>,
}

#[derive(Clone)]
struct Checked {
    actor: Result<Actor>,
    trusted_until: Instant,
    changes: u64,
}

impl Credentials {
    pub(crate) fn new(admin_token: Option<&SecretString>) -> Self {
        Self {
            admin_token: admin_token.map(|token| hash(token.expose_secret())),
            checked: Cache::new(4 * REMEMBERED),
            changes: AtomicU64::new(0),
            last_used: Cache::new(REMEMBERED),
        }
    }

    pub(crate) fn note_change(&self) {
        self.changes.fetch_add(1, Ordering::Release);
    }
}

impl Engine {
    pub async fn authenticate(&self, token: &str) -> Result<Actor> {
        let (credentials, hash) = (&self.0.credentials, hash(token));
        let (changes, arrival) = (credentials.changes.load(Ordering::Acquire), Instant::now());
        let is_fresh = |checked: &Checked| checked.changes >= changes && arrival <= checked.trusted_until;
        let key = (hash, thread::current().id());
        let mut known = credentials.checked.get(&key);
        loop {
            if let Some(checked) = known.filter(is_fresh) {
                return checked.actor.and_then(unexpired);
            }
            // Requests share one check, or under load each would queue for its own. One that began too early for
            // this request is followed by another.
            credentials.checked.remove_if(&key, |checked| !is_fresh(checked));
            let check = async { Ok::<_, Infallible>(self.check(token, hash).await) };
            known = Box::pin(credentials.checked.get_or_insert_async(&key, check)).await.ok();
            // Wrong tokens must not crowd out the right ones.
            credentials.checked.remove_if(&key, |checked| checked.actor.is_err());
        }
    }

    /// A failure holds only for the requests that came before the check began.
    async fn check(&self, token: &str, hash: Hash) -> Checked {
        let (changes, began) = (self.0.credentials.changes.load(Ordering::Acquire), Instant::now());
        let actor = match Box::pin(self.identify(token, hash)).await {
            // The connection may have been from before the database's restart.
            Err(error) if error.code() == code::DATABASE_AWAY => Box::pin(self.identify(token, hash)).await,
            other => other,
        };
        Checked { trusted_until: if actor.is_ok() { began + TRUSTED_FOR } else { began }, actor, changes }
    }

    async fn identify(&self, token: &str, hash: Hash) -> Result<Actor> {
        if self.0.credentials.admin_token == Some(hash) {
            return self.holder_of(CredentialKind::Setting, Uuid::nil()).await;
        }
        if token.contains('.') {
            let session = self.session_proof(token).ok_or_else(not_valid)?;
            let holder = self.session_holder(session.id).await?;
            let Some(token) = session.token else { return Ok(holder) };
            return Box::pin(self.identify(token.expose_secret(), self::hash(token.expose_secret()))).await;
        }
        let stored = self.reader().await?.credentials().token_by_hash(&hex::encode(hash)).await?;
        let actor = self.token_holder(stored).await?;
        self.note_token_use(&actor);
        Ok(actor)
    }

    /// The actor as they are now. For what outlasts a request, such as an open feed.
    pub async fn reauthenticate(&self, actor: &Actor) -> Result<Actor> {
        let Some(credential) = actor.credential else {
            return self.actor_for(actor.user.id).await?.ok_or_else(not_valid);
        };
        self.holder_of(credential.kind, credential.id).await
    }

    /// Whom a credential that was valid once stands for now.
    pub(crate) async fn holder_of(&self, kind: CredentialKind, id: Uuid) -> Result<Actor> {
        match kind {
            CredentialKind::Setting if self.0.credentials.admin_token.is_none() => Err(not_valid()),
            CredentialKind::Setting => {
                let credential = Credential { id, kind, is_read_only: false, expires_at: None };
                self.holder(self.first_user().await?.id, credential).await
            }
            CredentialKind::Session => self.session_holder(id).await,
            CredentialKind::Token => {
                let stored = self.reader().await?.credentials().token_by_id(id).await?;
                self.token_holder(stored).await
            }
        }
    }

    async fn token_holder(&self, token: Option<StoredToken>) -> Result<Actor> {
        let StoredToken { id, user_id, is_read_only, expires_at, .. } = token.ok_or_else(not_valid)?;
        let expires_at = expires_at.map(time::from_millis);
        self.holder(user_id, Credential { id, kind: CredentialKind::Token, is_read_only, expires_at }).await
    }

    async fn session_holder(&self, id: Uuid) -> Result<Actor> {
        let session = self.reader().await?.credentials().session_by_id(id).await?.ok_or_else(not_valid)?;
        let expires_at = Some(time::from_millis(session.expires_at));
        self.holder(session.user_id, Credential { id, kind: CredentialKind::Session, is_read_only: false, expires_at })
            .await
    }

    async fn holder(&self, user: Uuid, credential: Credential) -> Result<Actor> {
        unexpired(Actor { credential: Some(credential), ..self.actor_for(user).await?.ok_or_else(not_valid)? })
    }
}

fn unexpired(actor: Actor) -> Result<Actor> {
    match actor.credential.and_then(|credential| credential.expires_at) {
        Some(expiry) if expiry <= time::now() => Err(Error::new(code::UNAUTHORIZED, "The token has expired.")),
        _ => Ok(actor),
    }
}

pub(super) fn not_valid() -> Error {
    Error::new(code::UNAUTHORIZED, "The token is not valid.")
}
