//! Keeps the search index current. The log says which entities have changed, and their text is read as it is now.
//!
//! A type is also scanned, from its newest entity to its oldest, when it is new to the index or its fields have
//! changed. Each page is saved with the progress that it makes, so any node can go on from there.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::time::{Duration, Instant};

use ramie_domain::effect::{Action, LoggedChange};
use ramie_domain::schema::{FieldKey, Schema, TypeKey, names};
use ramie_domain::search::{Entry, Scope};
use ramie_domain::stored::{from_stored, to_stored};
use ramie_domain::value::{RowKey, time};
use ramie_domain::write::End;
use ramie_domain::{Actor, Result};
use ramie_store::{BackgroundPool, DbSession, SearchProgress};
use serde::{Deserialize, Serialize};

use super::text;
use crate::Engine;

/// Entities in one write to the index. Other writers wait for it on SQLite.
const PAGE: usize = 1000;
/// Changes that are read from the log at a time.
const CHANGES: usize = 2000;
/// The name of the index's place in the log.
const MARK: &str = "search";
/// How long changes gather before they are indexed, so that many share a commit.
const PAUSE: Duration = Duration::from_millis(100);
/// Schema changes and other nodes' deaths wake nobody, so the indexer also looks by itself.
const POLL: Duration = Duration::from_millis(400);
/// While writes leave the writer no rest, the indexer waits this many times as long as it works.
const WAIT_FOR_WORK: u32 = 9;
/// How long a node that is in the middle of some changes has the index to itself.
const LEASE_MILLIS: i64 = 5000;
/// Between two pages of those changes. It leaves time for the second within the lease.
const LONGEST_WAIT_IN_LEASE: Duration = Duration::from_secs(1);

/// By type.
type Notes = BTreeMap<TypeKey, Note>;

#[derive(PartialEq, Serialize, Deserialize)]
struct Note {
    /// Those that its entries are made from.
    fields: Vec<FieldKey>,
    /// Entities with lower keys are yet to be scanned.
    scan_below: Option<RowKey>,
}

pub(crate) async fn keep_indexing(engine: Engine) {
    let mut indexer = Indexer { engine: engine.clone(), own_version: 0, working_since: Instant::now() };
    let (mut commits, mut pause) = (engine.commits(), Duration::ZERO);
    while engine.rest(pause).await {
        commits.mark_unchanged();
        indexer.working_since = Instant::now();
        let backlog = indexer.advance().await;
        indexer.give_way(Duration::MAX).await;
        pause = match backlog {
            Ok(Backlog::Some) => Duration::ZERO,
            // The store has logged any failure.
            Ok(Backlog::None) | Err(_) => {
                tokio::select! {
                    _ = engine.rest(POLL) => {}
                    _ = commits.changed() => {}
                }
                PAUSE
            }
        };
    }
}

impl Engine {
    /// Has every entity indexed anew. Searches go on meanwhile, on the entries that are there.
    pub async fn rebuild_search(&self, actor: &Actor) -> Result<()> {
        actor.require_admin("rebuild the search index")?;
        loop {
            let mut round = Round::begin(self).await?;
            round.rescan_all();
            if round.page(Page::default(), false)?.save(self).await? {
                return Ok(());
            }
        }
    }
}

enum Backlog {
    Some,
    None,
}

struct Indexer {
    engine: Engine,
    /// The version of the progress that this node saved last.
    own_version: i64,
    working_since: Instant,
}

impl Indexer {
    async fn give_way(&mut self, at_most: Duration) {
        self.engine.give_way_to_writes(at_most.min(self.working_since.elapsed() * WAIT_FOR_WORK)).await;
        self.working_since = Instant::now();
    }

    /// Indexes some changes, and one page of a scan.
    async fn advance(&mut self) -> Result<Backlog> {
        let engine = self.engine.clone();
        let mut round = Round::begin(&engine).await?;
        if round.progress.version != self.own_version && round.progress.busy_until > time::now_millis() {
            return Ok(Backlog::None);
        }
        let since = engine.reader().await?.log_mark(MARK).await?;
        let log = engine.reader().await?.read_log(since, None, CHANGES).await?;
        let schema = engine.current_snapshot().await?;
        let scopes: BTreeMap<TypeKey, Scope<'_>> =
            Scope::all(&schema).map(|scope| (scope.entity_type.key, scope)).collect();

        let mut last_page = Page::default();
        let has_new_types = round.follow_schema(&scopes, &mut last_page);
        let changed = changed_entities(&engine, &schema, &scopes, &log.changes).await?;
        let mut pages = Vec::new();
        for (type_key, keys) in &changed {
            pages.extend(keys.chunks(PAGE).map(|keys| (&scopes[type_key], keys)));
        }
        for (scope, keys) in pages {
            if last_page.removed.len() >= PAGE {
                if !self.save(round.page(std::mem::take(&mut last_page), true)?).await? {
                    return Ok(Backlog::None);
                }
                self.give_way(LONGEST_WAIT_IN_LEASE).await;
            }
            last_page.entries.extend(text::entries(&engine.reader().await?, &schema, scope, keys).await?);
            last_page.removed.extend(keys.iter().map(|key| (scope.entity_type.key, *key)));
        }
        last_page.covers = Some((since, log.next));
        if (log.next != since || has_new_types) && !self.save(round.page(last_page, false)?).await? {
            return Ok(Backlog::None);
        }

        let has_scanned = self.scan(&mut round, &schema, &scopes).await?;
        Ok(if has_scanned || !log.is_last { Backlog::Some } else { Backlog::None })
    }

    /// Returns whether it has saved a page.
    async fn scan(
        &mut self,
        round: &mut Round,
        schema: &Schema,
        scopes: &BTreeMap<TypeKey, Scope<'_>>,
    ) -> Result<bool> {
        let (mut page, session) = (Page::default(), self.engine.reader().await?);
        for (type_key, note) in &mut round.notes {
            let (Some(below), Some(scope)) = (note.scan_below, scopes.get(type_key)) else { continue };
            let keys = session.keys_below(*type_key, below, PAGE).await?;
            note.scan_below = keys.last().copied().filter(|_| keys.len() == PAGE);
            page.ranges.push((*type_key, note.scan_below.unwrap_or(0)..below));
            page.entries.extend(text::entries(&session, schema, scope, &keys).await?);
            if page.entries.len() >= PAGE {
                break;
            }
        }
        drop(session);
        Ok(!page.ranges.is_empty() && self.save(round.page(page, false)?).await?)
    }

    /// As [`SavePage::save`].
    async fn save(&mut self, page: SavePage) -> Result<bool> {
        let version = page.progress.version;
        let is_saved = page.save(&self.engine).await?;
        if is_saved {
            self.own_version = version;
        }
        Ok(is_saved)
    }
}

/// The progress as this node means to save it.
struct Round {
    progress: SearchProgress,
    notes: Notes,
}

impl Round {
    async fn begin(engine: &Engine) -> Result<Self> {
        let progress = engine.reader().await?.search_progress().await?;
        Ok(Self { notes: from_stored(&progress.types)?, progress })
    }

    fn rescan_all(&mut self) {
        self.notes.values_mut().for_each(|note| note.scan_below = Some(RowKey::MAX));
    }

    /// Plans scans of the types whose fields have changed, and removes those that are gone. Returns whether any had.
    fn follow_schema(&mut self, scopes: &BTreeMap<TypeKey, Scope<'_>>, page: &mut Page) -> bool {
        let gone = self.notes.extract_if(.., |type_key, _| !scopes.contains_key(type_key));
        page.ranges.extend(gone.map(|(type_key, _)| (type_key, 0..RowKey::MAX)));
        let mut has_changed = !page.ranges.is_empty();
        for (type_key, fields) in scopes.iter().map(|(type_key, scope)| (*type_key, scope.fields())) {
            if self.notes.get(&type_key).is_none_or(|note| note.fields != fields) {
                self.notes.insert(type_key, Note { fields, scan_below: Some(RowKey::MAX) });
                has_changed = true;
            }
        }
        has_changed
    }

    /// The next version of the progress, with `page`.
    fn page(&mut self, page: Page, keeps_lease: bool) -> Result<SavePage> {
        self.progress.version += 1;
        self.progress.busy_until = if keeps_lease { time::now_millis() + LEASE_MILLIS } else { 0 };
        self.progress.types = to_stored(&self.notes)?;
        Ok(SavePage { progress: self.progress.clone(), page })
    }
}

/// The keys of the entities whose text these may have changed.
async fn changed_entities(
    engine: &Engine,
    schema: &Schema,
    scopes: &BTreeMap<TypeKey, Scope<'_>>,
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
        let holders = engine.reader().await?.items(schema, End::Referrers(field.key), comments.clone(), None).await?;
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

struct SavePage {
    progress: SearchProgress,
    page: Page,
}

impl SavePage {
    /// Returns whether it was saved: it isn't if another node has saved first.
    async fn save(self, engine: &Engine) -> Result<bool> {
        engine.write_in_background(BackgroundPool::Index, self, |session, page| Box::pin(page.write(session))).await
    }

    async fn write(&self, session: &DbSession) -> Result<bool> {
        if !session.advance_search(self.progress.clone()).await? {
            return Ok(false);
        }
        if let Some((from, to)) = self.page.covers {
            session.advance_log_mark(MARK, from, to).await?;
        }
        session.remove_search_entries(&self.page.removed).await?;
        for (type_key, keys) in &self.page.ranges {
            session.remove_search_range(*type_key, keys.clone()).await?;
        }
        session.insert_search_entries(&self.page.entries).await?;
        Ok(true)
    }
}
