//! Keeps the search index current. The log says which entities have changed, and their text is read as it is now.
//!
//! A type is also scanned, from its newest entity to its oldest, when it is new to the index or its fields have
//! changed. Each page is saved with the progress that it makes, so any node can go on from there.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::time::{Duration, Instant};

use ramie_admission::{Client, Work};
use ramie_domain::effect::{Action, LoggedChange};
use ramie_domain::schema::{FieldKey, Schema, TypeKey, names};
use ramie_domain::search::{Entry, Scope};
use ramie_domain::stored::{from_stored, to_stored};
use ramie_domain::value::RowKey;
use ramie_domain::write::End;
use ramie_domain::{Actor, Result};
use ramie_store::{BackgroundPool, Cursor, DbSession, Fence, LeaseOn};
use serde::{Deserialize, Serialize};

use super::text;
use crate::{Consumer, Engine, Lease, Next};

/// Entities in one write to the index. Other writers wait for it on SQLite.
const PAGE: usize = 1000;
const PAGE_BYTES: usize = 4 << 20;
/// Changes that are read from the log at a time.
const CHANGES: usize = 2000;
/// While writes leave the writer no rest, the indexer waits this many times as long as it works.
const WAIT_FOR_WORK: u32 = 9;

/// By type.
type Notes = BTreeMap<TypeKey, Note>;

#[derive(Serialize, Deserialize)]
struct Note {
    /// Those that its entries are made from.
    fields: Vec<FieldKey>,
    /// Entities with lower keys are yet to be scanned.
    scan_below: Option<RowKey>,
    /// How many rebuilds had been asked for when its scan began.
    #[serde(default)]
    rebuilds: i64,
}

impl Engine {
    /// Has every entity indexed anew. Searches go on meanwhile, on the entries that are there.
    pub async fn rebuild_search(&self, actor: &Actor) -> Result<()> {
        actor.require_admin("rebuild the search index")?;
        let ask = self.write_in_background(BackgroundPool::Index, (), |session, ()| {
            Box::pin(async {
                // That wakes the indexer, on whichever node it is.
                session.leases().revoke(LeaseOn::Index(Cursor::SEARCH.0)).await?;
                Ok(session.search().ask_for_rebuild().await?)
            })
        });
        ask.await
    }
}

pub(crate) struct SearchIndexer(pub(crate) Engine);

impl Consumer for SearchIndexer {
    const GATHERING: Duration = Duration::from_millis(100);

    /// Indexes some changes, and one page of a scan.
    async fn step(&mut self, lease: &Lease) -> Result<Next> {
        let (engine, working_since) = (&self.0, Instant::now());
        let progress = engine.reader().await?.search().progress().await?;
        let since = engine.reader().await?.log().position_of(Cursor::SEARCH).await?;
        let work = Work::new(Client::Server);
        let log =
            work.clone().run(async { Result::<_>::Ok(engine.reader().await?.log().read(since, None, CHANGES).await?) });
        let log = log.await?;
        let schema = engine.current_snapshot().await?;
        let scopes: Scopes<'_> = Scope::all(&schema).map(|scope| (scope.entity_type.key, scope)).collect();
        let mut round = Round { engine, fence: lease.fence(), notes: from_stored(&progress.types)?, working_since };

        let mut page = Page::default();
        let has_new_notes = round.follow_schema(&scopes, progress.rebuilds, &mut page);
        let changed = changed_entities(engine, &schema, &scopes, &log.changes).await?;
        drop((log.changes, work));
        for (type_key, keys) in changed {
            let mut left = &keys[..];
            while !left.is_empty() {
                if page.is_full() {
                    round.save(std::mem::take(&mut page)).await?;
                }
                let (keys, entries) =
                    text::first_entries(engine, &schema, &scopes[&type_key], &left[..left.len().min(PAGE)]).await?;
                page.entries.extend(entries);
                page.removed.extend(keys.iter().map(|key| (type_key, *key)));
                left = &left[keys.len()..];
            }
        }
        if log.next != since || has_new_notes {
            round.save(Page { covers: Some((since, log.next)), ..page }).await?;
        }

        let has_scanned = round.scan(&schema, &scopes).await?;
        Ok(if has_scanned || !log.is_last { Next::Now } else { Next::OnChange { position: log.next, type_key: None } })
    }
}

type Scopes<'a> = BTreeMap<TypeKey, Scope<'a>>;

/// One step's hold on the index.
struct Round<'a> {
    engine: &'a Engine,
    fence: Fence,
    notes: Notes,
    working_since: Instant,
}

impl Round<'_> {
    /// Plans scans of the types whose fields have changed, and removes those that are gone. Returns whether any had.
    fn follow_schema(&mut self, scopes: &Scopes<'_>, rebuilds: i64, page: &mut Page) -> bool {
        let gone = self.notes.extract_if(.., |type_key, _| !scopes.contains_key(type_key));
        page.ranges.extend(gone.map(|(type_key, _)| (type_key, 0..RowKey::MAX)));
        let mut has_changed = !page.ranges.is_empty();
        for (type_key, fields) in scopes.iter().map(|(type_key, scope)| (*type_key, scope.fields())) {
            if self.notes.get(&type_key).is_none_or(|note| note.fields != fields || note.rebuilds != rebuilds) {
                self.notes.insert(type_key, Note { fields, scan_below: Some(RowKey::MAX), rebuilds });
                has_changed = true;
            }
        }
        has_changed
    }

    /// Returns whether it has saved a page.
    async fn scan(&mut self, schema: &Schema, scopes: &Scopes<'_>) -> Result<bool> {
        let mut page = Page::default();
        for (type_key, note) in &mut self.notes {
            let (Some(below), Some(scope)) = (note.scan_below, scopes.get(type_key)) else { continue };
            let found = self.engine.reader().await?.search().keys_below(*type_key, below, PAGE).await?;
            let (keys, entries) = text::first_entries(self.engine, schema, scope, &found).await?;
            note.scan_below = keys.last().copied().filter(|_| found.len() == PAGE || keys.len() < found.len());
            page.ranges.push((*type_key, note.scan_below.unwrap_or(0)..below));
            page.entries.extend(entries);
            if page.is_full() {
                break;
            }
        }
        if page.ranges.is_empty() {
            return Ok(false);
        }
        self.save(page).await.map(|()| true)
    }

    /// Saves the page with the notes as they are now, and then lets clients have the writer.
    async fn save(&mut self, page: Page) -> Result<()> {
        let input = (page, self.fence, to_stored(&self.notes)?);
        let save = self.engine.write_in_background(BackgroundPool::Index, input, |session, (page, fence, notes)| {
            Box::pin(async move {
                session.leases().check_fence(*fence).await?;
                session.search().save_notes(notes).await?;
                page.write(session).await
            })
        });
        save.await?;
        self.engine.give_way_to_writes(self.working_since.elapsed() * WAIT_FOR_WORK).await;
        self.working_since = Instant::now();
        Ok(())
    }
}

/// The keys of the entities whose text these may have changed.
async fn changed_entities(
    engine: &Engine,
    schema: &Schema,
    scopes: &Scopes<'_>,
    changes: &[LoggedChange],
) -> Result<BTreeMap<TypeKey, Vec<RowKey>>> {
    let (mut changed, mut comments) = (BTreeMap::<TypeKey, BTreeSet<RowKey>>::new(), Vec::new());
    let comment_type = schema.type_named(names::COMMENT)?.key;
    for effect in changes.iter().flat_map(|logged| &logged.change.effects) {
        if scopes.get(&effect.type_key).is_some_and(|scope| scope.is_touched_by(&effect.action)) {
            changed.entry(effect.type_key).or_default().insert(effect.key);
        } else if effect.type_key == comment_type
            && matches!(effect.action, Action::Update { .. } | Action::DocumentUpdate { .. })
        {
            comments.push(effect.key);
        }
    }
    for field in Vec::from_iter(scopes.values().flat_map(|scope| &scope.comments).filter(|_| !comments.is_empty())) {
        let holders =
            engine.reader().await?.entities().items(schema, End::Referrers(field.key), comments.clone(), None).await?;
        changed.entry(field.holder).or_default().extend(holders.iter().map(|(_, holder)| holder.key));
    }
    Ok(changed.into_iter().map(|(type_key, keys)| (type_key, Vec::from_iter(keys))).collect())
}

/// Entries, and those that they replace.
#[derive(Default)]
struct Page {
    removed: Vec<(TypeKey, RowKey)>,
    ranges: Vec<(TypeKey, Range<RowKey>)>,
    entries: Vec<Entry>,
    /// With it, the index has the changes from one sequence id to another.
    covers: Option<(i64, i64)>,
}

impl Page {
    fn is_full(&self) -> bool {
        let bytes: usize = self.entries.iter().map(|entry| entry.terms.len() + entry.excerpt.len()).sum();
        self.removed.len().max(self.entries.len()) >= PAGE || bytes >= PAGE_BYTES
    }

    async fn write(&self, session: &DbSession) -> Result<()> {
        if let Some((from, to)) = self.covers {
            session.log().move_cursor(Cursor::SEARCH, from, to).await?;
        }
        session.search().remove_entries(&self.removed).await?;
        for (type_key, keys) in &self.ranges {
            session.search().remove_range(*type_key, keys.clone()).await?;
        }
        Ok(session.search().insert_entries(&self.entries).await?)
    }
}
