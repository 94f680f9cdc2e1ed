//! HTML or ProseMirror JSON as a list of lines, with nothing left out. Each line and each run of its text names the
//! elements around it, so that text can be cut and moved, and the elements nested again afterwards.

use std::ops::{Index, IndexMut, Range};

use crate::limits::MAX_EXPANSION;
use crate::role::NodeKind;
use crate::spans::Formatting;
use crate::tree::Mark;
use crate::{Error, Syntax};

/// An element, a node or a mark as its syntax writes it, without its content.
pub(super) trait Tag: Clone {
    const SYNTAX: Syntax;

    /// `stored` is the source that was edited.
    fn write(elements: &Elements<Self>, lines: &[Line], stored: &str) -> Result<String, Error>;
    fn of_mark(mark: &Mark) -> Self;
    fn formatting(&self) -> Formatting;
    /// Stops it from giving a mark. Returns whether it still says anything.
    fn remove_mark(&mut self, mark: &Mark) -> bool;
    /// Changes its role from `role` to that of `edited`, and keeps its other attributes.
    fn take_role(&mut self, role: &NodeKind, edited: &Self);
    /// For the second half of an element that was split.
    fn copy(&self) -> Self;
    /// About how many bytes it is written in.
    fn size(&self) -> usize;
}

pub(super) type Id = usize;

pub(super) struct Element<T> {
    pub tag: T,
    /// `None` if the tree has no place for it.
    pub role: Option<NodeKind>,
    pub formatting: Formatting,
    /// Its ProseMirror positions.
    pub origin: Option<Range<usize>>,
    /// The element that it is written as, which is mostly itself.
    pub written_as: Id,
}

/// A paragraph, a heading, a block of code or a rule; or what lies between those and shows in no other syntax.
#[derive(Clone)]
pub(super) struct Line {
    /// Outermost first.
    pub containers: Vec<Id>,
    /// The element that holds this line alone, if there is one.
    pub block: Option<Id>,
    pub role: NodeKind,
    pub runs: Vec<Run>,
    /// Whether the tree has it. An empty item, cell or quote has one shown line.
    pub is_shown: bool,
}

#[derive(Clone)]
pub(super) struct Run {
    pub text: String,
    /// An element without content, which stands in place of the text.
    pub leaf: Option<Id>,
    /// The elements around it within its line, outermost first.
    pub wrappers: Vec<Id>,
    pub marks: Vec<Mark>,
    /// The ProseMirror positions of what it was, or of what it replaces.
    pub origin: Option<Range<usize>>,
}

/// Those of both documents.
pub(super) struct Elements<T> {
    all: Vec<Element<T>>,
    /// The bytes that went into repeating elements and their ids.
    repeated: usize,
}

impl<T> Default for Elements<T> {
    fn default() -> Self {
        Self { all: Vec::new(), repeated: 0 }
    }
}

impl<T> Index<Id> for Elements<T> {
    type Output = Element<T>;

    fn index(&self, id: Id) -> &Element<T> {
        &self.all[id]
    }
}

impl<T> IndexMut<Id> for Elements<T> {
    fn index_mut(&mut self, id: Id) -> &mut Element<T> {
        &mut self.all[id]
    }
}

impl<T: Tag> Elements<T> {
    pub(super) fn ids(&self) -> Range<Id> {
        0..self.all.len()
    }

    pub(super) fn add(&mut self, tag: T, role: Option<NodeKind>) -> Id {
        let id = self.all.len();
        self.all.push(Element { formatting: tag.formatting(), tag, role, origin: None, written_as: id });
        id
    }

    pub(super) fn copy(&mut self, id: Id) -> Result<Id, Error> {
        self.count_repeated(self[id].tag.size())?;
        Ok(self.add(self[id].tag.copy(), self[id].role.clone()))
    }

    /// Counts a list of ids against the limit, since a deep document repeats a long one for each piece of its text.
    pub(super) fn count_path(&mut self, path: &[Id]) -> Result<(), Error> {
        self.count_repeated(path.len() * "<b>".len())
    }

    fn count_repeated(&mut self, bytes: usize) -> Result<(), Error> {
        self.repeated += bytes;
        if self.repeated > MAX_EXPANSION { Err(Error::TooRepetitive) } else { Ok(()) }
    }

    /// Gives a stored element the role of an edited one.
    pub(super) fn take_role(&mut self, id: Id, edited: Id) {
        if self[id].role != self[edited].role {
            let (tag, role) = (self[edited].tag.clone(), self[edited].role.clone());
            let before = std::mem::replace(&mut self[id].role, role);
            self[id].tag.take_role(&before.unwrap_or(NodeKind::Paragraph), &tag);
        }
    }

    pub(super) fn remove_mark(&mut self, id: Id, mark: &Mark) {
        self[id].tag.remove_mark(mark);
        self[id].formatting = self[id].tag.formatting();
    }

    /// The element's role, if it is a container that the tree has.
    pub(super) fn container(&self, id: Id) -> Option<&NodeKind> {
        self[id].role.as_ref().filter(|role| role.is_container())
    }

    /// Those of a path that the tree has.
    pub(super) fn shown(&self, path: &[Id]) -> Vec<Id> {
        path.iter().copied().filter(|id| self.container(*id).is_some()).collect()
    }

    /// Whether the run is an element that no other syntax shows.
    pub(super) fn is_hidden(&self, run: &Run) -> bool {
        run.text.is_empty() && run.leaf.is_some_and(|leaf| matches!(self[leaf].role, None | Some(NodeKind::Words(_))))
    }

    /// The marks that the elements around a run give it.
    pub(super) fn marks(&self, around_line: &[Mark], run: &Run) -> Vec<Mark> {
        let mut marks = self.marks_within(around_line, &run.wrappers);
        marks.retain(|mark| *mark != Mark::Code || run.leaf.is_none() || !run.text.is_empty());
        marks
    }

    pub(super) fn marks_within<'a>(&self, around: &[Mark], path: impl IntoIterator<Item = &'a Id>) -> Vec<Mark> {
        path.into_iter().fold(around.to_vec(), |marks, id| self[*id].formatting.apply(&marks))
    }
}

impl Line {
    pub(super) fn is_code(&self) -> bool {
        matches!(self.role, NodeKind::Code(_))
    }
}

/// How many elements two paths begin with alike.
pub(super) fn shared<I: PartialEq>(one: &[I], other: &[I]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one == other).count()
}
