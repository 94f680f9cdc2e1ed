//! Walks ProseMirror nodes as the tree's reader does, but keeps every node, with its positions.

use std::collections::HashMap;

use serde_json::Value;

use super::{JsonTag, Kind};
use crate::Error;
use crate::merge::builder::{Builder, Parse};
use crate::merge::outline::Id;
use crate::prosemirror::{self, IMAGE_BLOCK, positions};
use crate::role::NodeKind;

impl Parse for JsonTag {
    fn parse(source: &str, builder: &mut Builder<Self>) -> Result<(), Error> {
        Reader::default().nodes(&prosemirror::parse(source)?["doc"], Place::AmongBlocks, builder)
    }
}

/// What the parent of a node makes of it.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    AmongBlocks,
    InLine,
    InCode,
    InList,
    InTable,
    InRow,
}

#[derive(Default)]
struct Reader {
    position: usize,
    /// Equal marks are one element, so that text which is put between two texts can take those that both have.
    marks: HashMap<String, Id>,
}

impl Reader {
    fn nodes(&mut self, parent: &Value, place: Place, builder: &mut Builder<JsonTag>) -> Result<(), Error> {
        prosemirror::content(parent)?.iter().try_for_each(|node| self.node(node, place, builder))
    }

    fn node(&mut self, node: &Value, place: Place, builder: &mut Builder<JsonTag>) -> Result<(), Error> {
        let role = match place {
            Place::InList => Some(NodeKind::Item(prosemirror::is_done(node))),
            Place::InTable => Some(NodeKind::Row),
            Place::InRow => Some(NodeKind::Cell(prosemirror::cell(node))),
            _ if node["type"] == "text" => return self.text(node, builder),
            Place::InCode => Some(NodeKind::Break),
            Place::AmongBlocks | Place::InLine => prosemirror::role(node)?,
        };
        let is_leaf =
            role.as_ref().map_or(positions::is_leaf(node), |role| role.is_inline() || *role == NodeKind::Rule);
        let is_block =
            node["type"] == IMAGE_BLOCK || (place == Place::AmongBlocks && (role.is_none() || node["type"] == "image"));
        let kind = match (is_leaf, is_block) {
            (false, _) => Kind::Node,
            (true, false) => Kind::Leaf,
            (true, true) => Kind::BlockLeaf,
        };
        let id = builder.elements.add(JsonTag::of_node(kind, node), role.clone());
        let start = self.position;
        self.position += 1;

        let within = match &role {
            Some(NodeKind::Rule) => None,
            _ if is_leaf => {
                let marks = self.marks(node, builder);
                is_block.then(|| builder.end_line()).transpose()?;
                builder.inline(&marks, &mut |builder| builder.leaf(id, Some(start..start + 1)))?;
                return if is_block { builder.end_line() } else { Ok(()) };
            }
            Some(NodeKind::Paragraph | NodeKind::Heading(_)) => Some(Place::InLine),
            Some(NodeKind::Code(_)) => Some(Place::InCode),
            Some(NodeKind::List(_)) => Some(Place::InList),
            Some(NodeKind::Table) => Some(Place::InTable),
            Some(NodeKind::Row) => Some(Place::InRow),
            Some(_) => Some(Place::AmongBlocks),
            None => Some(place),
        };
        let content = &mut |builder: &mut Builder<JsonTag>| within.map_or(Ok(()), |it| self.nodes(node, it, builder));
        match role {
            Some(NodeKind::Table) => builder.table(id, content)?,
            None if place == Place::InLine => builder.inline(&[id], content)?,
            _ => builder.block(id, content)?,
        }
        self.position += usize::from(!is_leaf);
        builder.elements[id].origin = Some(start..self.position);
        Ok(())
    }

    fn text(&mut self, node: &Value, builder: &mut Builder<JsonTag>) -> Result<(), Error> {
        let (text, start) = (node["text"].as_str().unwrap_or_default(), self.position);
        self.position += positions::size_of_text(text);
        let mut wrappers = self.marks(node, builder);
        let rest = JsonTag::of_node(Kind::Text, node);
        if rest.value.as_object().is_some_and(|members| members.len() > 1) {
            wrappers.push(builder.elements.add(rest, None));
        }
        builder.inline(&wrappers, &mut |builder| builder.run(text, None, Some(start..self.position)))
    }

    fn marks(&mut self, node: &Value, builder: &mut Builder<JsonTag>) -> Vec<Id> {
        let id = |mark: &Value| {
            let add = || builder.elements.add(JsonTag::new(Kind::Mark, mark.clone()), None);
            *self.marks.entry(mark.to_string()).or_insert_with(add)
        };
        node["marks"].as_array().into_iter().flatten().map(id).collect()
    }
}
