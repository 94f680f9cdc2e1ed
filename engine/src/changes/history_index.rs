//! Feeds history's index from the log, off the write's path.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use ramie_admission::{Client, Work};
use ramie_domain::Result;
use ramie_store::{BackgroundPool, Cursor, Gaps, HistoryEntry};

use crate::{Consumer, Engine, Lease, Next};

const CHANGES_AT_A_TIME: usize = 512;
/// So that other writers get their turn within a large change.
const ENTRIES_IN_A_JOB: usize = 1024;
/// While writes leave the writer no rest, it waits this many times as long as it works.
const WAIT_FOR_WORK: u32 = 27;

pub(crate) struct HistoryIndexer {
    engine: Engine,
    /// What is left of the page that it is indexing.
    page: Option<Page>,
}

impl HistoryIndexer {
    pub(crate) fn new(engine: Engine) -> Self {
        Self { engine, page: None }
    }
}

impl Consumer for HistoryIndexer {
    const GATHERING: Duration = Duration::from_secs(1);

    async fn step(&mut self, _: &Lease) -> Result<Next> {
        let started = Instant::now();
        let mut page = match self.page.take() {
            Some(page) => page,
            None => Work::new(Client::Server).run(Page::read(&self.engine)).await?,
        };
        let has_more = page.index_part(&self.engine).await?;

        self.engine.give_way_to_writes(started.elapsed() * WAIT_FOR_WORK).await;
        if page.is_last && !has_more {
            return Ok(Next::OnChange { position: page.next, type_key: None });
        }
        self.page = has_more.then_some(page);
        Ok(Next::Now)
    }
}

impl Engine {
    /// Indexes every change up to `goal`.
    pub(super) async fn catch_up_history(&self, goal: i64) -> Result<()> {
        let _alone = self.0.catching_up_history.lock().await;
        while self.reader().await?.log().position_of(Cursor::HISTORY).await? < goal {
            let mut page = Page::read(self).await?;
            while page.index_part(self).await? {}
        }
        Ok(())
    }
}

/// The entries of the changes after `position`, up to `next`.
struct Page {
    position: i64,
    next: i64,
    is_last: bool,
    gaps: Gaps,
    entries: VecDeque<HistoryEntry>,
}

impl Page {
    async fn read(engine: &Engine) -> Result<Self> {
        let session = engine.reader().await?;
        // In one moment, or another node could index and prune what lies after the cursor.
        session.begin_read().await?;
        let position = session.log().position_of(Cursor::HISTORY).await?;
        let (log, gaps) = (session.log().read(position, None, CHANGES_AT_A_TIME).await?, session.log().gaps().await?);
        session.commit().await?;
        let entries = log.changes.iter().flat_map(|logged| HistoryEntry::all_of(logged, &gaps)).collect();
        Ok(Self { position, next: log.next, is_last: log.is_last, gaps, entries })
    }

    /// Returns whether there is more to index. There isn't if another has moved the cursor first.
    async fn index_part(&mut self, engine: &Engine) -> Result<bool> {
        if self.position == self.next {
            return Ok(false);
        }
        let part = Vec::from_iter(self.entries.drain(..self.entries.len().min(ENTRIES_IN_A_JOB)));
        let (from, to) = (self.position, if self.entries.is_empty() { self.next } else { self.position });
        let input = (part, self.gaps.clone());
        let written = engine.write_in_background(BackgroundPool::Index, input, move |session, (part, gaps)| {
            Box::pin(async move {
                // With a new gap, the database may have lost these changes since they were read.
                let is_first = session.log().gaps().await? == *gaps
                    && session.log().move_cursor(Cursor::HISTORY, from, to).await?;
                if is_first {
                    session.history().index(part).await?;
                }
                Ok(is_first)
            })
        });
        let is_first = written.await?;
        self.is_last &= is_first;
        Ok(is_first && !self.entries.is_empty())
    }
}
