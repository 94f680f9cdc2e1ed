//! `--rate-limit`: so many requests a second for each token.

use std::num::NonZeroU32;
use std::sync::Arc;

use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};
use quick_cache::sync::Cache;
use ramie_domain::access::CredentialKind;
use ramie_domain::{Actor, Error, Result, code};
use uuid::Uuid;

const TOKENS_REMEMBERED: usize = 100_000;

pub(super) struct RateLimit {
    per_second: NonZeroU32,
    by_token: Cache<Uuid, Arc<DefaultDirectRateLimiter>>,
}

impl RateLimit {
    pub(super) fn new(per_second: NonZeroU32) -> Self {
        Self { per_second, by_token: Cache::new(TOKENS_REMEMBERED) }
    }

    pub(super) fn clear(&self) {
        self.by_token.clear();
    }

    pub(super) fn count(&self, actor: &Actor) -> Result<()> {
        // A user's sessions share one allowance, since signing in again is free.
        let token = actor.credential.filter(|credential| credential.kind != CredentialKind::Session);
        let key = token.map_or(actor.user.id, |token| token.id);
        let limiter = self.by_token.get_or_insert_with(&key, || {
            Ok::<_, Error>(RateLimiter::direct(Quota::per_second(self.per_second)).into())
        })?;
        limiter.check().map_err(|_| {
            Error::new(
                code::RATE_LIMITED,
                format!("The token is past the limit of {} requests a second.", self.per_second),
            )
        })
    }
}
