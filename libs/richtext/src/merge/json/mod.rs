//! Reads ProseMirror JSON into an outline, and writes it from one.

mod read;
mod write;

use serde_json::{Map, Value};

use super::outline::{Elements, Line, Tag};
use crate::role::NodeKind;
use crate::spans::Formatting;
use crate::tree::Mark;
use crate::{Error, Syntax, prosemirror};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Node,
    /// A node that can have no content.
    Leaf,
    /// Such a node among blocks, as an embed is, and in some schemas an image.
    BlockLeaf,
    Mark,
    /// What a text node has beside its text and its marks.
    Text,
}

#[derive(Clone)]
pub(super) struct JsonTag {
    kind: Kind,
    value: Value,
    size: usize,
}

impl JsonTag {
    fn new(kind: Kind, value: Value) -> Self {
        Self { kind, size: value.to_string().len(), value }
    }

    /// A node without what the outline holds for it: its content, and if it has none its text and its marks.
    fn of_node(kind: Kind, node: &Value) -> Self {
        let is_outlined = |key: &str, value: &Value| match (key, kind) {
            ("content", Kind::Node) | ("marks", Kind::Leaf | Kind::BlockLeaf | Kind::Text) => {
                value.as_array().is_some_and(|it| !it.is_empty())
            }
            _ => (key, kind) == ("text", Kind::Text),
        };
        let members = node.as_object().into_iter().flatten().filter(|(key, value)| !is_outlined(key, value));
        Self::new(kind, Map::from_iter(members.map(|(key, value)| (key.clone(), value.clone()))).into())
    }

    fn attributes(&mut self) -> Option<&mut Map<String, Value>> {
        self.value.get_mut("attrs")?.as_object_mut()
    }
}

impl Tag for JsonTag {
    const SYNTAX: Syntax = Syntax::Json;

    fn write(elements: &Elements<Self>, lines: &[Line], stored: &str) -> Result<String, Error> {
        write::write(elements, lines, stored)
    }

    fn of_mark(mark: &Mark) -> Self {
        Self::new(Kind::Mark, prosemirror::mark(mark))
    }

    fn formatting(&self) -> Formatting {
        let mark = (self.kind == Kind::Mark).then(|| prosemirror::known_mark(&self.value)).flatten();
        Formatting { gives: Vec::from_iter(mark), ..Formatting::default() }
    }

    fn remove_mark(&mut self, _: &Mark) -> bool {
        false
    }

    fn take_role(&mut self, role: &NodeKind, edited: &Self) {
        let of_role: &[&str] = match role {
            NodeKind::Heading(_) => &["level"],
            NodeKind::Code(_) => &["language"],
            NodeKind::Quote(Some(_)) => &["iconType", "icon", "color"],
            NodeKind::List(_) => &["order", "start"],
            _ => &[],
        };
        if !matches!(role, NodeKind::Item(_) | NodeKind::Image(_)) {
            self.value["type"] = edited.value["type"].clone();
        }
        let mut attributes = self.attributes().map(std::mem::take).unwrap_or_default();
        attributes.retain(|name, _| !of_role.contains(&name.as_str()));
        for (name, value) in edited.value["attrs"].as_object().into_iter().flatten() {
            match name.as_str() {
                // As Tiptap has it.
                "state" if attributes.contains_key("checked") => {
                    attributes["checked"] = value.as_str().map(|state| state == "DONE").into();
                }
                _ => drop(attributes.insert(name.clone(), value.clone())),
            }
        }
        if !attributes.is_empty() {
            self.value["attrs"] = attributes.into();
        }
    }

    fn copy(&self) -> Self {
        let mut copy = self.clone();
        if let Some(attributes) = copy.attributes() {
            attributes.retain(|name, _| name != "guid" && name != "id");
        }
        copy
    }

    fn size(&self) -> usize {
        self.size
    }
}
