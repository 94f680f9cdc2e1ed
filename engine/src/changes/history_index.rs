//! Feeds history's index from the log, off the write's path. A search first does whatever is left.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use ramie_domain::Result;
use ramie_store::HistoryEntry;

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
        if let Err(error) = index_at_leisure(&engine).await {
            tracing::debug!(%error, "history's index has to wait");
            continue;
        }
        tokio::select! {
            _ = commits.changed() => {}
            () = engine.stopping() => {}
        }
    }
}

async fn index_at_leisure(engine: &Engine) -> Result<()> {
    let last = engine.log_bounds().await?.last;
    loop {
        let started = Instant::now();
        let (is_done, rest) = (engine.index_page(last).await?, started.elapsed() * REST_FOR_WORK);
        if is_done || !engine.rest(rest).await {
            return Ok(());
        }
        engine.give_way_to_writes(2 * rest).await;
    }
}

impl Engine {
    /// Indexes every change that has been committed so far.
    pub(super) async fn catch_up_history(&self) -> Result<()> {
        let last = self.log_bounds().await?.last;
        while !self.index_page(last).await? {}
        Ok(())
    }

    /// Returns whether the index has reached `goal`.
    async fn index_page(&self, goal: i64) -> Result<bool> {
        let _alone = self.0.indexing_history.lock().await;
        let session = self.reader().await?;
        // In one moment, or another node could index and prune what lies after the mark.
        session.begin_read().await?;
        let mark = session.log_mark(MARK).await?;
        let page = if mark < goal { Some(session.read_log(mark, None, CHANGES_AT_A_TIME).await?) } else { None };
        session.commit().await?;
        drop(session);
        let Some(page) = page else { return Ok(true) };

        let (next, mut entries) = (page.next, VecDeque::from_iter(page.changes.iter().flat_map(HistoryEntry::all_of)));
        drop(page);
        loop {
            let some = entries.drain(..entries.len().min(ENTRIES_IN_A_JOB)).collect::<Vec<_>>();
            let is_end = entries.is_empty();
            self.write_with(some, move |transaction, entries| {
                Box::pin(async move {
                    // The mark's lock keeps two nodes from indexing at once, and the one that is late from writing.
                    let session = transaction.session();
                    if session.advance_log_mark(MARK, mark, if is_end { next } else { mark }).await? {
                        session.index_history(entries).await?;
                    }
                    Ok(())
                })
            })
            .await?;
            if is_end {
                return Ok(self.reader().await?.log_mark(MARK).await? >= goal);
            }
        }
    }
}
