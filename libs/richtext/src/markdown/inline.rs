//! Writes spans as Markdown. Where a parser would not read a delimiter as meant, the HTML tag stands in for it.

use super::longest_backtick_run;
use crate::html;
use crate::spans::{self, Nested};
use crate::tree::{Inline, Mark, Span};

/// The kind of block that holds the spans, which decides what needs escaping.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Paragraph,
    Heading,
    Cell,
}

pub(super) fn write(spans: &[Span], place: Place) -> String {
    Line { markdown: String::new(), place, outermost: true }.write(&spans::nest(spans))
}

struct Line {
    markdown: String,
    place: Place,
    outermost: bool,
}

impl Line {
    fn write(mut self, inlines: &[Nested]) -> String {
        for (index, inline) in inlines.iter().enumerate() {
            match inline {
                Nested::Leaf(Inline::Text(text)) => self.text(text),
                Nested::Leaf(Inline::Mention(mention)) => self.markdown.push_str(mention.token()),
                Nested::Leaf(Inline::Break) if self.can_break() => self.markdown.push_str("\\\n"),
                Nested::Leaf(Inline::Break) => self.markdown.push_str("<br>"),
                Nested::Leaf(Inline::Image(image)) => {
                    let alt = self.inner(&[Nested::Leaf(&Inline::Text(image.alt.clone()))]);
                    self.markdown.extend(["![", &alt, "]", &target(&image.src, &image.title)]);
                }
                Nested::Marked { mark: Mark::Link(link), children, .. } => {
                    // A `!` just before would make the link an image.
                    if self.markdown.ends_with('!') {
                        self.markdown.insert(self.markdown.len() - 1, '\\');
                    }
                    let label = self.inner(children);
                    self.markdown.extend(["[", &label, "]", &target(&link.href, &link.title)]);
                }
                Nested::Marked { mark: Mark::Code, spans: [Span { inline: Inline::Text(code), .. }], children } => {
                    self.code(code, children);
                }
                Nested::Marked { mark, spans, children } => self.styled(mark, spans, children, inlines.get(index + 1)),
            }
        }
        self.markdown
    }

    fn inner(&self, children: &[Nested]) -> String {
        Line { markdown: String::new(), place: self.place, outermost: false }.write(children)
    }

    fn tagged(&mut self, mark: &Mark, content: &str) {
        let tag = html::mark_tag(mark);
        self.markdown.extend(["<", tag, ">", content, "</", tag, ">"]);
    }

    fn can_break(&self) -> bool {
        self.outermost && self.place == Place::Paragraph
    }

    fn is_at_line_start(&self) -> bool {
        self.can_break() && (self.markdown.is_empty() || self.markdown.ends_with('\n'))
    }

    fn text(&mut self, text: &str) {
        let starts_line = self.is_at_line_start();
        let text = if starts_line { text.trim_start_matches([' ', '\t']) } else { text };
        let digits = text.len() - text.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        for (at, character) in text.char_indices() {
            let (before, after) = (&text[..at], &text[at + character.len_utf8()..]);
            let escaped = match character {
                '\\' | '*' | '`' | '[' | ']' | '<' | '~' | '|' => true,
                '_' => !(before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric)),
                '&' => after.starts_with(|c: char| c.is_ascii_alphabetic() || c == '#'),
                '#' => self.place == Place::Heading || (starts_line && at == 0),
                '>' | '-' | '+' | '=' | ':' if starts_line && at == 0 => true,
                '.' | ')' => starts_line && at > 0 && at == digits && !after.starts_with(char::is_alphanumeric),
                // After a mention, this would begin the target of a link.
                '(' => at == 0 && self.markdown.ends_with(']'),
                _ => false,
            };
            if escaped {
                self.markdown.push('\\');
            }
            self.markdown.push(if character == '\r' { ' ' } else { character });
        }
    }

    fn code(&mut self, code: &str, children: &[Nested]) {
        // Cells and link definitions are found before code spans are, and backticks in a row would join.
        let is_cell = self.place == Place::Cell;
        if (is_cell && code.contains("\\|")) || code.contains("]:") || self.markdown.ends_with('`') {
            return self.tagged(&Mark::Code, &self.inner(children));
        }
        let fence = "`".repeat(longest_backtick_run(code) + 1);
        let has_padding = code.starts_with(' ') && code.ends_with(' ') && code.contains(|c| c != ' ');
        let padding = if has_padding || code.starts_with('`') || code.ends_with('`') { " " } else { "" };
        let code = if is_cell { code.replace('|', "\\|") } else { code.to_owned() };
        self.markdown.extend([&fence, padding, &code, padding, &fence]);
    }

    fn styled(&mut self, mark: &Mark, spans: &[Span], children: &[Nested], next: Option<&Nested>) {
        // A delimiter must touch the text, so spaces go outside it.
        let content = self.inner(children);
        let core = content.trim_matches(' ');
        if content.starts_with(' ') && !self.is_at_line_start() {
            self.markdown.push(' ');
        }
        if core.is_empty() {
            return;
        }
        let trailing = if content.ends_with(' ') { " " } else { "" };
        let after = trailing.chars().next().or(match next {
            Some(Nested::Leaf(Inline::Text(text))) => text.chars().next(),
            _ => None,
        });
        let before = self.markdown.chars().next_back();
        let fits = |delimiter: &&str| {
            !before.is_some_and(|before| delimiter.starts_with(before))
                && flanks(delimiter, core.chars().next(), before)
                && flanks(delimiter, core.chars().next_back(), after)
        };
        match delimiter(mark, spans).filter(fits) {
            Some(delimiter) => self.markdown.extend([delimiter, core, delimiter]),
            None => self.tagged(mark, core),
        }
        self.markdown.push_str(trailing);
    }
}

fn delimiter(mark: &Mark, spans: &[Span]) -> Option<&'static str> {
    match mark {
        // Runs of asterisks that mix both meanings are ambiguous.
        Mark::Em if spans.iter().any(|span| span.marks.contains(&Mark::Strong)) => Some("_"),
        Mark::Em => Some("*"),
        Mark::Strong => Some("**"),
        Mark::Strike => Some("~~"),
        _ => None,
    }
}

/// Whether CommonMark takes `delimiter` for one, between the character `inside` it and the one `outside`.
fn flanks(delimiter: &str, inside: Option<char>, outside: Option<char>) -> bool {
    let is_apart = outside.is_none_or(|outside| outside == ' ' || outside == '\n' || outside.is_ascii_punctuation());
    inside.is_some_and(|inside| !inside.is_whitespace() && (is_apart || (delimiter != "_" && inside.is_alphanumeric())))
}

/// The `(address "title")` of a link or an image.
fn target(address: &str, title: &str) -> String {
    let escape = |text: &str, special: &str| {
        let mut escaped = String::with_capacity(text.len());
        for (at, character) in text.char_indices() {
            let begins_entity =
                character == '&' && text[at + 1..].trim_start_matches(is_entity_character).starts_with(';');
            if begins_entity || special.contains(character) {
                escaped.push('\\');
            }
            escaped.push(character);
        }
        escaped
    };
    let mut target = escape(address, "\\<>()|`");
    if address.is_empty() || address.contains(|c: char| c == ' ' || c.is_control()) {
        target = format!("<{target}>");
    }
    if title.is_empty() { format!("({target})") } else { format!("({target} \"{}\")", escape(title, "\\\"|`")) }
}

fn is_entity_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '#'
}
