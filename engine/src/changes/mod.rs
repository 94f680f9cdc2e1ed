//! What reads the change log, and what keeps it: the feed, history and pruning.

mod audience;
mod feed;
mod history;
mod history_index;
mod prune;
mod signals;

pub use self::feed::{FeedEntry, FeedPage};
pub(crate) use self::history_index::keep_indexing_history;
pub(crate) use self::prune::keep_pruning;
pub(crate) use self::signals::{Signals, follow_other_nodes};
