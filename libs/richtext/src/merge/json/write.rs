//! Nests an outline's elements again, as ProseMirror nodes. The inline comments follow their text.

use std::collections::HashSet;
use std::ops::Range;

use serde_json::{Value, json};

use super::{JsonTag, Kind};
use crate::Error;
use crate::limits::MAX_BYTES;
use crate::merge::outline::{Elements, Id, Line, Run, Tag, shared};
use crate::prosemirror::positions::{self, Moves};
use crate::prosemirror::{self, IMAGE_BLOCK};

/// Our names for nodes and marks, and those of Tiptap's schema. A document that uses one of those gets no other.
const SYNONYMS: [(&str, &str); 11] = [
    ("bullet_list", "bulletList"),
    ("code_block", "codeBlock"),
    ("em", "italic"),
    ("hard_break", "hardBreak"),
    ("horizontal_rule", "horizontalRule"),
    ("list_item", "listItem"),
    ("ordered_list", "orderedList"),
    ("strong", "bold"),
    ("table_cell", "tableCell"),
    ("table_header", "tableHeader"),
    ("table_row", "tableRow"),
];

pub(super) fn write(elements: &Elements<JsonTag>, lines: &[Line], stored: &str) -> Result<String, Error> {
    let mut envelope = prosemirror::parse(stored)?;
    let size_before = positions::size(&prosemirror::take_nodes(&mut envelope));
    let is_used = |name: &str| stored.contains(&format!(r#""type":"{name}""#));
    let is_tiptaps = SYNONYMS.iter().any(|(_, its)| is_used(its)) && !SYNONYMS.iter().any(|(ours, _)| is_used(ours));
    let (open, nodes, last_text, written, moves) = Default::default();
    let mut writer = JsonWriter { elements, is_tiptaps, open, nodes, last_text, written, position: 0, moves, bytes: 0 };
    lines.iter().try_for_each(|line| writer.line(line))?;
    writer.enter(&[])?;
    envelope["doc"]["content"] = writer.nodes.into();
    writer.moves.apply(&mut envelope, (size_before, writer.position));
    Ok(envelope.to_string())
}

/// A node that is being written, and the nodes before it.
struct Open {
    /// `None` is a paragraph around a line that had no block.
    id: Option<Id>,
    siblings: Vec<Value>,
    is_repeat: bool,
}

struct JsonWriter<'a> {
    elements: &'a Elements<JsonTag>,
    is_tiptaps: bool,
    open: Vec<Open>,
    /// Those of the innermost open node.
    nodes: Vec<Value>,
    /// The wrappers of the last of them, if that is text.
    last_text: Option<Vec<Id>>,
    written: HashSet<Id>,
    position: usize,
    moves: Moves,
    bytes: usize,
}

impl JsonWriter<'_> {
    fn line(&mut self, line: &Line) -> Result<(), Error> {
        let elements = self.elements;
        let mut path = Vec::from_iter(line.containers.iter().copied().map(Some));
        self.enter(&path)?;
        let is_block = |run: &Run| run.leaf.is_some_and(|leaf| elements[leaf].tag.kind == Kind::BlockLeaf);
        let is_bare = line.block.is_none() && line.runs.len() <= 1 && line.runs.iter().all(is_block);
        path.extend((!is_bare).then_some(line.block));
        self.enter(&path)?;
        for run in &line.runs {
            let (nodes, marks): (Vec<Id>, _) =
                run.wrappers.iter().partition(|id| elements[**id].tag.kind == Kind::Node);
            self.enter(&Vec::from_iter(path.iter().copied().chain(nodes.into_iter().map(Some))))?;
            self.run(run, marks, is_bare)?;
        }
        self.enter(&path[..line.containers.len()])
    }

    fn run(&mut self, run: &Run, wrappers: Vec<Id>, is_bare: bool) -> Result<(), Error> {
        let size = if run.leaf.is_some() { 1 } else { positions::size_of_text(&run.text) };
        if let Some(origin) = &run.origin {
            self.moves.add(origin.clone(), self.position..self.position + size);
        }
        self.position += size;
        if run.leaf.is_none()
            && self.last_text.as_ref() == Some(&wrappers)
            && let Some(Value::String(text)) = self.nodes.last_mut().map(|last| &mut last["text"])
        {
            text.push_str(&run.text);
            return Ok(());
        }

        let (marks, rest): (Vec<Id>, _) = wrappers.iter().partition(|id| self.elements[**id].tag.kind == Kind::Mark);
        let mut node = match run.leaf.or(rest.last().copied()) {
            Some(id) => self.value(id, false)?,
            None => json!({"type": "text"}),
        };
        if run.leaf.is_none() {
            node["text"] = run.text.as_str().into();
        } else if node["type"] == IMAGE_BLOCK && !is_bare {
            node["type"] = "image".into();
        }
        if !marks.is_empty() {
            node["marks"] = marks.into_iter().map(|id| self.value(id, false)).collect::<Result<_, _>>()?;
        }
        self.nodes.push(node);
        self.last_text = run.leaf.is_none().then_some(wrappers);
        Ok(())
    }

    /// Closes and opens nodes until those of `path` are open.
    fn enter(&mut self, path: &[Option<Id>]) -> Result<(), Error> {
        let kept = shared(&Vec::from_iter(self.open.iter().map(|open| open.id)), path);
        for Open { id, siblings, is_repeat } in self.open.split_off(kept).into_iter().rev() {
            let content = std::mem::replace(&mut self.nodes, siblings);
            let mut node = id.map_or(Ok(json!({"type": "paragraph"})), |id| self.value(id, is_repeat))?;
            if !content.is_empty() {
                node["content"] = content.into();
            }
            self.nodes.push(node);
            if id.is_none_or(|id| self.elements[id].tag.kind == Kind::Node) {
                self.pass_edge(id.filter(|_| !is_repeat), |origin| origin.end - 1);
            }
        }
        for &id in &path[kept..] {
            let is_repeat = id.is_some_and(|id| !self.written.insert(id));
            self.open.push(Open { id, siblings: std::mem::take(&mut self.nodes), is_repeat });
            self.pass_edge(id.filter(|_| !is_repeat), |origin| origin.start);
        }
        Ok(())
    }

    /// Counts the start or the end of a node.
    fn pass_edge(&mut self, id: Option<Id>, edge: impl Fn(&Range<usize>) -> usize) {
        if let Some(before) = id.and_then(|id| self.elements[id].origin.as_ref()).map(edge) {
            self.moves.add(before..before + 1, self.position..self.position + 1);
        }
        (self.position, self.last_text) = (self.position + 1, None);
    }

    fn value(&mut self, id: Id, is_repeat: bool) -> Result<Value, Error> {
        let tag = &self.elements[id].tag;
        self.bytes += tag.size;
        if self.bytes > MAX_BYTES {
            return Err(Error::TooLarge);
        }
        let mut value = if is_repeat { tag.copy().value } else { tag.value.clone() };
        if let Some((_, synonym)) = SYNONYMS.iter().find(|(ours, _)| self.is_tiptaps && value["type"] == *ours) {
            value["type"] = (*synonym).into();
        }
        Ok(value)
    }
}
