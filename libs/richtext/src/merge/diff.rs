//! Finds which items of two lists are the same ones.

use std::collections::HashMap;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use imara_diff::{Algorithm, Diff, InternedInput};

/// How many items are diffed together at most. A diff can take quadratic time, so longer lists are split first.
const WINDOW: usize = 1000;

/// A number by which the caller knows an item, and a digest of it.
pub(super) type Item = (usize, u64);

pub(super) fn digest(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::new().hash_one(value)
}

/// How many items two lists begin with alike, and how many of the rest they end with alike.
pub(super) fn common_ends<T: PartialEq>(one: &[T], other: &[T]) -> (usize, usize) {
    let first = one.iter().zip(other).take_while(|(one, other)| one == other).count();
    let rest = one[first..].iter().rev().zip(other[first..].iter().rev());
    (first, rest.take_while(|(one, other)| one == other).count())
}

/// The numbers of the items that both lists have in the same order.
pub(super) fn in_order(old: &[Item], new: &[Item]) -> Vec<(usize, usize)> {
    let digests = |items: &[Item]| Vec::from_iter(items.iter().map(|(_, digest)| *digest));
    let (before, after) = (digests(old), digests(new));
    let mut places = Vec::new();
    let mut start = (0, 0);
    let anchors = if before.len() + after.len() > WINDOW { anchors(&before, &after) } else { Vec::new() };
    for end in anchors.into_iter().chain([(before.len(), after.len())]) {
        let between = compare(&before[start.0..end.0], &after[start.1..end.1]);
        places.extend(between.into_iter().map(|(old, new)| (start.0 + old, start.1 + new)));
        places.extend((end.0 < before.len()).then_some(end));
        start = (end.0 + 1, end.1 + 1);
    }

    // Among repeated items, such as the cells of a column, a change in place is likelier than a shift.
    let in_place = (0..before.len()).filter(|at| after.get(*at) == Some(&before[*at])).map(|at| (at, at));
    if before.len() == after.len() && in_place.clone().count() >= places.len() {
        places = in_place.collect();
    }
    places.into_iter().map(|(one, other)| (old[one].0, new[other].0)).collect()
}

/// The places of the most items that occur once in each list and keep their order, as in a patience diff.
fn anchors(old: &[u64], new: &[u64]) -> Vec<(usize, usize)> {
    let [old, new] = [old, new].map(|digests| Vec::from_iter(digests.iter().copied().enumerate()));
    let pairs = unique(&old, &new);
    // For each length, the pair that ends a chain so long at the earliest place; and for each pair, the one before it.
    let (mut ends, mut previous) = (Vec::<usize>::new(), Vec::with_capacity(pairs.len()));
    for (index, (place, _)) in pairs.iter().enumerate() {
        let length = ends.partition_point(|end| pairs[*end].0 < *place);
        previous.push(length.checked_sub(1).map(|shorter| ends[shorter]));
        if length == ends.len() { ends.push(index) } else { ends[length] = index }
    }
    let chain = std::iter::successors(ends.last().copied(), |index| previous[*index]);
    Vec::from_iter(chain).into_iter().rev().map(|index| pairs[index]).collect()
}

/// The places of the same items. What differs is compared a window at a time.
fn compare(old: &[u64], new: &[u64]) -> Vec<(usize, usize)> {
    let (head, tail) = common_ends(old, new);
    let lengths = (old.len() - head - tail, new.len() - head - tail);
    let mut places = Vec::from_iter((0..head).map(|at| (at, at)));
    let windows = if lengths.0.min(lengths.1) == 0 { 0 } else { (lengths.0 + lengths.1).div_ceil(WINDOW) };
    for window in 0..windows {
        let part = |length: usize| head + length * window / windows..head + length * (window + 1) / windows;
        let (before, after) = (part(lengths.0), part(lengths.1));
        let mut input = InternedInput::default();
        input.update_before(old[before.clone()].iter().copied());
        input.update_after(new[after.clone()].iter().copied());
        let diff = Diff::compute(Algorithm::Myers, &input);
        let stayed = (0..).zip(before).filter(|(at, _)| !diff.is_removed(*at));
        let were_there = (0..).zip(after).filter(|(at, _)| !diff.is_added(*at));
        places.extend(stayed.zip(were_there).map(|((_, old), (_, new))| (old, new)));
    }
    places.extend((1..=tail).rev().map(|back| (old.len() - back, new.len() - back)));
    places
}

/// The numbers of the items that occur exactly once in each list.
pub(super) fn unique(old: &[Item], new: &[Item]) -> Vec<(usize, usize)> {
    let [in_old, in_new] = [old, new].map(|items| {
        let mut only = HashMap::new();
        for (number, digest) in items {
            only.entry(*digest).and_modify(|only| *only = None).or_insert(Some(*number));
        }
        only
    });
    new.iter().filter_map(|(_, digest)| (*in_old.get(digest)?).zip(in_new[digest])).collect()
}
