//! A webhook's signing secrets, and signatures as the Standard Webhooks specification has them.

use base64::Engine as _;
use base64::prelude::BASE64_STANDARD;
use chrono::{DateTime, Utc};
use hmac::{Hmac, KeyInit, Mac};
use ramie_domain::{Error, Result};
use ramie_engine::{DbSession, SecretKey};
use ramie_store::PauseReason;
use secrecy::SecretString;
use serde::{Deserialize, Serialize};
use sha2::Sha256;
use uuid::Uuid;

use crate::{State, limits};

type Key = [u8; 32];

/// Its serde form is stored, sealed.
#[derive(Serialize, Deserialize)]
pub(crate) struct Secrets {
    current: Key,
    /// Newest first, each with the moment when it stops signing.
    retired: Vec<(Key, DateTime<Utc>)>,
}

impl Secrets {
    pub(crate) fn generate() -> Self {
        Self { current: rand::random(), retired: Vec::new() }
    }

    pub(crate) fn rotate(&mut self, now: DateTime<Utc>) {
        let previous = std::mem::replace(&mut self.current, rand::random());
        self.retired.insert(0, (previous, now + limits::OLD_SECRET_TIME));
        self.retired.retain(|(_, until)| now < *until);
        self.retired.truncate(limits::SECRETS - 1);
    }

    /// The current secret, for its owner.
    pub(crate) fn reveal(&self) -> SecretString {
        format!("whsec_{}", BASE64_STANDARD.encode(self.current)).into()
    }

    /// The value of `webhook-signature`, for a `webhook-timestamp` of `now`.
    pub(crate) fn sign(
        &self,
        message_id: &str,
        now: DateTime<Utc>,
        body: impl IntoIterator<Item = std::io::Result<impl AsRef<[u8]>>>,
    ) -> Result<String> {
        let begin = |key: &Key| {
            let mac = Hmac::<Sha256>::new_from_slice(key).map_err(Error::internal)?;
            Ok(mac.chain_update(format!("{message_id}.{}.", now.timestamp())))
        };
        let retired = self.retired.iter().filter(|(_, until)| now < *until).map(|(key, _)| key);
        let mut macs: Vec<_> = [&self.current].into_iter().chain(retired).map(begin).collect::<Result<_>>()?;
        for piece in body {
            let piece = piece.map_err(Error::no_room)?;
            macs.iter_mut().for_each(|mac| mac.update(piece.as_ref()));
        }
        let signature = |mac: Hmac<Sha256>| format!("v1,{}", BASE64_STANDARD.encode(mac.finalize().into_bytes()));
        Ok(Vec::from_iter(macs.into_iter().map(signature)).join(" "))
    }

    pub(crate) fn seal(&self, key: &SecretKey, webhook: Uuid) -> Result<String> {
        key.seal(&context(webhook), &serde_json::to_vec(self).map_err(Error::internal)?)
    }

    pub(crate) fn open(key: &SecretKey, webhook: Uuid, sealed: &str) -> Result<Self> {
        serde_json::from_slice(&key.open(&context(webhook), sealed)?).map_err(Error::internal)
    }
}

/// For a workspace that has lost its secret key. Active webhooks are paused, since no receiver knows its new secret.
pub async fn replace_all_secrets(session: &DbSession, key: &SecretKey) -> Result<()> {
    for mut webhook in session.webhooks().all().await? {
        webhook.secrets = Secrets::generate().seal(key, webhook.uid)?;
        if State::of(&webhook) == State::Active || webhook.pause_reason == Some(PauseReason::Restored) {
            State::Paused.name().clone_into(&mut webhook.state);
            webhook.pause_reason = Some(PauseReason::SecretReplaced);
        }
        session.webhooks().revise(&webhook).await?;
    }
    Ok(())
}

fn context(webhook: Uuid) -> String {
    format!("webhook {webhook}")
}

#[cfg(test)]
mod tests {
    use chrono::TimeDelta;

    use super::*;

    #[test]
    fn a_rotated_secret_signs_for_one_more_day() {
        let (mut secrets, start) = (Secrets::generate(), DateTime::UNIX_EPOCH);
        let signatures = |secrets: &Secrets, hours| {
            secrets.sign("msg", start + TimeDelta::hours(hours), [Ok("{}")]).unwrap().split(' ').count()
        };
        secrets.rotate(start);
        secrets.rotate(start + TimeDelta::hours(10));
        assert_eq!([23, 24, 33, 34].map(|hours| signatures(&secrets, hours)), [3, 2, 2, 1]);
    }
}
