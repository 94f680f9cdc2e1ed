//! Pages through a source, and hands on what it finds a batch at a time.

use std::pin::Pin;

use chrono::{DateTime, Utc};
use futures_util::future::join_all;
use futures_util::stream::{BoxStream, Peekable};
use futures_util::{StreamExt, TryStreamExt};
use ramie_domain::{Error, Result};
use tokio::sync::mpsc;

use super::Survey;
use super::batch::{Batch, Mode};
use super::removal::Listing;
use crate::limits;
use crate::paging::Pager;
use crate::protocol::Page;
use crate::source::{Source, SourceError};

pub(super) enum Step {
    Batch(Batch),
    /// The last page of the table with this index is in.
    End(usize, Listing),
}

pub(super) struct Reader<'a> {
    pub(super) source: &'a dyn Source,
    pub(super) survey: &'a Survey,
    pub(super) since: Option<DateTime<Utc>>,
    pub(super) sender: mpsc::Sender<Result<Step>>,
}

type Pages<'a> = Peekable<BoxStream<'a, Result<Page, SourceError>>>;

impl<'a> Reader<'a> {
    pub(super) async fn read(self) -> Result<()> {
        let order = self.survey.blueprint.targets_first();
        let mut pages: Vec<Pages<'a>> = order.iter().map(|table| self.pages(*table)).collect();
        for (turn, table) in order.into_iter().enumerate() {
            await_first_page(&mut pages[turn..]).await;
            if let Err(error) = self.read_table(table, &mut pages[turn]).await {
                drop(self.sender.send(Err(error)).await);
                break;
            }
        }
        Ok(())
    }

    fn pages(&self, table: usize) -> Pages<'a> {
        let first = self.survey.first_page(table, self.since);
        let next = |mut pager: Pager<'a>| async move { Ok(pager.next().await?.map(|page| (page, pager))) };
        futures_util::stream::try_unfold(Pager::new(self.source, first), next).boxed().peekable()
    }

    async fn read_table(&self, table: usize, pages: &mut Pages<'a>) -> Result<()> {
        let (mut listing, mut fetched) = (Listing { is_full: true, is_empty: true, skipped: 0, doubt: None }, 0);
        while let Some(page) = pages.try_next().await? {
            // Some connectors say so on one page only, and taking a delta for the whole would remove all the rest.
            listing.is_full &= !page.is_delta;
            listing.doubt = listing.doubt.or(page.doubt);
            let (count, mode) = (page.items.len(), if listing.is_full { Mode::Full } else { Mode::Delta });
            for batch in Batch::read(&self.survey.blueprint, table, page.items, fetched, mode) {
                listing.is_empty &= batch.records.is_empty();
                listing.skipped = listing.skipped.wrapping_add(batch.skipped);
                self.send(Step::Batch(batch)).await?;
            }
            fetched += count;
        }
        self.send(Step::End(table, listing)).await
    }

    async fn send(&self, step: Step) -> Result<()> {
        self.sender.send(Ok(step)).await.map_err(|_| Error::internal("a run's reader outlived its writer"))
    }
}

/// Fibery asks for all types at once, and some connectors answer for none until it has. So if the first of these types
/// keeps us waiting, the others are asked for too.
async fn await_first_page(types: &mut [Pages<'_>]) {
    let Some(first) = types.first_mut() else { return };
    if tokio::time::timeout(limits::FIRST_PAGE_PATIENCE, Pin::new(first).peek()).await.is_err() {
        let mut waiting = Vec::new();
        for pages in types.iter_mut().take(limits::TYPES_AT_ONCE) {
            waiting.push(async { Pin::new(pages).peek().await.is_some() });
        }
        join_all(waiting).await;
    }
}
