//! Feeds history's index from the log, off the write's path. A search first does whatever is left.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use ramie_domain::Result;
use ramie_store::{BackgroundPool, HistoryEntry};

use crate::Engine;

const MARK: &str = "history";
const CHANGES_AT_A_TIME: usize = 512;
/// So that other writers get their turn within a large change.
const ENTRIES_IN_A_JOB: usize = 1024;
/// Gathers commits, so that most cost the index no commit of its own.
const PAUSE: Duration = Duration::from_secs(1);
/// Nobody is waiting for it, so it rests this many times as long as it works, and longer while writes keep coming.
const REST_FOR_WORK: u32 = 9;

pub(crate) async fn keep_indexing_history(engine: Engine) {
    let mut commits = engine.commits();
    while engine.rest(PAUSE).await {
        commits.mark_unchanged();
        if let Err(error) = engine.index_history(Priority::Low).await {
            tracing::debug!(%error, "history's index has to wait");
            continue;
        }
        tokio::select! {
            _ = commits.changed() => {}
            () = engine.stopping() => {}
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Priority {
    High,
    Low,
}

impl Engine {
    /// Indexes every change that has been committed so far.
    pub(super) async fn catch_up_history(&self) -> Result<()> {
        let _alone = self.0.catching_up_history.lock().await;
        self.index_history(Priority::High).await
    }

    /// At low priority, it also ends when the server is told to stop.
    async fn index_history(&self, priority: Priority) -> Result<()> {
        let (goal, mut started) = (self.log_bounds().await?.last, Instant::now());
        while let Some(mut page) = self.unindexed_page(goal).await? {
            loop {
                let is_page_open = self.index_part(&mut page).await?;
                if priority == Priority::Low {
                    let rest = started.elapsed() * REST_FOR_WORK;
                    if !self.rest(rest).await {
                        return Ok(());
                    }
                    self.give_way_to_writes(2 * rest).await;
                    started = Instant::now();
                }
                if !is_page_open {
                    break;
                }
            }
        }
        Ok(())
    }

    /// `None` once the index has reached `goal`.
    async fn unindexed_page(&self, goal: i64) -> Result<Option<Page>> {
        let session = self.reader().await?;
        // In one moment, or another node could index and prune what lies after the mark.
        session.begin_read().await?;
        let mark = session.log_mark(MARK).await?;
        let log = if mark < goal { Some(session.read_log(mark, None, CHANGES_AT_A_TIME).await?) } else { None };
        let gaps = session.log_gaps().await?;
        session.commit().await?;
        Ok(log.map(|log| Page {
            mark,
            next: log.next,
            entries: log.changes.iter().flat_map(|logged| HistoryEntry::all_of(logged, &gaps)).collect(),
        }))
    }

    /// Returns whether the page has more to index. It hasn't if another has moved the mark first.
    async fn index_part(&self, page: &mut Page) -> Result<bool> {
        let part = Vec::from_iter(page.entries.drain(..page.entries.len().min(ENTRIES_IN_A_JOB)));
        let (from, to) = (page.mark, if page.entries.is_empty() { page.next } else { page.mark });
        let written = self.write_in_background(BackgroundPool::Index, part, move |session, part| {
            Box::pin(async move {
                // The mark's lock keeps two from indexing at once, and the one that is late from writing.
                let is_first = session.advance_log_mark(MARK, from, to).await?;
                if is_first {
                    session.index_history(part).await?;
                }
                Ok(is_first)
            })
        });
        Ok(written.await? && !page.entries.is_empty())
    }
}

/// The entries of the changes that lie between two sequence ids.
struct Page {
    mark: i64,
    next: i64,
    entries: VecDeque<HistoryEntry>,
}
