//! The transactions that make and edit a webhook's row.

use ramie_domain::{Actor, Error, Locate, Result, code};
use ramie_engine::{Transaction, WriteJob};
use ramie_store::StoredWebhook;
use secrecy::SecretString;

use super::{WebhookChanges, may_manage, not_found};
use crate::limits;
use crate::secrets::Secrets;

pub(super) struct Insert(pub(super) StoredWebhook);

impl WriteJob for Insert {
    type Output = StoredWebhook;

    async fn run(&self, transaction: &mut Transaction) -> Result<StoredWebhook> {
        let session = transaction.session();
        let cursor = session.log().hold().await?.last;
        if session.webhooks().count().await? >= limits::WEBHOOKS {
            let message = format!("The workspace already has the limit of {} webhooks.", limits::WEBHOOKS);
            return Err(Error::new(code::LIMIT_EXCEEDED, message));
        }
        Ok(session.webhooks().insert(StoredWebhook { cursor, ..self.0.clone() }).await?)
    }
}

pub(super) enum Edit {
    Settings(WebhookChanges),
    Replay { since: i64 },
    RotateSecret,
    Delete,
}

pub(super) struct Revise {
    pub(super) actor: Actor,
    pub(super) id: i64,
    pub(super) edit: Edit,
}

impl WriteJob for Revise {
    /// The new secret, if it made one.
    type Output = Option<SecretString>;

    async fn run(&self, transaction: &mut Transaction) -> Result<Self::Output> {
        let (engine, user_schema, now) =
            (transaction.engine().clone(), transaction.schema_for(&self.actor), transaction.now());
        let session = transaction.session();
        // What a replay or a resumed webhook needs must not be pruned meanwhile.
        let log = session.log().hold().await?;
        let webhook =
            session.webhooks().lock(self.id).await?.filter(|webhook| may_manage(&self.actor, &user_schema, webhook));
        let mut webhook = webhook.ok_or_else(|| not_found(self.id))?;
        let mut new_secret = None;
        match &self.edit {
            Edit::Settings(changes) => {
                if changes.give_to(&self.actor, &webhook) {
                    webhook.owner_id = self.actor.user.id;
                }
                webhook.url = changes.url.clone().unwrap_or(webhook.url);
                if let Some(state) = changes.state {
                    (webhook.state, webhook.pause_reason) = (state.name().to_owned(), None);
                }
            }
            Edit::Replay { since } => {
                session.log().check_since(*since).await.map_err(Error::from).at("since")?;
                session.log().check_unpruned(*since, log.pruned).await.map_err(Error::from).at("since")?;
                if *since > log.last {
                    let message = format!("There is no change {since} yet: the last is {}.", log.last);
                    return Err(Error::new(code::REQUEST_INVALID, message).at("since"));
                }
                // It never moves forward, which would drop changes that are yet to be sent.
                webhook.cursor = webhook.cursor.min(*since);
                webhook.replay_since = Some(webhook.replay_since.map_or(*since, |earlier| earlier.min(*since)));
                webhook.replays += 1;
            }
            Edit::RotateSecret => {
                let key = &engine.settings().secret_key;
                let mut secrets = Secrets::open(key, webhook.uid, &webhook.secrets)?;
                secrets.rotate(now);
                (webhook.secrets, new_secret) = (secrets.seal(key, webhook.uid)?, Some(secrets.reveal()));
            }
            Edit::Delete => return Ok(session.webhooks().delete(self.id).await.map(|()| None)?),
        }
        session.webhooks().revise(&StoredWebhook { backoff: None, ..webhook }).await?;
        Ok(new_secret)
    }
}
