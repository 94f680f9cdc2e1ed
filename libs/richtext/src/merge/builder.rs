//! Makes an outline.

use std::ops::Range;

use super::outline::{Elements, Id, Line, Run, Tag};
use super::units::has_units;
use crate::Error;
use crate::limits::MAX_DEPTH;
use crate::role::NodeKind;

/// The tags of a syntax that can be read into an outline.
pub(super) trait Parse: Tag {
    fn parse(source: &str, builder: &mut Builder<Self>) -> Result<(), Error>;
}

impl<T: Parse> Elements<T> {
    pub(super) fn outline(&mut self, source: &str) -> Result<Vec<Line>, Error> {
        let (lines, containers, wrappers, runs) = Default::default();
        let mut builder = Builder { elements: self, lines, containers, wrappers, runs };
        T::parse(source, &mut builder)?;
        builder.end_line()?;
        Ok(builder.lines)
    }
}

/// Gathers lines as a reader walks a document.
pub(super) struct Builder<'a, T> {
    pub elements: &'a mut Elements<T>,
    lines: Vec<Line>,
    containers: Vec<Id>,
    wrappers: Vec<Id>,
    runs: Vec<Run>,
}

type Content<'c, B> = &'c mut dyn FnMut(&mut B) -> Result<(), Error>;

impl<T: Tag> Builder<'_, T> {
    pub(super) fn run(&mut self, text: &str, leaf: Option<Id>, origin: Option<Range<usize>>) -> Result<(), Error> {
        if self.wrappers.len() > MAX_DEPTH {
            return Err(Error::TooDeep);
        }
        self.elements.count_path(&self.wrappers)?;
        self.runs.push(Run { text: text.to_owned(), leaf, wrappers: self.wrappers.clone(), marks: Vec::new(), origin });
        Ok(())
    }

    /// An element within a line that has no content.
    pub(super) fn leaf(&mut self, id: Id, origin: Option<Range<usize>>) -> Result<(), Error> {
        let text = if let Some(NodeKind::Words(text)) = &self.elements[id].role { text.clone() } else { String::new() };
        self.run(&text, Some(id), origin)
    }

    /// Elements within a line, outermost first.
    pub(super) fn inline(&mut self, ids: &[Id], content: Content<Self>) -> Result<(), Error> {
        self.wrappers.extend(ids);
        content(self)?;
        self.wrappers.truncate(self.wrappers.len() - ids.len());
        Ok(())
    }

    /// An element that sets its content apart from the lines around it.
    pub(super) fn block(&mut self, id: Id, content: Content<Self>) -> Result<(), Error> {
        self.end_line()?;
        let first = self.lines.len();
        self.containers.push(id);
        content(self)?;
        let role = self.elements[id].role.clone();
        let holds_one_line = self.lines.len() == first && !role.as_ref().is_some_and(NodeKind::is_container);
        if holds_one_line {
            self.containers.pop();
            return self.push_line(Some(id));
        }

        self.end_line()?;
        if !self.lines[first..].iter().any(|line| line.is_shown) {
            match role {
                Some(role) if role.is_container() && !role.is_frame() => self.show_empty_line(first)?,
                _ => self.hide(id, first)?,
            }
        }
        self.containers.pop();
        Ok(())
    }

    fn show_empty_line(&mut self, first: usize) -> Result<(), Error> {
        let is_paragraph = |line: &&mut Line| {
            line.containers == self.containers
                && line.block.map_or(line.runs.iter().all(|run| run.leaf.is_none()), |block| {
                    self.elements[block].role == Some(NodeKind::Paragraph)
                })
        };
        if let Some(paragraph) = self.lines[first..].iter_mut().find(is_paragraph) {
            paragraph.is_shown = true;
            return Ok(());
        }
        self.push_line(None)?;
        self.lines[first..].rotate_right(1);
        self.lines[first].is_shown = true;
        Ok(())
    }

    /// A list without items, or a row without cells, is not in the tree.
    fn hide(&mut self, id: Id, first: usize) -> Result<(), Error> {
        self.elements[id].role = None;
        if self.lines.len() == first { self.push_line(None) } else { Ok(()) }
    }

    /// Reads a table. As in the tree, a blank header above other rows stands for none.
    pub(super) fn table(&mut self, id: Id, content: Content<Self>) -> Result<(), Error> {
        self.end_line()?;
        let (first, depth) = (self.lines.len(), self.elements.shown(&self.containers).len());
        self.block(id, content)?;
        let elements = &*self.elements;
        let rows = self.lines.iter().enumerate().skip(first).filter(|(_, line)| line.is_shown);
        let mut rows = rows.map(|(index, line)| (index, elements.shown(&line.containers).split_off(depth)));
        let mut rows = rows.by_ref().filter(|(_, path)| path.first() == Some(&id)).peekable();
        let Some(header) = rows.peek().and_then(|(_, path)| path.get(1).copied()) else { return Ok(()) };
        let cells = Vec::from_iter(std::iter::from_fn(|| rows.next_if(|(_, path)| path.get(1) == Some(&header))));
        let is_blank = |(index, path): &(usize, Vec<Id>)| {
            let line = &self.lines[*index];
            matches!(path[..], [_, _, cell] if matches!(&elements[cell].role, Some(NodeKind::Cell(cell)) if cell.header))
                && line.role == NodeKind::Paragraph
                && !has_units(elements, line)
        };
        if rows.peek().is_some() && cells.iter().all(is_blank) {
            for (index, path) in cells {
                self.lines[index].is_shown = false;
                path[1..].iter().for_each(|id| self.elements[*id].role = None);
            }
        }
        Ok(())
    }

    /// Reads what lies in the innermost container, but that the tree has before it, such as a table's caption.
    pub(super) fn outside(&mut self, content: Content<Self>) -> Result<(), Error> {
        self.end_line()?;
        let Some(container) = self.containers.pop() else { return content(self) };
        let stand_in = self.elements.add(self.elements[container].tag.clone(), None);
        self.elements[stand_in].written_as = container;
        self.block(stand_in, content)?;
        self.containers.push(container);
        Ok(())
    }

    pub(super) fn end_line(&mut self) -> Result<(), Error> {
        if self.runs.is_empty() { Ok(()) } else { self.push_line(None) }
    }

    fn push_line(&mut self, block: Option<Id>) -> Result<(), Error> {
        self.elements.count_path(&self.containers)?;
        let elements = &*self.elements;
        let around = block.iter().chain(self.containers.iter().rev()).filter_map(|id| elements[*id].role.as_ref());
        let role = around.take_while(|role| !role.is_container()).find(|role| **role != NodeKind::Paragraph);
        let (role, runs) = (role.cloned().unwrap_or(NodeKind::Paragraph), std::mem::take(&mut self.runs));
        let mut line = Line { containers: self.containers.clone(), block, role, runs, is_shown: false };
        if !line.is_code() {
            let marks = elements.marks_within(&[], line.containers.iter().chain(&line.block));
            line.runs.iter_mut().for_each(|run| run.marks = elements.marks(&marks, run));
        }
        line.is_shown = line.is_code() || line.role == NodeKind::Rule || has_units(elements, &line);
        self.lines.push(line);
        Ok(())
    }
}
