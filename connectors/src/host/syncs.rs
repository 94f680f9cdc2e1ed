//! Making, changing and deleting syncs.

use indexmap::IndexMap;
use ramie_domain::access::{Permission, forbidden};
use ramie_domain::effect::Origin;
use ramie_domain::schema::Authority;
use ramie_domain::{Actor, Error, Result, code};
use ramie_engine::{Job, Transaction};
use ramie_store::syncs::StoredSync;
use serde::{Deserialize, Deserializer, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use super::{ConnectorId, Host, Run, accounts, from_stored, shown_time, to_stored};
use crate::lease::now_millis;
use crate::limits;
use crate::mapping::{Blueprint, Space, ownership};
use crate::protocol::Object;
use crate::run::{Plan, Survey};

const MILLIS_IN_A_MINUTE: i64 = 60_000;

#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewSync {
    account: String,
    /// The space for the databases. It is made if need be.
    #[schema(example = "Sky")]
    space: String,
    /// The ids of the types to sync. By default all, also those that the connector adds later.
    types: Option<Vec<String>>,
    #[schema(value_type = Option<Object>)]
    filter: Option<Object>,
    /// Without it, the sync runs only when it is asked to.
    interval_minutes: Option<f64>,
    /// Mark the entities that leave the source, and don't delete them.
    keep_unsynced: Option<bool>,
}

/// A key that is left out stays as it is, and `null` puts it back to its default.
#[derive(Default, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct SyncChanges {
    #[serde(deserialize_with = "given")]
    types: Option<Option<Vec<String>>>,
    #[serde(deserialize_with = "given")]
    #[schema(value_type = Option<Object>)]
    filter: Option<Option<Object>>,
    #[serde(deserialize_with = "given")]
    interval_minutes: Option<Option<f64>>,
    #[serde(deserialize_with = "given")]
    keep_unsynced: Option<Option<bool>>,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
#[schema(as = Sync)]
pub struct SyncSummary {
    id: Uuid,
    account: Uuid,
    connector: ConnectorId,
    owner: Uuid,
    space: String,
    types: Vec<String>,
    #[schema(value_type = Object)]
    filter: Object,
    #[schema(value_type = Option<f64>)]
    interval_minutes: Option<serde_json::Value>,
    keep_unsynced: bool,
    /// The name of each type's database, by the type's id.
    #[schema(value_type = std::collections::HashMap<String, String>)]
    databases: IndexMap<String, String>,
    next_run_at: Option<String>,
    last_run: Option<Run>,
    /// What last went wrong with the connector's webhooks, if anything has since the last run began.
    last_event_error: Option<String>,
}

impl Host {
    /// Checks the settings with the connector, and makes the databases.
    pub async fn add_sync(&self, actor: &Actor, new: NewSync) -> Result<SyncSummary> {
        let space = checked_space(&new.space)?;
        actor.require_space_creator(&space)?;
        let account = new.account.parse().map_err(|_| accounts::not_found())?;
        let (account, interval_millis) =
            (self.own_account(actor, account).await?, interval_millis(new.interval_minutes)?);
        let sync = StoredSync {
            id: Uuid::now_v7(),
            account_id: account.id,
            owner_id: actor.user.id,
            space,
            types: new.types.as_ref().map(to_stored).transpose()?,
            filter: to_stored(&new.filter.unwrap_or_default())?,
            interval_millis,
            keep_unsynced: new.keep_unsynced.unwrap_or_default(),
            next_run_at: interval_millis.map(|interval| now_millis() + interval),
            fingerprint: String::new(),
            revision: 0,
            synced_at: None,
            webhook: None,
            workspace_id: None,
            last_event_error: None,
        };
        let id = sync.id;
        self.settle(sync, None).await?;
        self.sync(actor, id).await
    }

    pub async fn syncs(&self, actor: &Actor) -> Result<Vec<SyncSummary>> {
        let stored = self.engine.reader().await?.syncs().await?;
        let mut syncs = Vec::new();
        for sync in stored.into_iter().filter(|sync| may_manage(actor, sync)) {
            syncs.extend(self.show_sync(sync).await?);
        }
        Ok(syncs)
    }

    pub async fn sync(&self, actor: &Actor, id: Uuid) -> Result<SyncSummary> {
        self.show_sync(self.managed_sync(actor, id).await?).await?.ok_or_else(not_found)
    }

    /// A run that is under way begins again if what it should write has changed.
    pub async fn change_sync(&self, actor: &Actor, id: Uuid, changes: SyncChanges) -> Result<SyncSummary> {
        let mut sync = self.managed_sync(actor, id).await?;
        let interval = changes.interval_minutes.map(interval_millis).transpose()?;
        let before = sync.clone();
        if let Some(types) = changes.types {
            sync.types = types.as_ref().map(to_stored).transpose()?;
        }
        if let Some(filter) = changes.filter {
            sync.filter = to_stored(&filter.unwrap_or_default())?;
        }
        // These decide what of its owner's the account shows to others.
        if sync != before {
            self.own_account(actor, sync.account_id)
                .await
                .map_err(|_| forbidden("Only a sync's owner may change its types or its filter."))?;
        }
        sync.keep_unsynced = changes.keep_unsynced.map_or(sync.keep_unsynced, Option::unwrap_or_default);
        if sync != before {
            self.settle(sync, Some(before)).await?;
            self.stop_worker(id);
        }
        if let Some(interval) = interval {
            let next_run_at = interval.map(|interval| now_millis() + interval);
            self.update_sync(id, move |sync| (sync.interval_millis, sync.next_run_at) = (interval, next_run_at))
                .await?;
        }
        self.sync(actor, id).await
    }

    /// Frees the databases for ordinary use or, with `delete_data`, drops them.
    pub async fn delete_sync(&self, actor: &Actor, id: Uuid, delete_data: bool) -> Result<()> {
        let sync = self.managed_sync(actor, id).await?;
        if delete_data {
            actor.require_space_creator(&sync.space)?;
        }
        let delete =
            self.engine.write_with((actor.clone(), id, delete_data), |transaction, (actor, id, delete_data)| {
                Box::pin(dissolve(transaction, actor, *id, *delete_data))
            });
        delete.await?;
        self.stop_worker(id);
        Ok(())
    }

    pub(super) async fn managed_sync(&self, actor: &Actor, id: Uuid) -> Result<StoredSync> {
        self.engine.reader().await?.sync(id).await?.filter(|sync| may_manage(actor, sync)).ok_or_else(not_found)
    }

    pub(super) async fn update_sync(
        &self,
        id: Uuid,
        change: impl Fn(&mut StoredSync) + Send + Sync + 'static,
    ) -> Result<()> {
        let update = self.engine.write_with((id, change), |transaction, (id, change)| {
            Box::pin(async move {
                let mut sync = transaction.session().lock_sync(*id).await?.ok_or_else(not_found)?;
                change(&mut sync);
                Ok(transaction.session().save_sync(sync).await?)
            })
        });
        update.await
    }

    /// The user in whose name a sync writes, as long as they may.
    pub(super) async fn owner_of(&self, sync: &StoredSync) -> Result<Actor> {
        let owner = self
            .engine
            .actor_for(sync.owner_id)
            .await?
            .filter(|owner| owner.may_in_space(Permission::Manage, &sync.space));
        owner.ok_or_else(|| {
            forbidden(format!(
                "The sync's owner is deactivated, or no longer a creator in the space \"{}\".",
                sync.space
            ))
        })
    }

    async fn settle(&self, sync: StoredSync, before: Option<StoredSync>) -> Result<()> {
        let owner = self.owner_of(&sync).await?;
        let source = self.open_source(&self.find_account(sync.account_id).await?, Some(&sync), None).await?;
        let (types, filter) = selection_of(&sync)?;
        let survey = Survey::check(source.source(), types.as_deref(), &filter).await?;
        let blueprint = survey.blueprint.clone();
        self.engine.write(SaveSettings { owner, sync: sync.clone(), before, blueprint }).await?;
        self.subscribe(&sync, &source, &survey).await.map(drop)
    }

    /// `None` if it has just been deleted.
    async fn show_sync(&self, sync: StoredSync) -> Result<Option<SyncSummary>> {
        let schema = self.engine.current_snapshot().await?;
        let session = self.engine.reader().await?;
        let Some(account) = session.account(sync.account_id).await? else { return Ok(None) };
        let (types, filter) = selection_of(&sync)?;
        let is_selected = |id: &str| types.as_ref().is_none_or(|types| types.iter().any(|selected| selected == id));
        let databases = ownership::databases(schema.catalog(), sync.id).filter(|(id, _)| is_selected(id));
        let databases: IndexMap<_, _> = databases.map(|(id, def)| (id.to_owned(), def.name.clone())).collect();
        let in_minutes = |millis: i64| match millis % MILLIS_IN_A_MINUTE {
            0 => (millis / MILLIS_IN_A_MINUTE).into(),
            _ => (millis as f64 / MILLIS_IN_A_MINUTE as f64).into(),
        };
        Ok(Some(SyncSummary {
            id: sync.id,
            account: account.id,
            connector: ConnectorId(account.connector_id),
            owner: sync.owner_id,
            space: sync.space,
            types: types.unwrap_or_else(|| databases.keys().cloned().collect()),
            filter,
            interval_minutes: sync.interval_millis.map(in_minutes),
            keep_unsynced: sync.keep_unsynced,
            databases,
            next_run_at: sync.next_run_at.map(shown_time),
            last_run: session.runs(sync.id, 1).await?.pop().map(Run::new).transpose()?,
            last_event_error: sync.last_event_error,
        }))
    }
}

/// Stores what a sync selects together with the databases for it, or neither.
struct SaveSettings {
    owner: Actor,
    sync: StoredSync,
    /// What the change was made to, unless the sync is new.
    before: Option<StoredSync>,
    blueprint: std::sync::Arc<Blueprint>,
}

impl Job for SaveSettings {
    type Output = ();

    async fn run(&self, transaction: &mut Transaction) -> Result<()> {
        let (session, sync) = (transaction.session(), self.sync.clone());
        if let Some(before) = &self.before {
            session.revoke_lease(Some(sync.id)).await?;
            let present = session.lock_sync(sync.id).await?.ok_or_else(not_found)?;
            if (&present.types, &present.filter, present.keep_unsynced)
                != (&before.types, &before.filter, before.keep_unsynced)
            {
                return Err(Error::new(code::SYNC_CHANGED, "The sync was changed meanwhile. Send the change again."));
            }
            session
                .save_sync(StoredSync {
                    types: sync.types,
                    filter: sync.filter,
                    keep_unsynced: sync.keep_unsynced,
                    ..present
                })
                .await?;
        } else {
            session.lock_account(sync.account_id).await?.ok_or_else(accounts::not_found)?;
            session.insert_sync(sync).await?;
        }
        Plan::settle(transaction, &self.owner, &self.blueprint, Space::of(&self.sync)).await?;
        transaction.log_change(&self.owner, None, Origin::Integration);
        Ok(())
    }
}

/// Deletes a sync and all that it remembers, and frees or drops its databases.
pub(super) async fn dissolve(
    transaction: &mut Transaction,
    actor: &Actor,
    sync: Uuid,
    delete_data: bool,
) -> Result<()> {
    transaction.require_schema_lock()?;
    transaction.act_as_sync();
    let schema = transaction.snapshot();
    let catalog = schema.catalog();
    let types: Vec<_> = ownership::databases(catalog, sync).map(|(_, def)| def.key).collect();
    let fields: Vec<_> = ownership::fields(catalog, sync).map(|(_, field)| field.key).collect();
    transaction.session().forget_synced(&types, &fields).await?;
    transaction.session().delete_sync(sync).await?;

    let commands = if delete_data { ownership::drop_all(catalog, sync) } else { ownership::release(catalog, sync) };
    transaction.change_schema(&Actor::admin(actor.user), &commands, Authority::Server).await?;
    transaction.log_change(actor, None, Origin::Client);
    Ok(())
}

/// The types and the filter, as the user gave them.
pub(super) fn selection_of(sync: &StoredSync) -> Result<(Option<Vec<String>>, Object)> {
    Ok((sync.types.as_deref().map(from_stored).transpose()?, from_stored(&sync.filter)?))
}

pub(super) fn not_found() -> Error {
    Error::new(code::SYNC_NOT_FOUND, "There is no such sync.")
}

fn may_manage(actor: &Actor, sync: &StoredSync) -> bool {
    sync.owner_id == actor.user.id || actor.may_in_space(Permission::Manage, &sync.space)
}

fn checked_space(space: &str) -> Result<String> {
    let space = space.trim();
    let is_well_formed =
        (1..=limits::SPACE_BYTES).contains(&space.len()) && !space.contains(|c: char| c == '/' || c.is_control());
    if is_well_formed && space != "fibery" {
        return Ok(space.to_owned());
    }
    let message =
        format!("The space's name must have 1 to {} bytes and no slash, and can't be \"fibery\".", limits::SPACE_BYTES);
    Err(Error::new(code::SYNC_INVALID, message).at("space"))
}

fn interval_millis(minutes: Option<f64>) -> Result<Option<i64>> {
    let range = limits::INTERVAL_MINUTES;
    if minutes.is_some_and(|minutes| !range.contains(&minutes)) {
        let message = format!("\"intervalMinutes\" must be from {} to {}, or null.", range.start(), range.end());
        return Err(Error::new(code::SYNC_INVALID, message).at("intervalMinutes"));
    }
    Ok(minutes.map(|minutes| (minutes * MILLIS_IN_A_MINUTE as f64).round() as i64))
}

/// Tells a key that is `null` from one that is absent.
fn given<'de, D: Deserializer<'de>, T: Deserialize<'de>>(input: D) -> Result<Option<T>, D::Error> {
    T::deserialize(input).map(Some)
}
