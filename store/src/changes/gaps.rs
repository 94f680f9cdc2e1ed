//! The sequence ids that restores have passed over, since the original workspace may have given them to other changes.
//!
//! A restored log goes on from the time of the restore, in microseconds since 1970. No log grows by a million changes a
//! second, so that is above every id that the original, or an earlier restore, has used. It stays below 2^53, where
//! JavaScript's integers end, for two more centuries. A restart of PostgreSQL leaves a [smaller gap](crate::connection).

use std::ops::Range;

use chrono::{DateTime, Utc};
use ramie_domain::{Error, code};
use sea_orm::sea_query::Query;
use sea_orm::{ConnectionTrait, EntityTrait, QueryOrder};

use crate::Result;
use crate::subjects::LogStore;
use crate::tables::insert_all;
use crate::tables::log_gaps::{Column, Entity, Model as Gap};

/// Only a restored workspace gives ids like these.
const RESTORED_IDS: Range<i64> = 1_000_000_000_000_000..9_000_000_000_000_000;

/// Oldest first.
#[derive(Debug, Default, Clone, PartialEq, Eq)]
pub struct Gaps(Vec<Gap>);

impl Gaps {
    /// How many changes there have been up to this id.
    pub(super) fn ordinal(&self, sequence: i64) -> i64 {
        sequence - self.0.iter().map(|gap| sequence.clamp(gap.after, gap.until) - gap.after).sum::<i64>()
    }

    /// The id of the change with this ordinal.
    pub(super) fn sequence(&self, ordinal: i64) -> i64 {
        let pass = |id: i64, gap: &Gap| if id > gap.after { id.saturating_add(gap.until - gap.after) } else { id };
        self.0.iter().fold(ordinal, pass)
    }

    /// Where the last restore before this change has set the counter, if there was one.
    pub fn restore_before(&self, sequence: i64) -> Option<i64> {
        self.0.iter().filter(|gap| gap.is_restore).map(|gap| gap.until).rfind(|until| *until < sequence)
    }
}

impl LogStore<'_> {
    pub async fn gaps(self) -> Result<Gaps> {
        Ok(Gaps(Entity::find().order_by_asc(Column::After).all(self.session).await?))
    }

    /// Makes the gap after a backup's last change, and returns its end.
    pub(crate) async fn add_gap(self, taken_at: DateTime<Utc>) -> Result<i64> {
        let after = self.bounds().await?.last;
        let until = end_of_gap(after, taken_at.timestamp_micros(), Utc::now().timestamp_micros());
        insert_all(self.session, vec![Gap { after, until, is_restore: true }]).await?;
        self.session.execute(Query::update().table("change_counter").value("last_sequence", until)).await?;
        Ok(until)
    }

    /// Fails if a reader has `since` from another copy of the workspace, and so has seen changes that this one lacks.
    pub async fn check_since(self, since: i64) -> Result<()> {
        let (Gaps(gaps), log) = (self.gaps().await?, self.bounds().await?);
        let last_shared = match gaps.iter().find(|gap| gap.after < since && since < gap.until) {
            Some(gap) if !gap.is_restore => return Err(lost_in_failover(since, gap.after.max(log.pruned)).into()),
            Some(gap) => gap.after,
            // It is from a later restore, whose backup may have been taken at any time.
            None if since > log.last && RESTORED_IDS.contains(&since) => log.pruned,
            None => return Ok(()),
        };
        let usable = last_shared.max(log.pruned);
        let message = format!(
            "The change {since} never happened here: it is from another copy of this workspace, \
             and one of the two was restored from a backup."
        );
        let hint = format!("Read the entities anew, since what you saw after {last_shared} may not hold here.");
        Err(Error::new(code::CHANGES_GONE, message).with_data("since", usable).with_hint(hint).into())
    }

    /// The id of the change that comes `count` after `since`, or `last` if that is sooner.
    pub(super) async fn look_ahead(self, since: i64, count: i64, last: i64) -> Result<i64> {
        if last - since <= count {
            return Ok(last);
        }
        let gaps = self.gaps().await?;
        Ok(gaps.sequence(gaps.ordinal(since) + count).min(last))
    }
}

fn lost_in_failover(since: i64, usable: i64) -> Error {
    let message = format!("The change {since} is lost: the database has gone back to an earlier state since.");
    let hint = format!("Read the entities anew, since what you saw after {usable} no longer holds.");
    Error::new(code::CHANGES_GONE, message).with_data("since", usable).with_hint(hint)
}

/// Times are in microseconds. A clock that is wrong, here or at an earlier restore, still leaves a gap.
fn end_of_gap(last: i64, taken_at: i64, now: i64) -> i64 {
    const SECOND: i64 = 1_000_000;
    let since_backup = if now > taken_at { now - taken_at } else { SECOND };
    last.max(taken_at) + since_backup
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinals_count_changes_and_lead_back_to_them() {
        let gaps = Gaps(
            [(3, 100), (100, 200), (202, 500)].map(|(after, until)| Gap { after, until, is_restore: true }).into(),
        );
        let changes = [1, 2, 3, 201, 202, 501];
        assert_eq!(changes.map(|sequence| gaps.ordinal(sequence)), [1, 2, 3, 4, 5, 6]);
        assert_eq!([1, 2, 3, 4, 5, 6].map(|ordinal| gaps.sequence(ordinal)), changes);
        assert_eq!([50, 100, 200, 500].map(|sequence| gaps.ordinal(sequence)), [3, 3, 3, 5]);
        assert_eq!([3, 201, 501].map(|sequence| gaps.restore_before(sequence)), [None, Some(200), Some(500)]);
    }

    #[test]
    fn a_gap_ends_at_the_present_unless_a_clock_was_wrong() {
        assert_eq!(end_of_gap(40, 5_000_000, 9_000_000), 9_000_000);
        assert_eq!(end_of_gap(40, 5_000_000, 2_000_000), 6_000_000, "this clock is behind");
        assert_eq!(end_of_gap(70_000_000, 5_000_000, 9_000_000), 74_000_000, "an earlier restore's was ahead");
    }
}
