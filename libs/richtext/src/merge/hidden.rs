//! Puts back what the editor could not see, such as embeds and empty paragraphs, beside the lines that it was beside.

use std::collections::HashSet;

use super::align::Partner;
use super::outline::{Elements, Id, Line, Tag, shared};
use crate::role::NodeKind;

/// A stored line that goes on as one of the edited lines.
#[derive(Clone, Copy)]
struct Survivor<'a> {
    stored: &'a Line,
    /// The first and the last of the edited lines that it has become.
    span: (usize, usize),
    is_moved: bool,
}

pub(super) fn restore<T: Tag>(
    elements: &Elements<T>,
    stored: &[Line],
    partners: &[Option<Partner>],
    lines: Vec<Line>,
) -> Vec<Line> {
    let survivors = survivors(stored, partners);
    let mut next = vec![None; stored.len() + 1];
    for index in (0..stored.len()).rev() {
        next[index] = survivors[index].or(next[index + 1]);
    }
    let leaves: HashSet<Id> = lines.iter().flat_map(|line| &line.runs).filter_map(|run| run.leaf).collect();

    // Each with the number of lines before it.
    let (mut placed, mut previous) = (Vec::new(), None);
    for (index, line) in stored.iter().enumerate() {
        previous = survivors[index].or(previous);
        let hidden = if line.is_shown { remains(elements, line, &leaves) } else { Some(line.clone()) };
        placed.extend(hidden.and_then(|hidden| place(elements, hidden, &lines, (previous, next[index + 1]))));
    }
    placed.sort_by_key(|(slot, _)| *slot);

    let (mut all, mut placed) = (Vec::with_capacity(lines.len() + placed.len()), placed.into_iter().peekable());
    for (slot, line) in lines.into_iter().enumerate() {
        all.extend(std::iter::from_fn(|| placed.next_if(|(at, _)| *at == slot)).map(|(_, hidden)| hidden));
        all.push(line);
    }
    all.extend(placed.map(|(_, hidden)| hidden));
    all
}

/// For each stored line.
fn survivors<'a>(stored: &'a [Line], partners: &[Option<Partner>]) -> Vec<Option<Survivor<'a>>> {
    let shown = Vec::from_iter((0..stored.len()).filter(|index| stored[*index].is_shown));
    let mut survivors = vec![None::<Survivor>; stored.len()];
    for (at, partner) in partners.iter().enumerate() {
        let Some(partner) = partner.filter(|partner| partner.is_heir || !partner.is_moved) else { continue };
        let index = shown[partner.old];
        let survivor = Survivor { stored: &stored[index], span: (at, at), is_moved: partner.is_moved };
        survivors[index].get_or_insert(survivor).span.1 = at;
    }
    survivors
}

/// The hidden elements of a shown line that no edited line has, as a line of their own.
fn remains<T: Tag>(elements: &Elements<T>, line: &Line, leaves: &HashSet<Id>) -> Option<Line> {
    // Those in a block of code are hidden only there.
    let hidden = line.runs.iter().filter(|run| elements.is_hidden(run) && !line.is_code());
    let runs = Vec::from_iter(hidden.filter(|run| run.leaf.is_some_and(|leaf| !leaves.contains(&leaf))).cloned());
    let containers = line.containers.clone();
    (!runs.is_empty()).then_some(Line { containers, block: None, role: NodeKind::Paragraph, runs, is_shown: false })
}

/// Where a hidden line goes. Mere spacing goes with its containers, if those are gone.
fn place<T: Tag>(
    elements: &Elements<T>,
    mut hidden: Line,
    lines: &[Line],
    (previous, next): (Option<Survivor>, Option<Survivor>),
) -> Option<(usize, Line)> {
    let closeness = |it: Option<Survivor>| {
        it.map_or((0, true), |it| (shared(&it.stored.containers, &hidden.containers), !it.is_moved))
    };
    let mut slots = [previous.map_or(0, |it| it.span.1 + 1), next.map_or(lines.len(), |it| it.span.0)];
    if closeness(next) > closeness(previous) {
        slots.reverse();
    }
    let neighbours = |slot: usize| {
        let path = |line: Option<usize>| line.and_then(|line| lines.get(line)).map_or(&[][..], |it| &it.containers);
        (path(slot.checked_sub(1)), path(Some(slot)))
    };
    // It must neither split a container nor show one that is gone.
    let fits = |slot: &usize| {
        let ((before, after), own) = (neighbours(*slot), &hidden.containers);
        let joined = shared(before, own).max(shared(after, own));
        own.starts_with(&before[..shared(before, after)]) && elements.shown(&own[joined..]).is_empty()
    };
    if let Some(slot) = slots.into_iter().find(fits) {
        return Some((slot, hidden));
    }

    let ends_in_frame =
        |path: &[Id]| path.iter().rev().find_map(|id| elements.container(*id)).is_some_and(NodeKind::is_frame);
    if ends_in_frame(&hidden.containers) || !hidden.runs.iter().any(|run| elements.is_hidden(run)) {
        return None;
    }
    let (before, after) = neighbours(slots[0]);
    let mut depth = shared(before, after);
    while depth < before.len() && ends_in_frame(&before[..depth]) {
        depth += 1;
    }
    hidden.containers = before[..depth].to_vec();
    Some((slots[0], hidden))
}
