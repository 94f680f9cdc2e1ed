//! Writes the tree as ProseMirror JSON.

use serde_json::{Map, Value, json};

use super::IMAGE_BLOCK;
use crate::tree::{Block, Cell, Image, Inline, Item, Mark, Span};

/// The serialised envelope. It is built a block at a time, since JSON values are many times the size of their text.
pub(crate) fn write(blocks: &[Block]) -> String {
    let content: Vec<_> = blocks.iter().map(|each| block(each).to_string()).collect();
    format!(r#"{{"doc":{{"type":"doc","content":[{}]}},"comments":[]}}"#, content.join(","))
}

fn nodes(blocks: &[Block]) -> Vec<Value> {
    blocks.iter().map(block).collect()
}

fn node(kind: &str, attrs: Value, content: Vec<Value>) -> Value {
    let mut node = Map::from_iter([("type".to_owned(), kind.into())]);
    if !attrs.is_null() {
        node.insert("attrs".to_owned(), attrs);
    }
    if !content.is_empty() {
        node.insert("content".to_owned(), content.into());
    }
    node.into()
}

fn leaf(kind: &str) -> Value {
    node(kind, Value::Null, Vec::new())
}

/// The content of a node that may not be empty.
fn filled(blocks: &[Block]) -> Vec<Value> {
    if blocks.is_empty() { vec![leaf("paragraph")] } else { nodes(blocks) }
}

fn block(block: &Block) -> Value {
    match block {
        Block::Paragraph(spans) => match spans.as_slice() {
            [Span { inline: Inline::Image(only), marks }] if marks.is_empty() => image(IMAGE_BLOCK, only),
            _ => node("paragraph", Value::Null, spans.iter().map(span).collect()),
        },
        Block::Heading { level, spans } => node("heading", json!({"level": level}), spans.iter().map(span).collect()),
        Block::Quote { callout: None, blocks } => node("blockquote", Value::Null, filled(blocks)),
        Block::Quote { callout: Some(callout), blocks } => {
            let attrs = json!({"iconType": callout.icon_type, "icon": callout.icon, "color": callout.color});
            node("callout", attrs, filled(blocks))
        }
        Block::List { start: None, items } => node("bullet_list", Value::Null, items.iter().map(item).collect()),
        Block::List { start, items } => node("ordered_list", json!({"order": start}), items.iter().map(item).collect()),
        Block::Code { language, text } => {
            let content = (!text.is_empty()).then(|| json!({"type": "text", "text": text}));
            node("code_block", json!({"language": language}), Vec::from_iter(content))
        }
        Block::Table(rows) => {
            let row = |cells: &Vec<Cell>| node("table_row", Value::Null, cells.iter().map(cell).collect());
            node("table", Value::Null, rows.iter().map(row).collect())
        }
        Block::Rule => leaf("horizontal_rule"),
    }
}

fn item(item: &Item) -> Value {
    let state = item.done.map(|done| if done { "DONE" } else { "TODO" });
    node("list_item", json!({"state": state}), filled(&item.blocks))
}

fn cell(cell: &Cell) -> Value {
    let attrs =
        json!({"colspan": cell.colspan, "rowspan": cell.rowspan, "align": cell.align.map(|align| align.name())});
    node(if cell.header { "table_header" } else { "table_cell" }, attrs, filled(&cell.blocks))
}

fn span(span: &Span) -> Value {
    let mut written = match &span.inline {
        Inline::Text(text) => json!({"type": "text", "text": text}),
        Inline::Image(inline) => image("image", inline),
        Inline::Mention(mention) => {
            let (type_id, id) = mention.ids();
            let kind = if mention.is_of_user() { "mention" } else { "entity" };
            node(kind, json!({"id": id, "typeId": type_id, "meta": {}}), Vec::new())
        }
        Inline::Break => leaf("hard_break"),
    };
    if !span.marks.is_empty() {
        written["marks"] = span.marks.iter().map(mark).collect();
    }
    written
}

fn image(kind: &str, image: &Image) -> Value {
    node(kind, json!({"src": image.src, "alt": or_null(&image.alt), "title": or_null(&image.title)}), Vec::new())
}

pub(crate) fn mark(mark: &Mark) -> Value {
    match mark {
        Mark::Link(link) => node("link", json!({"href": link.href, "title": or_null(&link.title)}), Vec::new()),
        Mark::Em => leaf("em"),
        Mark::Strong => leaf("strong"),
        Mark::Strike => leaf("strike"),
        Mark::Underline => leaf("underline"),
        Mark::Code => leaf("code"),
    }
}

fn or_null(text: &str) -> Value {
    if text.is_empty() { Value::Null } else { text.into() }
}
