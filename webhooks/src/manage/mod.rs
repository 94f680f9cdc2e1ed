//! Makes, lists, edits and deletes webhooks.

mod jobs;
mod lag;

use ramie_domain::feed::Selection;
use ramie_domain::schema::Schema;
use ramie_domain::stored::{from_stored, to_stored};
use ramie_domain::{Actor, Error, Locate, Result, code};
use ramie_engine::Engine;
use ramie_store::StoredWebhook;
use secrecy::SecretString;
use uuid::Uuid;

use self::jobs::{Edit, Insert, Revise};
use self::lag::place;
use crate::secrets::Secrets;
use crate::webhook::{State, Webhook};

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
            selection: to_stored(&selection)?,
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
}

/// `view` is the actor's.
fn may_manage(actor: &Actor, view: &Schema, webhook: &StoredWebhook) -> bool {
    let entity_type = || view.get_type(from_stored::<Selection>(&webhook.selection).ok()?.type_key?);
    actor.is_admin() || entity_type().is_some_and(|entity_type| entity_type.require_creator().is_ok())
}

fn not_found(id: i64) -> Error {
    Error::new(code::WEBHOOK_NOT_FOUND, format!("Webhook {id} was not found."))
}
