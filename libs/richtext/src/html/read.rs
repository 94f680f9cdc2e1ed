//! Reads HTML into the tree. An element that the tree has no place for gives its content.

use scraper::{ElementRef, Node};

use super::{CALLOUT_ATTRIBUTE, DROPPED_WITH_CONTENT, formatting, parse, style};
use crate::Error;
use crate::limits::MAX_DEPTH;
use crate::role::NodeKind;
use crate::spans::Flow;
use crate::tree::{Align, Block, Callout, Cell, Item, Mark};

/// Elements that set their content apart from the text around them.
#[rustfmt::skip]
const PARAGRAPH_LIKE: [&str; 20] = [
    "address", "article", "aside", "caption", "center", "dd", "details", "div", "dl", "dt", "figcaption", "figure",
    "footer", "header", "li", "main", "nav", "p", "section", "summary",
];

pub(crate) fn read(html: &str) -> Result<Vec<Block>, Error> {
    Within { marks: &[], depth: 0 }.blocks(parse(html)?.root_element())
}

/// What the elements around a node pass down to it.
#[derive(Clone, Copy)]
struct Within<'a> {
    marks: &'a [Mark],
    depth: usize,
}

impl Within<'_> {
    fn deeper(self) -> Result<Self, Error> {
        if self.depth >= MAX_DEPTH { Err(Error::TooDeep) } else { Ok(Self { depth: self.depth + 1, ..self }) }
    }

    fn blocks(self, parent: ElementRef) -> Result<Vec<Block>, Error> {
        let mut flow = Flow::default();
        self.children(parent, &mut flow)?;
        Ok(flow.finish())
    }

    fn children(self, parent: ElementRef, flow: &mut Flow) -> Result<(), Error> {
        let within = Within { marks: &self.marks_in(parent), ..self };
        for child in parent.children() {
            if let Some(text) = child.value().as_text() {
                within.text(text, flow);
            } else if let Some(element) = ElementRef::wrap(child) {
                within.deeper()?.element(element, flow)?;
            }
        }
        Ok(())
    }

    fn marks_in(self, element: ElementRef) -> Vec<Mark> {
        formatting(element.value().name(), |name| element.attr(name)).apply(self.marks)
    }

    fn text(self, text: &str, flow: &mut Flow) {
        if self.marks.contains(&Mark::Code) {
            return flow.text(&text.replace(['\n', '\r'], " "), self.marks);
        }
        let mut collapsed = String::with_capacity(text.len());
        let mut wants_space = flow.wants_space();
        for character in text.chars() {
            let is_space = character.is_ascii_whitespace();
            if !is_space || wants_space {
                collapsed.push(if is_space { ' ' } else { character });
            }
            wants_space = !is_space;
        }
        flow.text(&collapsed, self.marks);
    }

    fn element(self, element: ElementRef, flow: &mut Flow) -> Result<(), Error> {
        match role(element) {
            _ if DROPPED_WITH_CONTENT.contains(&element.value().name()) => {}
            Some(NodeKind::Paragraph) => flow.blocks(self.blocks(element)?),
            Some(NodeKind::Heading(level)) => flow.heading(level, self.blocks(element)?),
            Some(NodeKind::Quote(callout)) => flow.blocks([Block::Quote { callout, blocks: self.blocks(element)? }]),
            Some(NodeKind::List(start)) => flow.blocks(Block::list(start, self.items(element)?)),
            Some(NodeKind::Code(language)) => flow.blocks([code(language, element)]),
            Some(NodeKind::Table) => self.table(element, flow)?,
            Some(NodeKind::Rule) => flow.blocks([Block::Rule]),
            Some(inline) => flow.inline(inline, self.marks),
            None => self.children(element, flow)?,
        }
        Ok(())
    }

    fn items(self, list: ElementRef) -> Result<Vec<Item>, Error> {
        let within = Within { marks: &self.marks_in(list), ..self };
        let mut items = Vec::<Item>::new();
        for child in list.children() {
            let mut stray = Flow::default();
            match ElementRef::wrap(child) {
                Some(item) if item.value().name() == "li" => {
                    let blocks = within.deeper()?.blocks(item)?;
                    items.push(Item { done: checkbox(item).map(|(_, is_done)| is_done), blocks });
                }
                Some(element) => within.deeper()?.element(element, &mut stray)?,
                None => within.text(child.value().as_text().map_or("", |text| text), &mut stray),
            }
            // Editors often put a nested list beside its item.
            match (stray.finish(), items.last_mut()) {
                (blocks, _) if blocks.is_empty() => {}
                (blocks, Some(last)) => last.blocks.extend(blocks),
                (blocks, None) => items.push(Item { done: None, blocks }),
            }
        }
        Ok(items)
    }

    fn table(self, table: ElementRef, flow: &mut Flow) -> Result<(), Error> {
        let (in_table, mut rows) = (Within { marks: &self.marks_in(table), ..self.deeper()? }, Vec::new());
        for part in table.child_elements() {
            if part.value().name() == "caption" {
                in_table.element(part, flow)?;
            }
            let in_part = Within { marks: &in_table.marks_in(part), ..in_table };
            for row in part.child_elements().filter(|row| row.value().name() == "tr") {
                let in_row = Within { marks: &in_part.marks_in(row), ..in_part };
                let cells = row.child_elements().filter(|element| matches!(element.value().name(), "td" | "th"));
                let read = |element| Ok(Cell { blocks: in_row.deeper()?.blocks(element)?, ..cell(element) });
                rows.push(cells.map(read).collect::<Result<_, _>>()?);
            }
        }
        flow.blocks(Block::table(rows));
        Ok(())
    }
}

/// Of an element that is not an item of a list or a part of a table.
pub(crate) fn role(element: ElementRef) -> Option<NodeKind> {
    let attribute = |name| element.attr(name).unwrap_or_default();
    Some(match element.value().name() {
        name if PARAGRAPH_LIKE.contains(&name) => NodeKind::Paragraph,
        name @ ("h1" | "h2" | "h3" | "h4" | "h5" | "h6") => NodeKind::Heading(name[1..].parse().unwrap_or(1)),
        "blockquote" => NodeKind::Quote(element.attr(CALLOUT_ATTRIBUTE).map(Callout::parse)),
        "ul" => NodeKind::List(None),
        "ol" => NodeKind::List(Some(attribute("start").parse().unwrap_or(1))),
        "pre" => {
            let mut classes = element.child_elements().take(1).chain([element]).flat_map(|it| it.value().classes());
            NodeKind::code(classes.find_map(|class| class.strip_prefix("language-")).unwrap_or_default())
        }
        "table" => NodeKind::Table,
        "hr" => NodeKind::Rule,
        "br" => NodeKind::Break,
        "img" => NodeKind::image(attribute("src"), attribute("alt"), attribute("title")),
        _ => return None,
    })
}

/// Without its blocks.
pub(crate) fn cell(cell: ElementRef) -> Cell {
    let span = |name| cell.attr(name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1);
    let styled = || style::value(cell.attr("style")?, &["text-align"]);
    Cell {
        header: cell.value().name() == "th",
        align: cell.attr("align").or_else(styled).and_then(Align::named),
        colspan: span("colspan"),
        rowspan: span("rowspan"),
        blocks: Vec::new(),
    }
}

/// The checkbox that a list item begins with, perhaps inside a paragraph or a label, and whether it is ticked.
pub(crate) fn checkbox(item: ElementRef<'_>) -> Option<(ElementRef<'_>, bool)> {
    let is_blank = |node: &Node| node.as_text().is_some_and(|text| text.trim().is_empty());
    let first = ElementRef::wrap(item.children().find(|child| !is_blank(child.value()))?)?;
    match first.value().name() {
        "input" if first.attr("type") == Some("checkbox") => Some((first, first.attr("checked").is_some())),
        "div" => Some((first, drawn_checkbox(first.attr("class")?)?)),
        "p" | "label" => checkbox(first),
        _ => None,
    }
}

/// Whether the task is done, if these are the classes of the `<div>` that Notion draws a checkbox with.
pub(super) fn drawn_checkbox(classes: &str) -> Option<bool> {
    classes.strip_prefix("checkbox checkbox-").filter(|state| ["on", "off"].contains(state)).map(|state| state == "on")
}

fn code(language: String, pre: ElementRef) -> Block {
    let pieces = pre.descendants().map(|node| match node.value() {
        Node::Text(text) => &**text,
        Node::Element(element) if element.name() == "br" => "\n",
        _ => "",
    });
    let text: String = pieces.collect();
    Block::code(language, text.strip_suffix('\n').unwrap_or(&text))
}
