//! Nests the edited lines as the edit has them, in the stored elements that stand for the same.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::align::Partner;
use super::outline::{Elements, Id, Line, Tag, shared};
use crate::Error;
use crate::role::NodeKind;
use crate::tree::{Align, Cell};

/// Gives each of `lines`, which stand for `new`, its containers and its block.
pub(super) fn arrange<T: Tag>(
    elements: &mut Elements<T>,
    old: &[&Line],
    new: &[&Line],
    partners: &[Option<Partner>],
    lines: &mut [Line],
) -> Result<(), Error> {
    let shown = Vec::from_iter(new.iter().map(|line| elements.shown(&line.containers)));
    let mut arranger = Arranger { elements, old, new, partners, shown, stored: HashMap::new() };
    arranger.pair_containers()?;
    arranger.nest(lines, 0..new.len(), 0, &[])
}

/// What stands for a container of the edited document.
struct Stored<'a> {
    id: Id,
    /// The elements around it, unless it is a copy.
    around: Option<&'a [Id]>,
}

struct Arranger<'a, T> {
    elements: &'a mut Elements<T>,
    old: &'a [&'a Line],
    new: &'a [&'a Line],
    partners: &'a [Option<Partner>],
    /// For each edited line, those of its containers that the tree has.
    shown: Vec<Vec<Id>>,
    stored: HashMap<Id, Stored<'a>>,
}

impl<'a, T: Tag> Arranger<'a, T> {
    fn pair_containers(&mut self) -> Result<(), Error> {
        // The lines that have changed least have the first say.
        let mut lines = Vec::from_iter((0..).zip(self.partners).filter_map(|(line, it)| Some((line, (*it)?))));
        lines.sort_by_cached_key(|(line, partner): &(usize, Partner)| {
            let is_empty = self.new[*line].runs.is_empty();
            (!partner.is_heir, partner.is_moved, !self.has_same_shape(*line, partner), is_empty)
        });
        let (mut taken, column_aligns) = (HashSet::new(), self.column_aligns());
        for may_copy in [false, true] {
            for (line, partner) in &lines {
                let path: &'a [Id] = &self.old[partner.old].containers;
                let mut end = path.len();
                for edited in self.shown[*line].clone().into_iter().rev() {
                    let role = self.elements.container(edited);
                    let is_like = |id: &Id| self.elements.container(*id).zip(role).is_some_and(|(a, b)| a.is_like(b));
                    let Some(place) = path[..end].iter().rposition(is_like) else { continue };
                    end = place;
                    let stored = match path[place] {
                        _ if self.stored.contains_key(&edited) => continue,
                        id if taken.insert(id) => Stored { id, around: Some(&path[..place]) },
                        id if may_copy => Stored { id: self.elements.copy(id)?, around: None },
                        _ => continue,
                    };
                    if !self.differs_only_by_column(stored.id, edited, &column_aligns) {
                        self.elements.take_role(stored.id, edited);
                    }
                    self.stored.insert(edited, stored);
                }
            }
        }
        Ok(())
    }

    fn has_same_shape(&self, line: usize, partner: &Partner) -> bool {
        let (old, new) = (self.elements.shown(&self.old[partner.old].containers), &self.shown[line]);
        let kinds = |path: &[Id]| {
            Vec::from_iter(path.iter().map(|id| self.elements.container(*id).map(std::mem::discriminant)))
        };
        kinds(&old) == kinds(new)
    }

    /// For each stored cell below a table's first row, the alignment of its column, which Markdown shows for its own.
    fn column_aligns(&self) -> HashMap<Id, Option<Align>> {
        let (mut aligns, mut seen) = (HashMap::new(), HashSet::new());
        let (mut first_rows, mut widths) = (HashMap::<Id, (Id, Vec<_>)>::new(), HashMap::<Id, usize>::new());
        for line in self.old {
            for path in self.elements.shown(&line.containers).windows(3) {
                let &[table, row, id] = path else { continue };
                let Some(NodeKind::Cell(cell)) = self.elements.container(id).filter(|_| !seen.contains(&id)) else {
                    continue;
                };
                seen.insert(id);
                let (first_row, columns) = first_rows.entry(table).or_insert((row, Vec::new()));
                let width = widths.entry(row).or_default();
                match *first_row == row {
                    true => columns.push(cell.align),
                    false => aligns.extend(columns.get(*width).map(|align| (id, *align))),
                }
                *width += 1;
            }
        }
        aligns
    }

    fn differs_only_by_column(&self, stored: Id, edited: Id, column_aligns: &HashMap<Id, Option<Align>>) -> bool {
        let (Some(NodeKind::Cell(cell)), Some(align)) = (&self.elements[stored].role, column_aligns.get(&stored))
        else {
            return false;
        };
        self.elements[edited].role == Some(NodeKind::Cell(Cell { align: *align, ..cell.clone() }))
    }

    /// Nests the lines that share their first `depth` containers, for which `parent` stands.
    fn nest(&mut self, lines: &mut [Line], range: Range<usize>, depth: usize, parent: &[Id]) -> Result<(), Error> {
        let is_same = |one: &Vec<Id>, next: &Vec<Id>| one.get(depth).is_some_and(|id| next.get(depth) == Some(id));
        let mut start = range.start;
        let children = Vec::from_iter(self.shown[range].chunk_by(is_same).map(|child| {
            start += child.len();
            (start - child.len()..start, child[0].get(depth).copied())
        }));
        let mut wrappers = Vec::from_iter(children.iter().map(|(range, id)| self.wrappers(range, *id, parent)));
        let are_rows =
            self.elements.shown(parent).last().is_some_and(|id| self.elements[*id].role == Some(NodeKind::Table));
        share_wrappers(&mut wrappers, are_rows);

        let mut last_item = None;
        for ((range, container), wrappers) in children.into_iter().zip(wrappers) {
            let mut path = [parent, &wrappers].concat();
            self.elements.count_path(&path)?;
            let Some(edited) = container else {
                (lines[range.start].block, lines[range.start].containers) = (self.block(range.start)?, path);
                continue;
            };
            let id = match (self.stored.get(&edited), last_item) {
                (Some(stored), _) => stored.id,
                // As in an editor, a new item is made like the one before it.
                (None, Some(last_item)) => {
                    let id = self.elements.copy(last_item)?;
                    self.elements.take_role(id, edited);
                    id
                }
                (None, None) => edited,
            };
            last_item = matches!(self.elements[id].role, Some(NodeKind::Item(_))).then_some(id);
            path.push(id);
            self.nest(lines, range, depth + 1, &path)?;
        }
        Ok(())
    }

    /// The stored elements that the tree doesn't have and that go between `parent` and a line or a container.
    fn wrappers(&self, lines: &Range<usize>, container: Option<Id>, parent: &[Id]) -> Vec<Id> {
        let around = container.and_then(|id| self.stored.get(&id)?.around).unwrap_or_else(|| {
            let partners = self.partners[lines.clone()].iter().flatten();
            let paths = partners.map(|partner| self.old[partner.old].containers.as_slice());
            paths.reduce(|one, other| &one[..shared(one, other)]).unwrap_or_default()
        });
        let is_table = |id: &Id| self.elements[*id].role == Some(NodeKind::Table);
        let is_free = |id: &&Id| self.elements.container(**id).is_none() && !parent.contains(id);
        match container.and_then(|id| self.elements.container(id)) {
            Some(NodeKind::Item(_) | NodeKind::Cell(_)) => Vec::new(),
            // Only a table's head or body can hold rows, and they can hold nothing else.
            Some(NodeKind::Row) => {
                let table = around.iter().rposition(is_table).unwrap_or(around.len());
                Vec::from_iter(around.get(table + 1).filter(is_free).copied())
            }
            _ => {
                let is_in_table = |place: usize| place > 0 && is_table(&around[place - 1]);
                let outside = around.iter().enumerate().filter(|(place, _)| !is_in_table(*place));
                outside.map(|(_, id)| id).filter(is_free).copied().collect()
            }
        }
    }

    fn block(&mut self, line: usize) -> Result<Option<Id>, Error> {
        let new = self.new[line];
        let Some(partner) = self.partners[line] else { return Ok(new.block) };
        let old = self.old[partner.old];
        let Some(mut id) = old.block else {
            let is_as_it_was = partner.is_heir && old.role == new.role && self.has_same_shape(line, &partner);
            return Ok(new.block.filter(|_| !is_as_it_was));
        };
        // Another part of a line that was split may have changed the element's role already.
        let role = self.elements[id].role.as_ref().filter(|_| !partner.is_heir).unwrap_or(&old.role);
        let is_changed = *role != new.role;
        if is_changed && (new.block.is_none() || *role == NodeKind::Rule || new.role == NodeKind::Rule) {
            return Ok(new.block);
        }
        if !partner.is_heir {
            id = self.elements.copy(id)?;
        }
        if let Some(edited) = new.block.filter(|_| is_changed) {
            self.elements.take_role(id, edited);
        }
        Ok(Some(id))
    }
}

/// What is put between two things in one element goes into it too. So does a row beside one in a table's body.
fn share_wrappers(wrappers: &mut [Vec<Id>], are_rows: bool) {
    let mut start = 0;
    while start < wrappers.len() {
        let end = (start..wrappers.len()).find(|at| !wrappers[*at].is_empty()).unwrap_or(wrappers.len());
        let (before, after) = (start.checked_sub(1).map(|before| &wrappers[before]), wrappers.get(end));
        let taken = match (before, after) {
            _ if are_rows => after.or(before),
            (Some(before), Some(after)) if before[0] == after[0] => {
                Some(if after.len() > before.len() { after } else { before })
            }
            _ => None,
        };
        let taken = taken.cloned().unwrap_or_default();
        wrappers[start..end].fill(taken);
        start = end + 1;
    }
}
