//! Brings a source's items into their databases.
//!
//! ```text
//! Source → reader (pages to batches of records) → Destination (a batch to a transaction) → engine
//! ```
//!
//! The reader works a batch ahead of the writes. Nothing is removed until a type's last page is in.

mod batch;
mod bookmark;
mod change;
mod destination;
mod files;
mod links;
mod options;
mod plan;
mod progress;
mod reader;
mod rekey;
mod removal;
mod survey;

use chrono::{DateTime, Utc};
use ramie_domain::Result;
use tokio::sync::mpsc;

use self::batch::{Batch, Mode};
pub(crate) use self::bookmark::Bookmark;
use self::bookmark::Reached;
pub(crate) use self::destination::Destination;
pub(crate) use self::plan::SyncPlan;
pub use self::progress::Counts;
pub(crate) use self::progress::Progress;
use self::reader::{Reader, Step};
pub(crate) use self::survey::{Survey, Wanted};
use crate::limits;
use crate::protocol::{Items, Transformed};
use crate::source::Source;

/// One pass over a source, which writes to one destination.
pub(crate) struct Pass<'a> {
    pub(crate) source: &'a dyn Source,
    pub(crate) survey: &'a Survey,
    pub(crate) destination: &'a Destination,
    pub(crate) progress: &'a mut Progress,
}

impl Pass<'_> {
    /// Reads every type from the bookmark on, and moves that along. With `since`, the source may answer with only what
    /// has changed.
    pub(crate) async fn run(
        mut self,
        since: Option<DateTime<Utc>>,
        is_forced: bool,
        bookmark: &mut Bookmark,
    ) -> Result<()> {
        let (sender, mut steps) = mpsc::channel(1);
        let reading = Reader { source: self.source, survey: self.survey, since, sender }.read(bookmark.types.clone());
        let writing = async {
            while let Some(step) = steps.recv().await {
                let (table, reached) = match step? {
                    Step::Batch(batch) => {
                        self.write(batch, bookmark.waits < limits::WAITS_FOR_FILES).await?;
                        continue;
                    }
                    Step::Page(table, reached) => (table, reached),
                    Step::End(table, reached) => {
                        self.end_listing(table, reached.listing, is_forced).await?;
                        self.destination.mend_links(table).await?;
                        (table, Reached { is_done: true, ..Reached::default() })
                    }
                };
                bookmark.types.insert(self.survey.blueprint.tables[table].id.clone(), reached);
                bookmark.waits = 0;
                self.destination.keep(bookmark, self.progress).await?;
            }
            Ok(())
        };
        // The reader's failure comes through the channel, so that the pages before it are still written.
        futures_util::try_join!(reading, writing).map(drop)
    }

    /// Applies the items of an event, as a delta. Types that aren't synced are passed over.
    pub(crate) async fn apply(mut self, mut event: Transformed) -> Result<()> {
        for table in self.survey.blueprint.targets_first() {
            let Some(Items(items)) = event.data.swap_remove(&self.survey.blueprint.tables[table].id) else {
                continue;
            };
            let was_holding = self.destination.has_gone_items(self.destination.gone(table, false)?).await?;
            for batch in Batch::read(&self.survey.blueprint, table, items, 0, Mode::Delta) {
                self.write(batch, false).await?;
            }
            self.end_event(table, was_holding).await?;
            self.destination.mend_links(table).await?;
        }
        Ok(())
    }

    async fn write(&mut self, mut batch: Batch, may_wait: bool) -> Result<()> {
        self.destination.attach_files(self.source, &self.survey.selection, &mut batch, may_wait).await?;
        self.destination.write(batch, self.progress).await
    }
}
