//! Removes what has left the source once a type's last page is in, or holds it back and says why.

use ramie_domain::Result;
use ramie_domain::wording::counted;
use ramie_store::syncs::Gone;
use serde::{Deserialize, Serialize};

use super::Pass;
use super::batch::Batch;
use crate::limits;
use crate::mapping::Record;
use crate::paging::Pager;
use crate::protocol::Doubt;
use crate::settled::Baseline;

const FORCE: &str = "a run with force removes them";

/// What a type's pages came to.
#[derive(Clone, Deserialize, Serialize)]
pub(super) struct Listing {
    /// If so, what it didn't list has left the source.
    pub(super) is_full: bool,
    pub(super) is_empty: bool,
    /// A digest of its items without an id, or 0 if it has none.
    pub(super) skipped: u64,
    pub(super) doubt: Option<Doubt>,
}

impl Default for Listing {
    fn default() -> Self {
        Self { is_full: true, is_empty: true, skipped: 0, doubt: None }
    }
}

/// So many of so many entities are due to be removed.
#[derive(Debug, Clone, Copy, Default)]
struct Share {
    gone: u64,
    all: u64,
}

impl Share {
    fn is_all(self) -> bool {
        self.gone > 0 && self.gone == self.all
    }

    fn is_most(self) -> bool {
        self.gone > limits::REMOVALS_NEVER_HELD && self.gone * 2 > self.all
    }

    fn explain(self) -> String {
        let share = format!("{} of its {}", self.gone, self.all);
        because(&format!("{share} entities would go, which may be a fault at the source"), FORCE)
    }
}

impl Pass<'_> {
    pub(super) async fn end_listing(&mut self, table: usize, mut listing: Listing, is_forced: bool) -> Result<()> {
        let id = &self.survey.blueprint.tables[table].id;
        let gone = self.destination.gone(table, listing.is_full)?;
        let mut shares = self.shares(table, gone).await?;
        if listing.is_full
            && listing.doubt.is_none()
            && shares[1].gone > 0
            && self.list_again(table, &mut listing).await?
        {
            shares = self.shares(table, gone).await?;
        }

        let (earlier, held) = (self.destination.baseline(table), shares[1].gone);
        let mut baseline = Baseline { round: earlier.round + 1, ..earlier.clone() };
        if listing.is_full && listing.doubt.as_ref().is_none_or(|doubt| !doubt.lacks_items) {
            baseline.skipped = listing.skipped;
            baseline.filter = Some(self.survey.filter_digest());
        }
        let doubt = listing.doubt.as_ref().filter(|doubt| doubt.lacks_items || held > 0);
        let has_moved = earlier.filter.is_some() && earlier.filter != baseline.filter;
        let objection = match (doubt, excessive(shares)) {
            (Some(doubt), _) => Some(because(&doubt.reason, &doubt.remedy)),
            _ if held == 0 || is_forced => None,
            _ if listing.is_full && listing.is_empty => Some(because("the source listed no items", FORCE)),
            _ if ![0, earlier.skipped].contains(&baseline.skipped) => {
                let skipped = counted(self.progress.counts(id).skipped as usize, "item");
                Some(because(&format!("{skipped} had no id, and may be among the {held} that it lacks"), FORCE))
            }
            _ if has_moved => Some(because(
                &format!("the filter has moved, and the {held} that it lacks may only lie outside it"),
                "a full run with force removes them",
            )),
            (None, share) => share.map(Share::explain),
        };

        self.progress.is_incomplete |= doubt.is_some();
        match objection {
            Some(objection) => {
                self.hold(table, held, &objection);
                // No delta would say again that they are absent.
                self.progress.needs_full_run |= listing.is_full && (doubt.is_some() || !has_moved);
                if held > 0 {
                    return Ok(());
                }
            }
            None if held > 0 => self.remove(table, gone).await?,
            None => {}
        }
        self.destination.end_round(table, baseline).await
    }

    /// An event may remove a type's last entity, unless removals were being held before it came.
    pub(super) async fn end_event(&mut self, table: usize, was_holding: bool) -> Result<()> {
        let gone = self.destination.gone(table, false)?;
        let shares = self.shares(table, gone).await?;
        match excessive(shares).filter(|_| was_holding || shares.iter().any(|share| share.is_most())) {
            Some(share) => self.hold(table, shares[1].gone, &share.explain()),
            None => self.remove(table, gone).await?,
        }
        Ok(())
    }

    /// Among the entities of the type's baseline, and among all. A source whose ids have all changed has as many new
    /// entities as old ones, and those must not tip the balance, in this run or in the next.
    async fn shares(&self, table: usize, gone: Gone) -> Result<[Share; 2]> {
        let mut shares = [Share::default(); 2];
        if self.destination.has_gone_items(gone).await? {
            for (share, round) in shares.iter_mut().zip([self.destination.baseline(table).round, i64::MAX]) {
                (share.gone, share.all) = self.destination.count_gone_items(gone, round).await?;
            }
        }
        Ok(shares)
    }

    /// Pages shift when rows come and go between them, and then an item that is there can be on none. So what a second
    /// listing has stays too. Returns whether the source needed one.
    async fn list_again(&self, table: usize, listing: &mut Listing) -> Result<bool> {
        let (request, of_table) = (self.survey.first_page(table, None), &self.survey.blueprint.tables[table]);
        let Some(source) = self.source.second_look(request.requested_type).await else { return Ok(false) };
        let mut pager = Pager::new(&*source, request);
        loop {
            match pager.next().await {
                Ok(Some(page)) => {
                    let records =
                        page.items.iter().filter_map(|item| Record::read(of_table, item, true, &mut drop).ok());
                    self.destination.mark_listed(table, records.map(|record| record.id).collect()).await?;
                    listing.doubt = listing.doubt.take().or(page.doubt);
                }
                Ok(None) => return Ok(true),
                Err(error) => {
                    let reason = format!("a second listing, to confirm what it lacks, failed ({error})");
                    listing.doubt = Some(Doubt::new(reason, "the next run tries again"));
                    return Ok(true);
                }
            }
        }
    }

    fn hold(&mut self, table: usize, held: u64, objection: &str) {
        let id = &self.survey.blueprint.tables[table].id;
        self.progress.counts(id).held = held;
        self.progress.warn_first(format!("{id}: {objection}"));
    }

    async fn remove(&mut self, table: usize, gone: Gone) -> Result<()> {
        let mut after = String::new();
        loop {
            let ids = self.destination.gone_items(gone, &after, limits::BATCH_ITEMS).await?;
            let Some(last) = ids.last() else { return Ok(()) };
            after.clone_from(last);
            self.destination.write(Batch::of_gone(table, ids), self.progress).await?;
        }
    }
}

/// A lone entity that makes way for others is no sign of a fault.
fn excessive([earlier, all]: [Share; 2]) -> Option<Share> {
    let earlier = Some(earlier).filter(|share| share.all > 1);
    earlier.into_iter().chain([all]).find(|share| share.is_all() || share.is_most())
}

fn because(reason: &str, remedy: &str) -> String {
    format!("{reason}, so none was removed; {remedy}")
}
