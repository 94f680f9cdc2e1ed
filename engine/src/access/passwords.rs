//! Hashes and checks passwords with Argon2id, a few at a time, and slows down guessing.

use std::num::NonZeroU32;
use std::sync::Arc;
use std::time::Duration;

use argon2::{Argon2, PasswordHasher, PasswordVerifier};
use governor::clock::Clock;
use governor::{DefaultDirectRateLimiter, Quota, RateLimiter};
use quick_cache::sync::Cache;
use ramie_domain::command::{Call, Password};
use ramie_domain::{Actor, Error, Result, code, limits};
use secrecy::{ExposeSecret, SecretString};
use tokio::sync::Semaphore;

use crate::off_thread;

/// Each hash takes 19 MiB and a core.
const AT_ONCE: usize = 2;
const LONGEST_WAIT: Duration = Duration::from_secs(10);

/// Wrong passwords in a minute, for one address on one node.
const GUESSES: NonZeroU32 = NonZeroU32::new(5).unwrap();
const ADDRESSES_REMEMBERED: usize = 100_000;

pub(crate) struct Passwords {
    turns: Arc<Semaphore>,
    guesses: Cache<[u8; 32], Arc<DefaultDirectRateLimiter>>,
}

impl Passwords {
    pub(crate) fn new() -> Self {
        Self { turns: Arc::new(Semaphore::new(AT_ONCE)), guesses: Cache::new(ADDRESSES_REMEMBERED) }
    }

    /// Hashes the passwords that the calls set, before they reach the writer.
    pub(crate) async fn hash_all(&self, actor: &Actor, calls: &[Result<Call>]) -> Result<()> {
        let passwords: Vec<&Password> = calls.iter().flatten().flat_map(|call| call.command.passwords()).collect();
        // Others may set only their own.
        let limit = if actor.is_admin() { limits::PASSWORDS } else { 2 };
        if passwords.len() > limit {
            let message = format!("The request sets more than the limit of {limit} passwords.");
            return Err(Error::new(code::LIMIT_EXCEEDED, message));
        }
        for password in passwords {
            let plain = password.plain.clone();
            let hash = Box::pin(self.in_turn(move || hash(&plain))).await??;
            password.hash.get_or_init(|| hash);
        }
        Ok(())
    }

    /// Takes as long without a hash as with one, so that timing doesn't tell which addresses are known.
    pub(super) async fn verify(&self, plain: SecretString, stored: Option<String>) -> Result<bool> {
        self.in_turn(move || match stored {
            Some(stored) => {
                Argon2::default().verify_password(plain.expose_secret().as_bytes(), stored.as_str()).is_ok()
            }
            None => {
                let _ = hash(&plain);
                false
            }
        })
        .await
    }

    /// Counts a try before it is made, so that many at once are counted too.
    pub(super) fn count_guess(&self, address: [u8; 32]) -> Result<()> {
        let new = || Ok::<_, Error>(Arc::new(RateLimiter::direct(Quota::per_minute(GUESSES))));
        let limiter = self.guesses.get_or_insert_with(&address, new)?;
        limiter.check().map_err(|refusal| {
            let seconds = refusal.wait_time_from(limiter.clock().now()).as_secs() + 1;
            let message =
                format!("Too many wrong passwords: the limit is {GUESSES} a minute. Try again in {seconds} seconds.");
            Error::new(code::RATE_LIMITED, message).with_data("retryAfter", seconds)
        })
    }

    pub(super) fn forget_guesses(&self, address: [u8; 32]) {
        self.guesses.remove(&address);
    }

    async fn in_turn<T: Send + 'static>(&self, work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
        let Ok(Ok(turn)) = tokio::time::timeout(LONGEST_WAIT, self.turns.clone().acquire_owned()).await else {
            return Err(Error::new(code::OVERLOADED, "The server is checking too many passwords. Try again shortly."));
        };
        // The turn lasts as long as the work, even if whoever asked has gone.
        off_thread(move || {
            let _turn = turn;
            Ok(work())
        })
        .await
    }
}

fn hash(plain: &SecretString) -> Result<String> {
    let salt: [u8; 16] = rand::random();
    let hash = Argon2::default().hash_password_with_salt(plain.expose_secret().as_bytes(), &salt);
    Ok(hash.map_err(Error::internal)?.to_string())
}
