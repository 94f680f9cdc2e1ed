//! How large a result can be, as far as its plan tells.

use ramie_domain::limits;
use ramie_domain::query::{Output, QueryPlan, Select};

use super::rows::has_one_row_at_most;
use crate::dialect::may_be_long;

/// No value of a fixed size is longer, with the punctuation around it.
const SHORT_VALUE_BYTES: u64 = 100;
/// Counting keeps PostgreSQL from using parallel workers, so it is left out up to here. Escapes can make a text six times as
/// long. An item is then copied many times as it is made, and a page only as it is sent.
const MOST_UNCOUNTED_ITEM_BYTES: u64 = 8 << 20;
const MOST_UNCOUNTED_PAGE_BYTES: u64 = 16 << 20;

/// Its limit, if the database is to join its items into one value. Those that are skipped or grouped are made too, and
/// would count against the size of that value.
pub(super) fn page_rows(plan: &QueryPlan) -> Option<u64> {
    let select = &plan.select;
    select.limit.filter(|limit| *limit <= limits::PAGE_ROWS && select.offset == 0 && !select.is_grouped)
}

/// Whether one row that the database sends could take very much of its memory.
pub(super) fn needs_counting(plan: &QueryPlan) -> bool {
    let select = &plan.select;
    most_bytes(&select.output) > MOST_UNCOUNTED_ITEM_BYTES
        || (page_rows(plan).is_some() && most_of_items(select) > MOST_UNCOUNTED_PAGE_BYTES)
}

fn most_of_items(select: &Select) -> u64 {
    let items = if has_one_row_at_most(&select.rows) { 1 } else { select.limit.unwrap_or(u64::MAX) };
    most_bytes(&select.output).saturating_mul(items)
}

fn most_bytes(output: &Output) -> u64 {
    match output {
        Output::Value(scalar) if may_be_long(scalar.kind) => limits::TEXT_BYTES as u64,
        Output::Value(_) => SHORT_VALUE_BYTES,
        Output::Object(members) => (members.iter())
            .map(|(name, member)| most_bytes(member).saturating_add(name.len() as u64))
            .fold(SHORT_VALUE_BYTES, u64::saturating_add),
        Output::One(select) => most_bytes(&select.output),
        Output::Many(select) => most_of_items(select),
    }
}
