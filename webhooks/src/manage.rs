//! Makes, lists, edits and deletes webhooks.

use std::collections::{BTreeMap, BTreeSet};

use ramie_domain::feed::{Selection, changes_gone};
use ramie_domain::schema::{Schema, TypeKey};
use ramie_domain::value::time;
use ramie_domain::{Actor, Error, Locate, Result, code};
use ramie_engine::{Engine, Job, Transaction};
use ramie_store::StoredWebhook;
use secrecy::SecretString;
use uuid::Uuid;

use crate::limits;
use crate::secrets::Secrets;
use crate::webhook::{Lag, State, Webhook, decode, encode};

/// The webhooks that one actor may manage.
pub struct Webhooks<'a> {
    engine: &'a Engine,
    actor: &'a Actor,
}

pub struct NewWebhook {
    pub url: String,
    pub type_name: String,
    pub effects: Vec<String>,
    pub fields: Vec<String>,
    pub with_documents: bool,
}

impl<'a> Webhooks<'a> {
    pub fn new(engine: &'a Engine, actor: &'a Actor) -> Self {
        Self { engine, actor }
    }

    pub async fn create(&self, new: NewWebhook) -> Result<Webhook> {
        let schema = self.engine.view(self.actor).await?;
        schema.type_named(&new.type_name).at("type")?.require_creator()?;
        let mut selection = Selection::of_type(&schema, &new.type_name, &new.effects, &new.fields)?;
        selection.with_documents |= new.with_documents;
        self.check_url(&new.url).await?;

        let (uid, secrets) = (Uuid::new_v4(), Secrets::generate());
        let webhook = StoredWebhook {
            id: 0,
            uid,
            owner_id: self.actor.user.id,
            url: new.url,
            selection: encode(&selection)?,
            state: State::Active.name().to_owned(),
            secrets: secrets.seal(&self.engine.settings().secret_key, uid)?,
            revision: 0,
            replays: 0,
            replay_since: None,
            cursor: 0,
            backoff: None,
            runs: "[]".to_owned(),
            leased_to: None,
            leased_until: 0,
            fence: 0,
        };
        let stored = self.engine.write(Insert(webhook)).await?;
        self.engine.note_webhook_edit();
        Ok(Webhook { secret: Some(secrets.reveal()), ..Webhook::new(stored, &schema, 0)? })
    }

    pub async fn list(&self) -> Result<Vec<Webhook>> {
        let stored = self.engine.reader().await?.webhooks().await?;
        self.describe(stored).await
    }

    /// Of every webhook, for an admin.
    pub async fn lags(&self) -> Result<Vec<Lag>> {
        self.actor.require_admin("watch every webhook")?;
        let stored = self.engine.reader().await?.webhooks().await?;
        let pending = self.count_pending(stored.iter().map(place).collect::<Result<_>>()?).await?;
        let (session, mut ages) = (self.engine.reader().await?, BTreeMap::new());
        for (&(type_key, cursor), _) in pending.iter().filter(|(_, count)| **count > 0) {
            let oldest = session.next_change_time(cursor, type_key).await?;
            ages.extend(oldest.and_then(|at| (time::now() - at).to_std().ok()).map(|age| ((type_key, cursor), age)));
        }
        let lag = |webhook: &StoredWebhook| {
            let place = place(webhook)?;
            let age = ages.get(&place).copied().unwrap_or_default();
            Ok(Lag { webhook: webhook.id, state: State::of(webhook), pending: pending[&place], age })
        };
        stored.iter().map(lag).collect()
    }

    pub async fn get(&self, id: i64) -> Result<Webhook> {
        let stored = self.engine.reader().await?.webhook(id).await?;
        self.describe(Vec::from_iter(stored)).await?.pop().ok_or_else(|| not_found(id))
    }

    /// Like every edit, it ends the wait for a retry.
    pub async fn update(&self, id: i64, url: Option<String>, state: Option<State>) -> Result<Webhook> {
        if let Some(url) = &url {
            self.check_url(url).await?;
        }
        self.edit(id, Edit::Settings { url, state }).await?;
        self.get(id).await
    }

    /// Sends again all that came after `since`.
    pub async fn replay(&self, id: i64, since: i64) -> Result<Webhook> {
        self.edit(id, Edit::Replay { since }).await?;
        self.get(id).await
    }

    pub async fn rotate_secret(&self, id: i64) -> Result<Webhook> {
        let secret = self.edit(id, Edit::RotateSecret).await?;
        Ok(Webhook { secret, ..self.get(id).await? })
    }

    pub async fn delete(&self, id: i64) -> Result<()> {
        self.edit(id, Edit::Delete).await.map(drop)
    }

    async fn edit(&self, id: i64, edit: Edit) -> Result<Option<SecretString>> {
        let secret = self.engine.write(Revise { actor: self.actor.clone(), id, edit }).await?;
        self.engine.note_webhook_edit();
        Ok(secret)
    }

    async fn check_url(&self, url: &str) -> Result<()> {
        let refusal = |cause: &dyn std::fmt::Display| {
            Error::new(code::WEBHOOK_URL_INVALID, format!("A webhook can't be sent there: {cause}.")).at("url")
        };
        if url.contains(char::is_control) {
            return Err(refusal(&"the URL holds a control character"));
        }
        self.engine.settings().outbound.check(url).await.map(drop).map_err(|cause| refusal(&cause))
    }

    /// Leaves out those that the actor may not manage.
    async fn describe(&self, mut stored: Vec<StoredWebhook>) -> Result<Vec<Webhook>> {
        let schema = self.engine.view(self.actor).await?;
        stored.retain(|webhook| may_manage(self.actor, &schema, webhook));
        let pending = self.count_pending(stored.iter().map(place).collect::<Result<_>>()?).await?;
        let describe = |webhook| {
            let pending = pending[&place(&webhook)?];
            Webhook::new(webhook, &schema, pending)
        };
        stored.into_iter().map(describe).collect()
    }

    /// Counts from each cursor only up to the next of its type, so that many stuck webhooks cost no more than one.
    async fn count_pending(&self, places: BTreeSet<Place>) -> Result<BTreeMap<Place, i64>> {
        let (session, mut pending) = (self.engine.reader().await?, BTreeMap::<Place, i64>::new());
        for (type_key, cursor) in places.into_iter().rev() {
            let ahead = pending.first_key_value().filter(|((key, _), _)| *key == type_key);
            let (until, further) = ahead.map_or((i64::MAX, 0), |((_, cursor), count)| (*cursor, *count));
            pending.insert((type_key, cursor), further + session.count_changes(cursor, until, type_key).await?);
        }
        Ok(pending)
    }
}

/// A webhook's type and its cursor.
type Place = (Option<TypeKey>, i64);

/// `view` is the actor's.
fn place(webhook: &StoredWebhook) -> Result<Place> {
    Ok((decode::<Selection>(&webhook.selection)?.type_key, webhook.cursor))
}

fn may_manage(actor: &Actor, view: &Schema, webhook: &StoredWebhook) -> bool {
    let entity_type = || view.get_type(decode::<Selection>(&webhook.selection).ok()?.type_key?);
    actor.is_admin() || entity_type().is_some_and(|entity_type| entity_type.require_creator().is_ok())
}

fn not_found(id: i64) -> Error {
    Error::new(code::WEBHOOK_NOT_FOUND, format!("Webhook {id} was not found."))
}

struct Insert(StoredWebhook);

impl Job for Insert {
    type Output = StoredWebhook;

    async fn run(&self, transaction: &mut Transaction) -> Result<StoredWebhook> {
        let session = transaction.session();
        let cursor = session.hold_log().await?.last;
        if session.count_webhooks().await? >= limits::WEBHOOKS {
            let message = format!("The workspace already has the limit of {} webhooks.", limits::WEBHOOKS);
            return Err(Error::new(code::LIMIT_EXCEEDED, message));
        }
        Ok(session.insert_webhook(StoredWebhook { cursor, ..self.0.clone() }).await?)
    }
}

enum Edit {
    Settings { url: Option<String>, state: Option<State> },
    Replay { since: i64 },
    RotateSecret,
    Delete,
}

struct Revise {
    actor: Actor,
    id: i64,
    edit: Edit,
}

impl Job for Revise {
    /// The new secret, if it made one.
    type Output = Option<SecretString>;

    async fn run(&self, transaction: &mut Transaction) -> Result<Self::Output> {
        let (engine, view, now) = (transaction.engine().clone(), transaction.view(&self.actor), transaction.now());
        let session = transaction.session();
        // What a replay or a resumed webhook needs must not be pruned meanwhile.
        let log = session.hold_log().await?;
        let webhook = session.lock_webhook(self.id).await?.filter(|webhook| may_manage(&self.actor, &view, webhook));
        let mut webhook = webhook.ok_or_else(|| not_found(self.id))?;
        let mut new_secret = None;
        match &self.edit {
            Edit::Settings { url, state } => {
                // Or they could have sent to themselves what only its owner may see.
                if url.as_ref().is_some_and(|url| *url != webhook.url) && !self.actor.is_admin() {
                    webhook.owner_id = self.actor.user.id;
                }
                webhook.url = url.clone().unwrap_or(webhook.url);
                webhook.state = state.map_or(webhook.state, |state| state.name().to_owned());
            }
            Edit::Replay { since } if *since < log.pruned => return Err(changes_gone(*since, log.pruned).at("since")),
            Edit::Replay { since } if *since > log.last => {
                let message = format!("There is no change {since} yet: the last is {}.", log.last);
                return Err(Error::new(code::REQUEST_INVALID, message).at("since"));
            }
            // It never moves forward, which would drop changes that are yet to be sent.
            Edit::Replay { since } => {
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
            Edit::Delete => return Ok(session.delete_webhook(self.id).await.map(|()| None)?),
        }
        session.revise_webhook(&StoredWebhook { backoff: None, ..webhook }).await?;
        Ok(new_secret)
    }
}
