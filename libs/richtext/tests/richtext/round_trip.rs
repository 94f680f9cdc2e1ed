//! Random documents survive being written in each syntax and read back.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::*;

const CASES: u64 = 150;

#[rustfmt::skip]
const WORDS: [&str; 40] = [
    "loom", "Weft", "чай", "布", "🧵", "é", "42", "1.", "2)", "#", "-", "+", "*", "**", "_", "a_b", "`", "```", "~", "~~",
    "[", "]", "]:", "(", ")", "!", "<b>", ">", "&", "&amp;", "|", "\\", "=", ":", "\"", "'", "---", "[x]", "“q”", "a@b.c",
];
const ADDRESSES: [&str; 4] = ["https://example.com/a?b=1&c=2", "/api/files/a_(b)", "#top", "mailto:mill@example.com"];

#[test]
fn random_documents_survive_markdown_and_html() {
    for seed in 0..CASES {
        let expected = Value::from(Maker(StdRng::seed_from_u64(seed)).blocks(3));
        let original = prosemirror(expected.clone());
        for syntax in [Syntax::Markdown, Syntax::Html] {
            let written = render(&original, Format::Rich(syntax));
            let reread = Document::parse(syntax, &written).unwrap();
            assert_eq!(difference(&nodes(&reread), &expected), None, "seed {seed}, as {syntax:?}");
            assert_eq!(render(&reread, Format::PlainText), render(&original, Format::PlainText), "seed {seed}");
        }
    }
}

/// The innermost parts in which two values differ, with their siblings.
fn difference(left: &Value, right: &Value) -> Option<(String, String)> {
    let (a, b) = left.as_array().into_iter().flatten().zip(right.as_array()?).find(|(a, b)| a != b).unzip();
    let inner = a.zip(b).and_then(|(a, b)| difference(&a["content"], &b["content"]));
    inner.or_else(|| (left != right).then(|| (left.to_string(), right.to_string())))
}

#[test]
fn random_markup_converts_to_html_that_needs_no_sanitising() {
    #[rustfmt::skip]
    const MARKUP: [&str; 24] = [
        "\n", "\n\n", " ", "    ", "> ", "- ", "- [ ] ", "|-|", "<table>", "<td>", "<li>", "<ul>", "</p>", "<pre>", "<svg>",
        "<script>", "<!--", "<a href=javascript:a>", "<img src=a onerror=b>", "](", "![", "javascript:", "[[#@", "\r",
    ];
    for seed in 0..CASES {
        let mut maker = Maker(StdRng::seed_from_u64(seed));
        let source: String = (0..30).flat_map(|_| [maker.pick(&MARKUP), maker.pick(&WORDS)]).collect();
        for document in [markdown(&source), prosemirror(nodes(&html(&source)))] {
            let served = render(&document, Format::HTML);
            let tags = |html: &str| html.replace("=\"\"", "").replace("\" disabled", "\"").matches(['<', '"']).count();
            assert_eq!(tags(&render(&html(&served), Format::HTML)), tags(&served), "seed {seed}: {served}");
        }
    }
}

/// Makes ProseMirror nodes in the form that the crate writes them.
struct Maker(StdRng);

impl Maker {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        *options.choose(&mut self.0).unwrap()
    }

    fn some<T>(&mut self, most: usize, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.0.random_range(1..=most)).map(|_| make(self)).collect()
    }

    fn words(&mut self) -> String {
        self.some(4, |maker| [maker.pick(&WORDS), maker.pick(&["", " "])].concat()).concat().trim().to_owned()
    }

    fn maybe_words(&mut self) -> Option<String> {
        self.0.random_bool(0.5).then(|| self.words())
    }

    fn blocks(&mut self, depth: u8) -> Vec<Value> {
        self.some(3, |maker| maker.block(depth))
    }

    /// The content of an item, a quote or a cell.
    fn filling(&mut self, depth: u8) -> Vec<Value> {
        if self.0.random_bool(0.1) { vec![json!({"type": "paragraph"})] } else { self.blocks(depth - 1) }
    }

    fn block(&mut self, depth: u8) -> Value {
        match self.0.random_range(0..if depth == 0 { 7 } else { 12 }) {
            0 => json!({"type": "heading", "attrs": {"level": self.0.random_range(1..=6)}, "content": self.line()}),
            1 => json!({"type": "horizontal_rule"}),
            2 => self.image("imageBlock"),
            3 => {
                let text = self.some(3, |maker| maker.words() + maker.pick(&["\n", "\n\n", "\n  ", " "])).concat();
                let attrs = json!({"language": self.pick(&["", "c++"])});
                json!({"type": "code_block", "attrs": attrs, "content": [{"type": "text", "text": text}]})
            }
            4..=6 => self.paragraph(),
            7 => json!({"type": "blockquote", "content": self.filling(depth)}),
            8 => {
                let attrs = json!({"iconType": "icon", "icon": "leaf", "color": "#336633"});
                json!({"type": "callout", "attrs": attrs, "content": self.filling(depth)})
            }
            9 => json!({"type": "bullet_list", "content": self.items(depth)}),
            10 => {
                json!({"type": "ordered_list", "attrs": {"order": self.pick(&[0, 1, 9])}, "content": self.items(depth)})
            }
            _ => self.table(depth),
        }
    }

    fn paragraph(&mut self) -> Value {
        json!({"type": "paragraph", "content": self.line()})
    }

    fn items(&mut self, depth: u8) -> Vec<Value> {
        self.some(3, |maker| {
            let state = maker.pick(&[None, None, Some("TODO"), Some("DONE")]);
            json!({"type": "list_item", "attrs": {"state": state}, "content": maker.filling(depth)})
        })
    }

    fn table(&mut self, depth: u8) -> Value {
        let columns = self.some(3, |maker| maker.pick(&[None, Some("left"), Some("center"), Some("right")]));
        let mut kind = self.pick(&["table_header", "table_cell"]);
        let rows = self.some(3, |maker| {
            let kind = std::mem::replace(&mut kind, "table_cell");
            let cells = columns.iter().map(|align| {
                let is_rich = kind == "table_cell" && maker.0.random_bool(0.1);
                let content = if is_rich { maker.filling(depth) } else { vec![maker.paragraph()] };
                let attrs =
                    json!({"colspan": if is_rich { maker.pick(&[1, 2]) } else { 1 }, "rowspan": 1, "align": align});
                json!({"type": kind, "attrs": attrs, "content": content})
            });
            json!({"type": "table_row", "content": cells.collect::<Vec<_>>()})
        });
        json!({"type": "table", "content": rows})
    }

    fn image(&mut self, kind: &str) -> Value {
        json!({
            "type": kind,
            "attrs": {"src": self.pick(&ADDRESSES), "alt": self.maybe_words(), "title": self.maybe_words()},
        })
    }

    /// Runs of text, with something else between any two that are formatted alike.
    fn line(&mut self) -> Vec<Value> {
        let mut line = Vec::<Value>::new();
        for text in self.some(4, Self::text) {
            if let Some(previous) = line.last() {
                let both_marked = previous.get("marks").is_some() && text.get("marks").is_some();
                let id = "0198c0de-0000-7000-8000-00000000000a";
                let between = match self.0.random_range(0..if previous["marks"] == text["marks"] { 3 } else { 9 }) {
                    0 => Some(json!({"type": "hard_break"})),
                    1 => Some(self.image("image")),
                    2 => Some(json!({"type": "entity", "attrs": {"id": id, "typeId": id, "meta": {}}})),
                    3 if both_marked => Some(json!({"type": "text", "text": " "})),
                    _ => None,
                };
                line.extend(between);
            }
            line.push(text);
        }
        line
    }

    fn text(&mut self) -> Value {
        let mut marks = Vec::new();
        if self.0.random_bool(0.2) {
            marks.push(json!({"type": "link", "attrs": {"href": self.pick(&ADDRESSES), "title": self.maybe_words()}}));
        }
        let styles = ["em", "strong", "strike", "underline", "code"].into_iter();
        marks.extend(styles.filter(|_| self.0.random_bool(0.25)).map(|style| json!({"type": style})));
        let mut text = json!({"type": "text", "text": self.words()});
        if !marks.is_empty() {
            text["marks"] = marks.into();
        }
        text
    }
}
