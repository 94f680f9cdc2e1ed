//! Carries an edit that was made in another syntax over to HTML as its author wrote it.
//!
//! The document before and after the edit is written as our own HTML, and the two are narrowed down to where they
//! differ. That place is found in the source by its weight: how much is shown before it, and in it.

use std::ops::Range;

use crate::html::parts::{self, weight};

/// The parts of our own HTML that an edit replaces, at one depth.
struct Difference<'a> {
    /// The weight of all that comes before.
    start: usize,
    old: &'a str,
    new: &'a str,
    /// The weights of the parts on either side.
    neighbours: (usize, usize),
}

/// Sources that may read as `new`, the least changed first. Outside of `passage`, none has lost any markup.
pub(super) fn candidates<'a>(
    source: &'a str,
    old: &'a str,
    new: &'a str,
    passage: &'a str,
) -> impl Iterator<Item = String> {
    let splices = differences(old, new)
        .into_iter()
        .rev()
        .flat_map(move |difference| difference.places(source).into_iter().map(move |place| (place, difference.new)));
    splices
        .chain([(0..source.len(), new)])
        .filter(move |(place, _)| parts::is_plain(&source[place.clone()]) || is_within(&source[place.clone()], passage))
        .map(move |(place, new)| [&source[..place.start], new, &source[place.end..]].concat())
}

/// The passage has markup and escapes of its own between the letters.
fn is_within(html: &str, passage: &str) -> bool {
    let escaped = crate::html::escape(passage);
    let mut remaining = escaped.chars();
    parts::letters(html).all(|letter| remaining.any(|other| other == letter))
}

/// Outermost first. It goes on inwards for as long as only one element's content differs.
fn differences<'a>(mut old: &'a str, mut new: &'a str) -> Vec<Difference<'a>> {
    let (mut found, mut start) = (Vec::new(), 0);
    loop {
        let (old_parts, new_parts) = (parts::split(old), parts::split(new));
        let (same_before, same_after) = super::common_ends(&old_parts, &new_parts);
        let (before, after) = (&old_parts[..same_before], &old_parts[old_parts.len() - same_after..]);
        let [head, tail] = [before, after].map(|same| same.iter().map(|part| part.len()).sum::<usize>());
        start += weight(&old[..head]);
        (old, new) = (&old[head..old.len() - tail], &new[head..new.len() - tail]);
        let weight_of = |part: Option<&&str>| part.map_or(0, |part| weight(part));
        found.push(Difference { start, old, new, neighbours: (weight_of(before.last()), weight_of(after.first())) });

        let is_one_part = [&old_parts, &new_parts].iter().all(|all| all.len() == same_before + same_after + 1);
        match parts::content(old).zip(parts::content(new)) {
            Some((in_old, in_new)) if is_one_part && old[..in_old.start] == new[..in_new.start] => {
                (old, new) = (&old[in_old], &new[in_new]);
            }
            _ => return found,
        }
    }
}

impl Difference<'_> {
    /// Where in the source the new parts may belong.
    fn places(&self, source: &str) -> Vec<Range<usize>> {
        let Self { start, old, new, neighbours: (before, after) } = *self;
        if old.is_empty() {
            let ends = locate(source, start - before..start).into_iter().map(|place| place.end);
            let starts = locate(source, start..start + after).into_iter().map(|place| place.start);
            return ends.chain(starts).map(|at| at..at).collect();
        }
        let mut places = locate(source, start..start + weight(old));
        for place in &mut places {
            if old.starts_with(char::is_whitespace) {
                place.start = source[..place.start].trim_end().len();
            }
            if old.ends_with(char::is_whitespace) {
                place.end = source.len() - source[place.end..].trim_start().len();
            }
        }
        // What is replaced keeps the elements around it, and what is removed takes them along.
        if !new.is_empty() {
            places.reverse();
        }
        places
    }
}

/// The runs of parts that show exactly what lies between two weights, outermost first.
fn locate(source: &str, wanted: Range<usize>) -> Vec<Range<usize>> {
    let (mut found, mut within, mut shown) = (Vec::new(), 0..source.len(), 0);
    while !wanted.is_empty() {
        // Each part that shows some of it: where it lies, and between which weights.
        let (mut touched, mut at) = (Vec::new(), within.start);
        for part in parts::split(&source[within]) {
            let (place, weights) = (at..at + part.len(), shown..shown + weight(part));
            (at, shown) = (place.end, weights.end);
            if weights.start.max(wanted.start) < weights.end.min(wanted.end) {
                touched.push((place, weights));
            }
        }
        let Some(((first, from), (last, to))) = touched.first().zip(touched.last()) else { break };
        if (from.start..to.end) == wanted {
            found.push(first.start..last.end);
        }
        let Some(content) = parts::content(&source[first.clone()]).filter(|_| first == last) else { break };
        (within, shown) = (first.start + content.start..first.start + content.end, from.start);
    }
    found
}
