//! Makes the text of each edited line from the stored runs that it has kept, and from what was typed.

use std::cell::OnceCell;
use std::collections::HashSet;
use std::ops::Range;

use super::align::{Alignment, Partner};
use super::outline::{Elements, Id, Line, Run, Tag};
use super::units::{Cursor, Symbol};
use super::words::{Source, Text, Words};
use crate::Error;
use crate::role::NodeKind;
use crate::tree::Mark;

/// The lines have no containers yet, and their runs have the marks that they should have, not yet the elements.
pub(super) fn compose<T: Tag>(
    elements: &mut Elements<T>,
    old: &[&Line],
    new: &[&Line],
    alignment: &Alignment,
) -> Result<Vec<Line>, Error> {
    let mut is_kept = vec![false; alignment.words.old.units.len()];
    for source in &alignment.words.sources {
        if let Source::Kept { unit, .. } = source {
            is_kept[*unit] = true;
        }
    }
    let (is_kept, around_lines) = (&is_kept, &vec![OnceCell::new(); old.len()]);
    let (words, mut lines) = (&alignment.words, Vec::with_capacity(new.len()));
    for (index, (line, partner)) in new.iter().zip(&alignment.partners).enumerate() {
        let runs = match partner {
            Some(partner) if partner.is_unchanged => old[partner.old].runs.clone(),
            _ => Composer { elements, old, words, is_kept, around_lines, line, partner: *partner }.runs(index)?,
        };
        lines.push(Line { containers: Vec::new(), block: None, role: line.role.clone(), runs, is_shown: true });
    }
    Ok(lines)
}

/// Edited units in a row that have one source.
struct Stretch {
    units: Range<usize>,
    /// Of the first.
    source: Source,
    /// Whether kept text gets the marks of the edited.
    is_marked_anew: bool,
}

struct Composer<'a, T> {
    elements: &'a mut Elements<T>,
    old: &'a [&'a Line],
    words: &'a Words,
    /// For each stored unit.
    is_kept: &'a [bool],
    /// For each stored line, the elements around all of its text.
    around_lines: &'a [OnceCell<Option<Vec<Id>>>],
    line: &'a Line,
    partner: Option<Partner>,
}

impl<T: Tag> Composer<'_, T> {
    fn runs(&mut self, index: usize) -> Result<Vec<Run>, Error> {
        let (old, new, line) = (&self.words.old, &self.words.new, self.line);
        let units = new.lines[index].1.start..new.lines[index].1.end - 1;
        let stretches = self.stretches(units.clone());
        let wrappers = self.wrappers(&stretches);
        // What lies around the text, such as the break that ends a block of code, is the stored line's if it goes on.
        let own = self.partner.filter(|partner| self.can_give_markup(partner.old));
        let own_units = own.filter(|own| own.is_heir).map(|own| (own.old, old.lines[own.old].1.clone()));

        let mut runs = Vec::new();
        if let Some((own, units)) = &own_units {
            runs.extend(self.old[*own].slice(Cursor::default(), old.units[units.start].at));
        }
        for (at, (stretch, wrappers)) in stretches.iter().zip(wrappers).enumerate() {
            let first = runs.len();
            match stretch.source {
                Source::Kept { line, unit } if self.can_give_markup(line) => {
                    runs.extend(self.hidden_before(line, unit));
                    self.add_kept(&mut runs, line, unit, stretch);
                }
                _ => {
                    // A comment needs only the two ends of a replacement.
                    let is_alike = |other: usize| stretches.get(other).is_some_and(|it| it.source == stretch.source);
                    let is_inner = at > 0 && is_alike(at - 1) && is_alike(at + 1);
                    let mut origin = if is_inner { None } else { self.origin(stretch) };
                    for run in slice(line, new, &stretch.units) {
                        let wrappers =
                            wrappers.clone().unwrap_or(if line.is_code() { run.wrappers } else { Vec::new() });
                        runs.push(Run { wrappers, origin: origin.take(), ..run });
                    }
                }
            }
            runs[first..].iter().try_for_each(|run| self.elements.count_path(&run.wrappers))?;
        }
        match own_units {
            Some((own, units)) => {
                runs.extend(self.hidden_before(own, units.end - 1));
                runs.extend(self.old[own].slice(old.units[units.end - 1].at, self.old[own].end()));
            }
            None if own.is_none() => runs.extend(line.slice(new.units[units.end].at, line.end())),
            None => {}
        }
        Ok(runs)
    }

    /// The elements within a block of code fit no other block, and none of another block's fit in it.
    fn can_give_markup(&self, old: usize) -> bool {
        let is_own = self.partner.is_some_and(|partner| partner.old == old) && self.old[old].role == self.line.role;
        is_own || !(self.line.is_code() || self.old[old].is_code())
    }

    fn new_marks(&self, unit: usize) -> &[Mark] {
        &self.line.runs[self.words.new.units[unit].at.run].marks
    }

    fn old_run(&self, line: usize, unit: usize) -> &Run {
        &self.old[line].runs[self.words.old.units[unit].at.run]
    }

    fn stretches(&self, units: Range<usize>) -> Vec<Stretch> {
        let Words { new, sources, .. } = self.words;
        let is_as_it_was = |at: usize| match sources[at] {
            Source::Kept { line, unit } => {
                new.units[at].symbol.is_blank() || self.old_run(line, unit).marks == self.new_marks(at)
            }
            _ => false,
        };
        let mut stretches = Vec::<Stretch>::new();
        for at in units.clone() {
            // Markdown has no marks on the spaces at the ends of a mark, so those change only with their neighbours.
            let is_marked_anew = match new.units[at].symbol.is_blank() {
                true => !(is_as_it_was(at - 1) && is_as_it_was(at + 1)),
                false => !is_as_it_was(at),
            };
            let goes_on = |last: &&mut Stretch| {
                let is_next = match (&last.source, &sources[at]) {
                    (Source::Kept { unit: first, .. }, Source::Kept { unit, .. }) => *unit == first + last.units.len(),
                    (one, other) => one == other,
                };
                let is_same_run = new.units[at].at.run == new.units[at - 1].at.run;
                is_next && last.is_marked_anew == is_marked_anew && (is_same_run || !is_marked_anew)
            };
            match stretches.last_mut().filter(goes_on) {
                Some(last) => last.units.end += 1,
                None => stretches.push(Stretch { units: at..at + 1, source: sources[at].clone(), is_marked_anew }),
            }
        }
        stretches
    }

    fn add_kept(&mut self, runs: &mut Vec<Run>, line: usize, unit: usize, stretch: &Stretch) {
        let Words { old, new, .. } = self.words;
        for mut run in slice(self.old[line], old, &(unit..unit + stretch.units.len())) {
            if stretch.is_marked_anew && !self.elements.is_hidden(&run) {
                run.marks = self.new_marks(stretch.units.start).to_vec();
            }
            runs.push(run);
        }
        // An image with the same address may have another description.
        for (was, is) in (unit..).zip(stretch.units.clone()) {
            let edited = self.line.runs[new.units[is].at.run].leaf;
            if let (Symbol::Object(_), Some(stored), Some(edited)) =
                (new.units[is].symbol, self.old_run(line, was).leaf, edited)
                && matches!(self.elements[stored].role, Some(NodeKind::Image(_)))
            {
                self.elements.take_role(stored, edited);
            }
        }
    }

    /// The editor can't have meant to remove what it couldn't see in the text that it removed before `unit`.
    fn hidden_before(&self, line: usize, unit: usize) -> Vec<Run> {
        let first = self.words.old.lines[line].1.start;
        let start = (first..unit).rfind(|unit| self.is_kept[*unit]).map_or(first, |kept| kept + 1);
        slice(self.old[line], &self.words.old, &(start..unit)).filter(|run| self.elements.is_hidden(run)).collect()
    }

    /// The positions of the stored text that a stretch stands in place of.
    fn origin(&self, stretch: &Stretch) -> Option<Range<usize>> {
        let (line, units) = match &stretch.source {
            Source::Kept { line, unit } => (*line, *unit..unit + stretch.units.len()),
            Source::Replaces { line, units } => (*line, units.clone()),
            Source::Beside { .. } | Source::Added => return None,
        };
        let origins = slice(self.old[line], &self.words.old, &units).filter_map(|run| run.origin);
        origins.reduce(|first, last| first.start..last.end)
    }

    /// For each stretch that is not kept, the elements that it takes on: those of all the text that it replaces, or
    /// else those of the text on both its sides.
    fn wrappers(&self, stretches: &[Stretch]) -> Vec<Option<Vec<Id>>> {
        let of_units = |line: usize, units: Range<usize>| {
            let words = Vec::from_iter(units.clone().filter(|unit| !self.words.old.units[*unit].symbol.is_blank()));
            let mut runs = if words.is_empty() { units.collect() } else { words };
            runs.dedup_by_key(|unit| self.words.old.units[*unit].at.run);
            let runs = runs.into_iter().map(|unit| self.old_run(line, unit).wrappers.as_slice());
            common(runs).filter(|_| self.can_give_markup(line))
        };
        // At its start, and at its end.
        let edges = |stretch: &Stretch, is_end: bool| match stretch.source.clone() {
            Source::Kept { line, unit } => {
                let unit = if is_end { unit + stretch.units.len() - 1 } else { unit };
                of_units(line, unit..unit + 1)
            }
            Source::Beside { line, unit } => of_units(line, unit..unit + 1),
            Source::Replaces { line, units } => of_units(line, units),
            Source::Added => None,
        };
        let own = self.partner.map(|partner| partner.old).filter(|own| self.can_give_markup(*own));
        let of_whole_line = own.and_then(|own| {
            let runs = self.old[own].runs.iter().filter(|run| !self.elements.is_hidden(run));
            self.around_lines[own].get_or_init(|| common(runs.map(|run| run.wrappers.as_slice()))).clone()
        });

        let mut all = Vec::with_capacity(stretches.len());
        for alike in stretches.chunk_by(|one, next| one.source == next.source) {
            let (first, next) = (all.len(), all.len() + alike.len());
            let wrappers = edges(&alike[0], false).or_else(|| {
                let before = first.checked_sub(1).and_then(|before| edges(&stretches[before], true));
                let around = before.zip(stretches.get(next).and_then(|after| edges(after, false)));
                around.and_then(|(before, after)| common([&before[..], &after])).or(of_whole_line.clone())
            });
            all.resize(next, wrappers);
        }
        all
    }
}

fn slice<'a>(line: &'a Line, text: &Text, units: &Range<usize>) -> impl Iterator<Item = Run> + use<'a> {
    line.slice(text.units[units.start].at, text.units[units.end].at)
}

/// The elements that are in each of the lists, or `None` if there is no list.
fn common<'a>(lists: impl IntoIterator<Item = &'a [Id]>) -> Option<Vec<Id>> {
    let mut lists = lists.into_iter();
    let mut common = lists.next()?.to_vec();
    for list in lists {
        let list = HashSet::<&Id>::from_iter(list);
        common.retain(|id| list.contains(id));
    }
    Some(common)
}
