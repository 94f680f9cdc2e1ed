//! Which types the latest changes touch. That is looked up once for all consumers, so idle ones cost a commit nothing.

use std::collections::HashMap;

use ramie_domain::Result;
use ramie_domain::schema::TypeKey;

use crate::Engine;

/// After a longer gap it is quicker to let the consumers look for themselves.
const LONGEST_GAP: i64 = 10_000;

/// Knows of the changes after `since`, up to `last`.
#[derive(Debug, Default)]
pub(super) struct Tail {
    since: i64,
    last: i64,
    last_by_type: HashMap<TypeKey, i64>,
}

impl Tail {
    /// Whether it is certain that no change after `position`, up to [`Self::last`], touches the type.
    fn has_nothing_for(&self, type_key: TypeKey, position: i64) -> bool {
        position >= self.since && self.last_by_type.get(&type_key).is_none_or(|last| *last <= position)
    }
}

impl Engine {
    /// Completes when the log may have a change to the type after `position`. Meanwhile, `pass` is told how far it has
    /// come without one.
    pub(super) async fn next_change(&self, mut position: i64, type_key: Option<TypeKey>, mut pass: impl FnMut(i64)) {
        let Some(type_key) = type_key else {
            return drop(self.commits().wait_for(|last| *last > position).await);
        };
        let has_news = |tail: &Tail| {
            if tail.last > position && tail.has_nothing_for(type_key, position) {
                position = tail.last;
                pass(position);
            }
            tail.last > position
        };
        drop(self.0.signals.tail.subscribe().wait_for(has_news).await);
    }
}

pub(crate) async fn follow_tail(engine: Engine) {
    let (mut commits, tail) = (engine.commits(), &engine.0.signals.tail);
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
        if engine.unless_stopping(commits.changed()).await.is_none() {
            return;
        }
    }
}

async fn last_by_type(engine: &Engine, since: i64, until: i64) -> Result<HashMap<TypeKey, i64>> {
    Ok(engine.reader().await?.log().last_changes_by_type(since, until).await?)
}
