//! Reads ProseMirror nodes into the tree. An unknown node gives its content, and an unknown mark nothing.
//!
//! The names of Tiptap's schema are taken too. The JSON parser bounds the depth.

use serde_json::Value;

use super::IMAGE_BLOCK;
use crate::Error;
use crate::role::NodeKind;
use crate::spans::{self, Flow};
use crate::tree::{Align, Block, Callout, Cell, Item, Mark, Mention};

pub(crate) fn read(nodes: &[Value]) -> Result<Vec<Block>, Error> {
    read_within(nodes, false)
}

/// `in_line` says whether the nodes are parts of a line, as an unknown one among them then is too.
fn read_within(nodes: &[Value], in_line: bool) -> Result<Vec<Block>, Error> {
    let mut flow = Flow::default();
    nodes.iter().try_for_each(|node| read_node(node, in_line, &mut flow))?;
    Ok(flow.finish())
}

/// The children of a node.
pub(crate) fn content(node: &Value) -> Result<&[Value], Error> {
    array(node, "content")
}

fn array<'a>(node: &'a Value, key: &str) -> Result<&'a [Value], Error> {
    match &node[key] {
        Value::Null => Ok(&[]),
        Value::Array(values) => Ok(values),
        _ => Err(Error::NotProseMirror(format!("a node's \"{key}\" must be an array"))),
    }
}

fn string<'a>(node: &'a Value, key: &str) -> Result<&'a str, Error> {
    let text =
        node[key].as_str().ok_or_else(|| Error::NotProseMirror(format!("a node's \"{key}\" must be a string")))?;
    if text.contains('\0') { Err(Error::NulCharacter) } else { Ok(text) }
}

fn attribute<'a>(node: &'a Value, name: &str) -> &'a str {
    string(&node["attrs"], name).unwrap_or_default()
}

fn read_node(node: &Value, in_line: bool, flow: &mut Flow) -> Result<(), Error> {
    let (children, marks) = (content(node)?, marks(node)?);
    match role(node)? {
        _ if node["type"] == "text" => flow.text(string(node, "text")?, &marks),
        Some(image) if node["type"] == IMAGE_BLOCK || (node["type"] == "image" && !in_line) => {
            flow.end_paragraph();
            flow.inline(image, &marks);
            flow.end_paragraph();
        }
        Some(NodeKind::Paragraph) => flow.blocks(read_within(children, true)?),
        Some(NodeKind::Heading(level)) => flow.heading(level, read_within(children, true)?),
        Some(NodeKind::Quote(callout)) => flow.blocks([Block::Quote { callout, blocks: read(children)? }]),
        Some(NodeKind::List(start)) => {
            let item = |node| Ok(Item { done: is_done(node), blocks: read(content(node)?)? });
            flow.blocks(Block::list(start, each(children, item)?));
        }
        Some(NodeKind::Code(language)) => flow.blocks([Block::code(language, &each(children, code)?.concat())]),
        Some(NodeKind::Table) => {
            let cell = |node| Ok(Cell { blocks: read(content(node)?)?, ..cell(node) });
            flow.blocks(Block::table(each(children, |row| each(content(row)?, cell))?));
        }
        Some(NodeKind::Rule) => flow.blocks([Block::Rule]),
        Some(inline) => flow.inline(inline, &marks),
        None if in_line => children.iter().try_for_each(|child| read_node(child, true, flow))?,
        None => flow.blocks(read(children)?),
    }
    Ok(())
}

/// Of a node that is not an item of a list or a part of a table.
pub(crate) fn role(node: &Value) -> Result<Option<NodeKind>, Error> {
    let get = |name| attribute(node, name);
    let number = |name: &str| node["attrs"][name].as_u64();
    Ok(Some(match string(node, "type")? {
        "hard_break" | "hardBreak" => NodeKind::Break,
        "emoji" => NodeKind::Words(get("code").to_owned()),
        kind @ ("mention" | "entity") if !get("typeId").is_empty() => {
            let sign = if kind == "mention" { '@' } else { '^' };
            let token = format!("[[#{sign}{}/{}]]", get("typeId"), get("id"));
            Mention::at_start_of(&token).map_or(NodeKind::Words(token), NodeKind::Mention)
        }
        "image" | IMAGE_BLOCK => NodeKind::image(get("src"), get("alt"), get("title")),
        "paragraph" => NodeKind::Paragraph,
        "heading" => NodeKind::Heading(number("level").map_or(1, |level| level.clamp(1, 6) as u8)),
        "blockquote" => NodeKind::Quote(None),
        "callout" => NodeKind::Quote(Some(Callout::new(get("iconType"), get("icon"), get("color")))),
        "bullet_list" | "bulletList" | "todo_list" | "taskList" => NodeKind::List(None),
        "ordered_list" | "orderedList" => NodeKind::List(number("order").or(number("start")).or(Some(1))),
        "code_block" | "codeBlock" => NodeKind::code(get("language")),
        "table" => NodeKind::Table,
        "horizontal_rule" | "horizontalRule" => NodeKind::Rule,
        _ => return Ok(None),
    }))
}

fn each<'a, T>(nodes: &'a [Value], read: impl Fn(&'a Value) -> Result<T, Error>) -> Result<Vec<T>, Error> {
    nodes.iter().map(|node| string(node, "type").and_then(|_| read(node))).collect()
}

fn code(node: &Value) -> Result<&str, Error> {
    if node["type"] == "text" { string(node, "text") } else { Ok("\n") }
}

/// Of an item, if it is a task.
pub(crate) fn is_done(item: &Value) -> Option<bool> {
    match attribute(item, "state") {
        "DONE" => Some(true),
        "TODO" => Some(false),
        _ => item["attrs"]["checked"].as_bool(),
    }
}

/// Without its blocks.
pub(crate) fn cell(node: &Value) -> Cell {
    let span = |name: &str| node["attrs"][name].as_u64().and_then(|span| u16::try_from(span).ok()).unwrap_or(1).max(1);
    Cell {
        header: matches!(node["type"].as_str(), Some("table_header" | "tableHeader")),
        align: Align::named(attribute(node, "align")),
        colspan: span("colspan"),
        rowspan: span("rowspan"),
        blocks: Vec::new(),
    }
}

fn marks(node: &Value) -> Result<Vec<Mark>, Error> {
    Ok(array(node, "marks")?.iter().filter_map(known_mark).fold(Vec::new(), |marks, it| spans::with_mark(&marks, it)))
}

pub(crate) fn known_mark(mark: &Value) -> Option<Mark> {
    match mark["type"].as_str()? {
        "link" => spans::link(string(&mark["attrs"], "href").ok()?, attribute(mark, "title")),
        "em" | "italic" => Some(Mark::Em),
        "strong" | "bold" => Some(Mark::Strong),
        "strike" | "strikethrough" => Some(Mark::Strike),
        "underline" => Some(Mark::Underline),
        "code" => Some(Mark::Code),
        _ => None,
    }
}
