//! Pages through a source, and hands on what it finds a batch at a time.

use std::collections::BTreeMap;
use std::pin::Pin;

use chrono::{DateTime, Utc};
use futures_util::future::join_all;
use futures_util::stream::{BoxStream, Peekable};
use futures_util::{StreamExt, TryStreamExt};
use ramie_domain::{Error, Result};
use tokio::sync::mpsc;

use super::Survey;
use super::batch::{Batch, Mode};
use super::bookmark::Reached;
use crate::limits;
use crate::paging::{Pager, Place};
use crate::protocol::{Doubt, Page};
use crate::source::{Source, SourceError};

pub(super) enum Step {
    Batch(Batch),
    /// All the batches of a page of the table with this index have come.
    Page(usize, Reached),
    /// The last page of the table with this index is in.
    End(usize, Reached),
}

pub(super) struct Reader<'a> {
    pub(super) source: &'a dyn Source,
    pub(super) survey: &'a Survey,
    pub(super) since: Option<DateTime<Utc>>,
    pub(super) sender: mpsc::Sender<Result<Step>>,
}

/// Each page, with the place after it.
type Pages<'a> = Peekable<BoxStream<'a, Result<(Page, Place), SourceError>>>;

impl<'a> Reader<'a> {
    /// Goes on from what each type has reached, by its id.
    pub(super) async fn read(self, mut reached: BTreeMap<String, Reached>) -> Result<()> {
        let blueprint = &self.survey.blueprint;
        let with_start = |table: usize| (table, reached.remove(&blueprint.tables[table].id).unwrap_or_default());
        let order = Vec::from_iter(blueprint.targets_first().into_iter().map(with_start).filter(|it| !it.1.is_done));
        let mut pages = Vec::from_iter(order.iter().map(|(table, start)| self.pages(*table, start.place.clone())));
        for (turn, (table, start)) in order.into_iter().enumerate() {
            await_first_page(&mut pages[turn..]).await;
            if let Err(error) = self.read_table(table, start, &mut pages[turn]).await {
                drop(self.sender.send(Err(error)).await);
                break;
            }
        }
        Ok(())
    }

    fn pages(&self, table: usize, place: Place) -> Pages<'a> {
        let pager = Pager::at(self.source, self.survey.first_page(table, self.since), place);
        let next =
            |mut pager: Pager<'a>| async move { Ok(pager.next().await?.map(|page| ((page, pager.place()), pager))) };
        futures_util::stream::try_unfold(pager, next).boxed().peekable()
    }

    async fn read_table(&self, table: usize, mut reached: Reached, pages: &mut Pages<'a>) -> Result<()> {
        while let Some((page, place)) = pages.try_next().await? {
            let Reached { listing, fetched, is_old, .. } = &mut reached;
            // Some connectors say so on one page only, and taking a delta for the whole would remove all the rest.
            listing.is_full &= !page.is_delta;
            let has_lapsed = std::mem::take(is_old) && page.items.is_empty() && place.is_end();
            listing.doubt = listing.doubt.take().or(page.doubt).or_else(|| has_lapsed.then(lapsed));
            let (count, mode) = (page.items.len(), if listing.is_full { Mode::Full } else { Mode::Delta });
            for batch in Batch::read(&self.survey.blueprint, table, page.items, *fetched, mode) {
                listing.is_empty &= batch.records.is_empty();
                listing.skipped = listing.skipped.wrapping_add(batch.skipped);
                self.send(Step::Batch(batch)).await?;
            }
            (reached.fetched, reached.place) = (reached.fetched + count, place);
            self.send(Step::Page(table, reached.clone())).await?;
        }
        self.send(Step::End(table, reached)).await
    }

    async fn send(&self, step: Step) -> Result<()> {
        self.sender.send(Ok(step)).await.map_err(|_| Error::internal("a run's reader outlived its writer"))
    }
}

fn lapsed() -> Doubt {
    Doubt::lacking(
        "the listing had nothing more after a wait, as if its cursor had run out",
        "the next run tries again",
    )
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
