//! Which types the latest changes touch, looked up once for all the couriers.

use std::collections::HashMap;

use ramie_domain::Result;
use ramie_domain::schema::TypeKey;
use ramie_engine::Engine;
use tokio::sync::watch;

/// After a longer gap it is quicker to let the couriers look for themselves.
const LONGEST_GAP: i64 = 10_000;

/// Knows of the changes after `since`, up to `last`.
#[derive(Debug, Default)]
pub(super) struct Tail {
    since: i64,
    pub(super) last: i64,
    last_by_type: HashMap<TypeKey, i64>,
}

impl Tail {
    /// Whether it is certain that no change after `cursor`, up to [`Self::last`], touches the type.
    pub(super) fn has_nothing_for(&self, type_key: TypeKey, cursor: i64) -> bool {
        cursor >= self.since && self.last_by_type.get(&type_key).is_none_or(|last| *last <= cursor)
    }
}

pub(super) async fn follow(engine: Engine, tail: watch::Sender<Tail>) {
    let mut commits = engine.commits();
    loop {
        let (known, last) = (tail.borrow().last, *commits.borrow_and_update());
        let is_worth_asking = tail.receiver_count() > 0 && (1..=LONGEST_GAP).contains(&(last - known));
        let news = if is_worth_asking { last_by_type(&engine, known, last).await.ok() } else { None };
        tail.send_modify(|tail| match news {
            Some(news) => {
                tail.last_by_type.extend(news);
                tail.last = last;
            }
            // Knowing nothing is always safe.
            None => *tail = Tail { since: last, last, last_by_type: HashMap::new() },
        });
        tokio::select! {
            _ = commits.changed() => {}
            () = engine.stopping() => return,
        }
    }
}

async fn last_by_type(engine: &Engine, since: i64, until: i64) -> Result<HashMap<TypeKey, i64>> {
    Ok(engine.reader().await?.last_changes_by_type(since, until).await?)
}
