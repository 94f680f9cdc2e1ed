//! Writes the tree as HTML, on one line but for the line breaks in code.

use super::CALLOUT_ATTRIBUTE;
use crate::spans::{self, Nested};
use crate::tree::{Block, Cell, Image, Inline, Item, Mark};

pub(crate) fn write(blocks: &[Block]) -> String {
    let mut html = Html::default();
    html.blocks(blocks);
    html.0
}

pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub(crate) fn escape_attribute(value: &str) -> String {
    escape(value).replace('"', "&quot;")
}

pub(crate) fn mark_tag(mark: &Mark) -> &'static str {
    match mark {
        Mark::Link(_) => "a",
        Mark::Em => "em",
        Mark::Strong => "strong",
        Mark::Strike => "del",
        Mark::Underline => "u",
        Mark::Code => "code",
    }
}

#[derive(Default)]
struct Html(String);

impl Html {
    /// Writes an opening tag with those of the attributes that have a value.
    fn open(&mut self, tag: &str, attributes: &[(&str, Option<&str>)]) {
        self.0.extend(["<", tag]);
        for (name, value) in attributes {
            if let Some(value) = value {
                self.0.extend([" ", name, "=\"", &escape_attribute(value), "\""]);
            }
        }
        self.0.push('>');
    }

    fn element(&mut self, tag: &str, attributes: &[(&str, Option<&str>)], content: impl FnOnce(&mut Self)) {
        self.open(tag, attributes);
        content(self);
        self.0.extend(["</", tag, ">"]);
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            self.block(block);
        }
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Paragraph(spans) => self.element("p", &[], |html| html.inlines(&spans::nest(spans))),
            Block::Heading { level, spans } => {
                self.element(&format!("h{level}"), &[], |html| html.inlines(&spans::nest(spans)));
            }
            Block::Quote { callout, blocks } => {
                let settings = callout.as_ref().map(|callout| callout.settings());
                self.element("blockquote", &[(CALLOUT_ATTRIBUTE, settings.as_deref())], |html| html.blocks(blocks));
            }
            Block::List { start, items } => {
                let tag = if start.is_some() { "ol" } else { "ul" };
                let start = start.filter(|start| *start != 1).map(|start| start.to_string());
                self.element(tag, &[("start", start.as_deref())], |html| items.iter().for_each(|item| html.item(item)));
            }
            Block::Code { language, text } => self.element("pre", &[], |html| {
                let class = present(language).map(|language| format!("language-{language}"));
                html.element("code", &[("class", class.as_deref())], |html| html.0.extend([&escape(text), "\n"]));
            }),
            Block::Table(rows) => self.element("table", &[], |html| {
                let heads = rows.iter().take_while(|row| row.iter().all(|cell| cell.header)).count();
                html.rows("thead", &rows[..heads]);
                html.rows("tbody", &rows[heads..]);
            }),
            Block::Rule => self.open("hr", &[]),
        }
    }

    fn item(&mut self, item: &Item) {
        self.element("li", &[], |html| {
            match item.done {
                Some(true) => html.0.push_str(r#"<input type="checkbox" disabled checked> "#),
                Some(false) => html.0.push_str(r#"<input type="checkbox" disabled> "#),
                None => {}
            }
            html.tight(&item.blocks);
        });
    }

    fn rows(&mut self, section: &str, rows: &[Vec<Cell>]) {
        if !rows.is_empty() {
            self.element(section, &[], |html| {
                for row in rows {
                    html.element("tr", &[], |html| row.iter().for_each(|cell| html.cell(cell)));
                }
            });
        }
    }

    fn cell(&mut self, cell: &Cell) {
        let [colspan, rowspan] = [cell.colspan, cell.rowspan].map(|span| (span > 1).then(|| span.to_string()));
        let align = cell.align.map(|align| align.name());
        let attributes = [("align", align), ("colspan", colspan.as_deref()), ("rowspan", rowspan.as_deref())];
        self.element(if cell.header { "th" } else { "td" }, &attributes, |html| html.tight(&cell.blocks));
    }

    /// Writes the content of an item or a cell, whose only paragraph needs no tags.
    fn tight(&mut self, blocks: &[Block]) {
        match blocks {
            [Block::Paragraph(spans), rest @ ..] if !rest.iter().any(|block| matches!(block, Block::Paragraph(_))) => {
                self.inlines(&spans::nest(spans));
                self.blocks(rest);
            }
            _ => self.blocks(blocks),
        }
    }

    fn inlines(&mut self, inlines: &[Nested]) {
        for inline in inlines {
            match inline {
                Nested::Leaf(Inline::Text(text)) => self.0.push_str(&escape(text)),
                Nested::Leaf(Inline::Mention(mention)) => self.0.push_str(mention.token()),
                Nested::Leaf(Inline::Break) => self.open("br", &[]),
                Nested::Leaf(Inline::Image(image)) => {
                    let Image { src, alt, title } = &**image;
                    self.open("img", &[("src", Some(src)), ("alt", Some(alt)), ("title", present(title))]);
                }
                Nested::Marked { mark: Mark::Link(link), children, .. } => {
                    let attributes = [("href", Some(link.href.as_str())), ("title", present(&link.title))];
                    self.element("a", &attributes, |html| html.inlines(children));
                }
                Nested::Marked { mark, children, .. } => {
                    self.element(mark_tag(mark), &[], |html| html.inlines(children))
                }
            }
        }
    }
}

fn present(text: &str) -> Option<&str> {
    (!text.is_empty()).then_some(text)
}
