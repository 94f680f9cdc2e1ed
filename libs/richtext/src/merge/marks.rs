//! Adds and removes elements until each run has the marks that it should have.

use std::collections::HashMap;

use super::outline::{Elements, Id, Line, Run, Tag};
use crate::Error;

pub(super) fn settle<T: Tag>(elements: &mut Elements<T>, lines: &mut [Line]) -> Result<(), Error> {
    let mut lines = Vec::from_iter(lines.iter_mut().filter(|line| line.is_shown && !line.is_code()));
    // This comes first, since it can take a mark from other runs too.
    for line in &mut lines {
        let around = Vec::from_iter(line.containers.iter().copied().chain(line.block));
        for run in &mut line.runs {
            remove_unwanted(elements, &around, run);
        }
    }

    let mut added = HashMap::new();
    for line in lines {
        let around = elements.marks_within(&[], line.containers.iter().chain(&line.block));
        for run in &mut line.runs {
            let given = elements.marks(&around, run);
            for mark in run.marks.iter().filter(|mark| !given.contains(mark)) {
                run.wrappers.push(*added.entry(mark.clone()).or_insert_with(|| elements.add(T::of_mark(mark), None)));
            }
            elements.count_path(&run.wrappers)?;
        }
    }
    Ok(())
}

fn remove_unwanted<T: Tag>(elements: &mut Elements<T>, around: &[Id], run: &mut Run) {
    // Each round removes a mark, and can bring out one that it hid: a link within a link, or a link's underline.
    for _ in 0..=2 * (around.len() + run.wrappers.len()) {
        let given = elements.marks(&elements.marks_within(&[], around), run);
        let Some(mark) = given.iter().find(|mark| !run.marks.contains(mark)) else { return };
        // An element that says more than the mark stays, without it.
        let gives = |id: &Id| elements[*id].formatting.can_give(mark);
        run.wrappers.retain(|id| !gives(id) || elements[*id].tag.clone().remove_mark(mark));
        for id in Vec::from_iter(around.iter().chain(&run.wrappers).copied().filter(gives)) {
            elements.remove_mark(id, mark);
        }
    }
}
