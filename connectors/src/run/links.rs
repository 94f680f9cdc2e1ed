//! Turns the source's keys into links, and keeps them right as targets come, go and change.
//!
//! The keys that each holder asks for are stored. Whatever changes the targets of a key marks it stale in the same
//! transaction, and [`mend`] later links its holders anew. So a link doesn't depend on the order of pages, types or
//! runs, and no crash can lose one.
//!
//! A text that may hold several keys is stored whole, and with its parts for as long as the whole has no target.

use std::collections::{BTreeSet, HashMap, HashSet};

use ramie_domain::schema::{FieldKey, FieldType, TypeKey, Uniqueness};
use ramie_domain::value::{Value, ValueType};
use ramie_domain::write::{Edit, Operation};
use ramie_domain::{Actor, Result};
use ramie_engine::Transaction;
use ramie_store::syncs::KeyOf;
use uuid::Uuid;

use super::change::{Change, assignment};
use super::plan::{BoundLink, Match, SyncedType};
use crate::limits;
use crate::mapping::key_list;

/// Marks a stored text as one that may be taken apart. It is no key itself, but the keys beside it follow from it.
const LIST: &str = "\u{1f}list\u{1f}";

/// Entities, each with one of its keys.
type Keys<'a> = Vec<(Uuid, &'a str)>;

/// Adds the link to each change that has keys in the column at `index`.
pub(super) async fn assign(
    transaction: &mut Transaction,
    link: &BoundLink,
    index: usize,
    changes: &mut [Change<'_>],
) -> Result<()> {
    let is_list = |change: &&Change<'_>| change.reading(index).is_some_and(|reading| reading.is_list);
    let with_lists = HashSet::<Uuid>::from_iter(changes.iter().filter(is_list).map(|change| change.edit.id));
    let wanted = keys_in(changes, index, if link.cardinality.is_to_many() { usize::MAX } else { 1 });
    let (lists, keys) = wanted.into_iter().partition(|(holder, _)| with_lists.contains(holder));
    let replaced = transaction.session().synced().take_keys_of(link.field, &known_entities(changes, index)).await?;
    let mut targets = ask_for(transaction, link, keys, lists, &borrowed(&replaced)).await?;
    for change in changes.iter_mut().filter(|change| change.reading(index).is_some()) {
        let targets = targets.remove(&change.edit.id).unwrap_or_default();
        change.edit.assignments.push((link.field, assignment(link.cardinality.is_to_many(), targets)));
    }
    Ok(())
}

/// Lets the links that lead to this type know which keys its entities now answer to.
pub(super) async fn announce(transaction: &mut Transaction, target: &SyncedType, changes: &[Change<'_>]) -> Result<()> {
    for link in &target.incoming {
        if let Match::Column(index) = link.by {
            let offered = keys_in(changes, index, usize::MAX);
            let replaced = replace(transaction, link.far_end, &known_entities(changes, index), &offered).await?;
            transaction
                .session()
                .synced()
                .mark_keys_stale(link.field, &differing_keys(&borrowed(&replaced), &offered))
                .await?;
        } else {
            let arrivals: Vec<_> = changes.iter().filter(|change| change.is_new).map(Change::source_id).collect();
            transaction.session().synced().mark_keys_stale(link.field, &arrivals).await?;
        }
    }
    Ok(())
}

/// Has the lists that led to deleted items as a whole taken apart.
pub(super) async fn retract(transaction: &mut Transaction, target: &SyncedType, ids: &[&str]) -> Result<()> {
    let lists = Vec::from_iter(ids.iter().copied().filter(|id| !key_list::parts(id, 0, true).is_empty()));
    for link in target.incoming.iter().filter(|link| link.by == Match::Id) {
        transaction.session().synced().mark_keys_stale(link.field, &lists).await?;
    }
    Ok(())
}

/// Drops the keys of deleted entities. It goes by the schema, which also knows the links that are not synced just now.
pub(super) async fn forget(transaction: &mut Transaction, type_key: TypeKey, entities: &[Uuid]) -> Result<()> {
    let schema = transaction.snapshot();
    for field in schema[type_key].fields.iter().filter(|field| field.is_synced) {
        let Some(opposite) = schema.opposite(field) else { continue };
        let dropped = transaction.session().synced().take_keys_of(field.key, entities).await?;
        let keys = distinct(&borrowed(&dropped));
        let is_holder = schema.catalog().types[&type_key].fields[field.position]
            .meta
            .contains_key(ramie_domain::schema::meta::SOURCE);
        match is_holder {
            // Another holder may take over an exclusive target, and another target may answer to the same key.
            true if !opposite.is_collection() => {
                transaction.session().synced().mark_keys_stale(field.key, &keys).await?
            }
            true => {}
            false => transaction.session().synced().mark_keys_stale(opposite.key, &keys).await?,
        }
    }
    Ok(())
}

/// Links a batch of the holders that have stale keys anew.
pub(super) async fn mend(transaction: &mut Transaction, actor: &Actor, link: &BoundLink) -> Result<()> {
    let holders =
        transaction.session().synced().entities_with_stale_keys(link.field, limits::BATCH_ITEMS as u64).await?;
    let stored = transaction.session().synced().take_keys_of(link.field, &holders).await?;
    let stored = borrowed(&stored);
    let lists: Keys<'_> = stored.iter().filter_map(|(holder, key)| Some((*holder, key.strip_prefix(LIST)?))).collect();
    let with_lists = HashSet::<Uuid>::from_iter(lists.iter().map(|(holder, _)| *holder));
    let keys = stored.iter().filter(|(holder, _)| !with_lists.contains(holder)).copied().collect();
    let mut targets = ask_for(transaction, link, keys, lists, &stored).await?;
    let edit = |id: Uuid| {
        let value = assignment(link.cardinality.is_to_many(), targets.remove(&id).unwrap_or_default());
        Edit { type_key: link.holder, id, operation: Operation::Overwrite, assignments: vec![(link.field, value)] }
    };
    transaction.apply_all(actor, &holders.into_iter().map(edit).collect::<Vec<_>>()).await
}

/// Finds which of the workspace's own entities answer to these keys now, and marks those keys that have moved.
pub(super) async fn look_up_native(
    transaction: &mut Transaction,
    link: &BoundLink,
    field: FieldKey,
    keys: &[&str],
) -> Result<()> {
    let schema = transaction.snapshot();
    let field = &schema[field];
    let is_email =
        schema.catalog().types[&field.holder].fields[field.position].target == FieldType::Value(ValueType::Email);
    let matching = if is_email { Uniqueness::IgnoringCase } else { field.uniqueness.unwrap_or(Uniqueness::Exact) };
    let read = |key: &str| Some(matching.normalize(&field.kind()?.read(&key.into()).ok()?));
    let values: Vec<(&str, Value)> = keys.iter().filter_map(|key| Some((*key, read(key)?))).collect();

    transaction.claim(field.holder).await?;
    transaction.flush().await?;
    let asked = values.iter().map(|(_, value)| value.clone()).collect();
    let rows = transaction.session().entities().by_value(&schema, field, matching, asked).await?;
    let owners = grouped(rows.iter().map(|row| (matching.normalize(&row[field]), row.entity.id)));
    let found: Keys<'_> =
        values.iter().flat_map(|(key, value)| owners.get(value).into_iter().flatten().map(|id| (*id, *key))).collect();

    let session = transaction.session();
    let stored = session.synced().entities_with_keys(link.far_end, keys).await?;
    let moved = differing_keys(&borrowed(&stored), &found);
    session.synced().delete_keys(link.far_end, &moved).await?;
    session.synced().insert_keys(link.far_end, if moved.is_empty() { &[] } else { &found }).await?;
    Ok(session.synced().mark_keys_stale(link.field, &moved).await?)
}

/// Stores what holders ask for, in place of the keys that were `taken` from them, and returns each one's targets.
async fn ask_for(
    transaction: &mut Transaction,
    link: &BoundLink,
    keys: Keys<'_>,
    lists: Keys<'_>,
    taken: &Keys<'_>,
) -> Result<HashMap<Uuid, Vec<Uuid>>> {
    let unfolded = unfold(transaction, link, &lists).await?;
    let wanted = [keys, borrowed(&unfolded)].concat();
    let offers = offers(transaction, link, &distinct(&wanted)).await?;
    transaction.session().synced().insert_keys(link.field, &wanted).await?;
    if link.cardinality.is_exclusive() {
        // Another holder may have been waiting for what these let go.
        transaction.session().synced().mark_keys_stale(link.field, &keys_only_in(taken, &wanted)).await?;
    }
    resolve(transaction, link, &wanted, offers).await
}

/// The keys to store for lists: each with its mark and without, and the parts of whatever has no target as a whole.
async fn unfold(transaction: &mut Transaction, link: &BoundLink, lists: &Keys<'_>) -> Result<Vec<KeyOf>> {
    let mut all = Vec::from_iter(lists.iter().map(|(holder, list)| (*holder, format!("{LIST}{list}"))));
    let (mut texts, mut depth) = (Vec::from_iter(lists.iter().map(|(holder, list)| (*holder, list.to_string()))), 0);
    while !texts.is_empty() {
        let offers = offers(transaction, link, &distinct(&borrowed(&texts))).await?;
        let offered = HashSet::<String>::from_iter(offers.into_iter().map(|(_, key)| key));
        let parts = texts.iter().filter(|(_, text)| !offered.contains(text)).flat_map(|(holder, text)| {
            key_list::parts(text, depth, link.cardinality.is_to_many()).into_iter().map(|part| (*holder, part))
        });
        let parts = parts.collect();
        all.extend(std::mem::replace(&mut texts, parts));
        depth += 1;
    }
    Ok(all)
}

/// The targets that answer to these keys.
async fn offers(transaction: &mut Transaction, link: &BoundLink, keys: &[&str]) -> Result<Vec<KeyOf>> {
    if let Match::Native(field) = link.by {
        look_up_native(transaction, link, field, keys).await?;
    }
    let synced = transaction.session().synced();
    Ok(match link.by {
        Match::Id => {
            synced.items(link.target, keys).await?.into_iter().map(|it| (it.entity_id, it.source_id)).collect()
        }
        Match::Column(_) | Match::Native(_) => synced.entities_with_keys(link.far_end, keys).await?,
    })
}

/// Each holder's targets.
async fn resolve(
    transaction: &mut Transaction,
    link: &BoundLink,
    wanted: &Keys<'_>,
    offers: Vec<KeyOf>,
) -> Result<HashMap<Uuid, Vec<Uuid>>> {
    let (session, keys) = (transaction.session(), distinct(wanted));
    let claims = if link.cardinality.is_exclusive() {
        session.synced().entities_with_keys(link.field, &keys).await?
    } else {
        Vec::new()
    };
    let by_key = |pairs: Vec<KeyOf>| grouped(pairs.into_iter().map(|(entity, key)| (key, entity)));
    let (offers, claims) = (by_key(offers), by_key(claims));

    // Of several holders that claim an exclusive target, the newest has it, whatever order they are written in.
    let wins =
        |holder: &Uuid, key: &str| claims.get(key).is_none_or(|claimants| claimants.iter().max() == Some(holder));
    let granted = wanted.iter().filter(|(holder, key)| wins(holder, key));
    Ok(grouped(
        granted.flat_map(|(holder, key)| offers.get(*key).into_iter().flatten().map(|target| (*holder, *target))),
    ))
}

/// Stores keys in place of those that `entities` had, and returns the old ones.
async fn replace(
    transaction: &mut Transaction,
    field: FieldKey,
    entities: &[Uuid],
    keys: &Keys<'_>,
) -> Result<Vec<KeyOf>> {
    let old = transaction.session().synced().take_keys_of(field, entities).await?;
    transaction.session().synced().insert_keys(field, keys).await?;
    Ok(old)
}

fn keys_in<'a>(changes: &[Change<'a>], index: usize, most: usize) -> Keys<'a> {
    let mut keys = Keys::new();
    for change in changes {
        let of_change = change.reading(index).into_iter().flat_map(|reading| &reading.keys);
        keys.extend(of_change.take(most).map(|key| (change.edit.id, key.as_str())));
    }
    keys
}

/// The entities that may have stored keys for a column which their changes set.
fn known_entities(changes: &[Change<'_>], index: usize) -> Vec<Uuid> {
    changes
        .iter()
        .filter(|change| !change.is_new && change.reading(index).is_some())
        .map(|change| change.edit.id)
        .collect()
}

fn borrowed(keys: &[KeyOf]) -> Keys<'_> {
    keys.iter().map(|(entity, key)| (*entity, key.as_str())).collect()
}

fn distinct<'a>(keys: &Keys<'a>) -> Vec<&'a str> {
    Vec::from_iter(keys.iter().map(|(_, key)| *key).collect::<BTreeSet<_>>())
}

fn keys_only_in<'a>(one: &Keys<'a>, other: &Keys<'_>) -> Vec<&'a str> {
    let other: HashSet<_> = other.iter().collect();
    distinct(&one.iter().filter(|pair| !other.contains(pair)).copied().collect())
}

fn differing_keys<'a>(one: &Keys<'a>, other: &Keys<'a>) -> Vec<&'a str> {
    [keys_only_in(one, other), keys_only_in(other, one)].concat()
}

fn grouped<K: Eq + std::hash::Hash>(pairs: impl Iterator<Item = (K, Uuid)>) -> HashMap<K, Vec<Uuid>> {
    let mut groups = HashMap::<K, Vec<Uuid>>::new();
    pairs.for_each(|(key, entity)| groups.entry(key).or_default().push(entity));
    groups
}
