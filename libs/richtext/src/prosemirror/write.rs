//! Writes the tree as ProseMirror JSON.

use serde_json::{Value, json};

use super::IMAGE_BLOCK;
use crate::tree::{Block, Cell, Image, Inline, Item, Mark, Span};

/// The serialised envelope. It is written as text, since JSON values are many times the size of theirs.
pub(crate) fn write(blocks: &[Block]) -> String {
    let mut json = r#"{"doc":{"type":"doc","content":["#.to_owned();
    list(&mut json, blocks, block);
    json + r#"]},"comments":[]}"#
}

fn list<T>(json: &mut String, items: &[T], write: impl Fn(&mut String, &T)) {
    for (index, item) in items.iter().enumerate() {
        *json += if index == 0 { "" } else { "," };
        write(json, item);
    }
}

/// Writes a node with its content.
fn parent<T>(json: &mut String, kind: &str, attrs: Value, content: &[T], write: impl Fn(&mut String, &T)) {
    *json += &node(kind, attrs).to_string();
    if !content.is_empty() {
        json.pop();
        *json += r#","content":["#;
        list(json, content, write);
        *json += "]}";
    }
}

/// Writes a node that may not be empty.
fn filled(json: &mut String, kind: &str, attrs: Value, blocks: &[Block]) {
    let empty = [Block::Paragraph(Vec::new())];
    parent(json, kind, attrs, if blocks.is_empty() { &empty } else { blocks }, block);
}

fn node(kind: &str, attrs: Value) -> Value {
    if attrs.is_null() { json!({"type": kind}) } else { json!({"type": kind, "attrs": attrs}) }
}

fn leaf(kind: &str) -> Value {
    node(kind, Value::Null)
}

fn block(json: &mut String, block: &Block) {
    let inline = |json: &mut String, each: &Span| *json += &span(each).to_string();
    match block {
        Block::Paragraph(spans) => match spans.as_slice() {
            [Span { inline: Inline::Image(only), marks }] if marks.is_empty() => {
                *json += &image(IMAGE_BLOCK, only).to_string()
            }
            _ => parent(json, "paragraph", Value::Null, spans, inline),
        },
        Block::Heading { level, spans } => parent(json, "heading", json!({"level": level}), spans, inline),
        Block::Quote { callout: None, blocks } => filled(json, "blockquote", Value::Null, blocks),
        Block::Quote { callout: Some(callout), blocks } => {
            let attrs = json!({"iconType": callout.icon_type, "icon": callout.icon, "color": callout.color});
            filled(json, "callout", attrs, blocks);
        }
        Block::List { start: None, items } => parent(json, "bullet_list", Value::Null, items, item),
        Block::List { start, items } => parent(json, "ordered_list", json!({"order": start}), items, item),
        Block::Code { language, text } => {
            let content = (!text.is_empty()).then(|| json!({"type": "text", "text": text}).to_string());
            parent(json, "code_block", json!({"language": language}), content.as_slice(), |json, text| *json += text);
        }
        Block::Table(rows) => {
            parent(json, "table", Value::Null, rows, |json, cells| parent(json, "table_row", Value::Null, cells, cell))
        }
        Block::Rule => *json += &leaf("horizontal_rule").to_string(),
    }
}

fn item(json: &mut String, item: &Item) {
    let state = item.done.map(|done| if done { "DONE" } else { "TODO" });
    filled(json, "list_item", json!({"state": state}), &item.blocks);
}

fn cell(json: &mut String, cell: &Cell) {
    let attrs =
        json!({"colspan": cell.colspan, "rowspan": cell.rowspan, "align": cell.align.map(|align| align.name())});
    filled(json, if cell.header { "table_header" } else { "table_cell" }, attrs, &cell.blocks);
}

fn span(span: &Span) -> Value {
    let mut written = match &span.inline {
        Inline::Text(text) => json!({"type": "text", "text": text}),
        Inline::Image(inline) => image("image", inline),
        Inline::Mention(mention) => {
            let (type_id, id) = mention.ids();
            let kind = if mention.is_of_user() { "mention" } else { "entity" };
            node(kind, json!({"id": id, "typeId": type_id, "meta": {}}))
        }
        Inline::Break => leaf("hard_break"),
    };
    if !span.marks.is_empty() {
        written["marks"] = span.marks.iter().map(mark).collect();
    }
    written
}

fn image(kind: &str, image: &Image) -> Value {
    node(kind, json!({"src": image.src, "alt": or_null(&image.alt), "title": or_null(&image.title)}))
}

pub(crate) fn mark(mark: &Mark) -> Value {
    match mark {
        Mark::Link(link) => node("link", json!({"href": link.href, "title": or_null(&link.title)})),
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
