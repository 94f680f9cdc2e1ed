//! What reads the change log, apart from webhooks: the feed, history, restore and `ramie watch`; and its pruning.

mod access;
mod feed;
mod history;
mod pruning;
mod replay;
mod restore;
mod schema;
mod stream;
mod watch;
