//! Nests an outline's elements again, as HTML.

use super::{COMMENT, HtmlTag};
use crate::merge::outline::{Elements, Id, Line, shared};
use crate::rendition::check_size;
use crate::{Error, html};

const VOID: [&str; 11] = ["area", "br", "col", "embed", "hr", "img", "input", "link", "source", "track", "wbr"];

pub(super) fn write(elements: &Elements<HtmlTag>, lines: &[Line]) -> Result<String, Error> {
    let mut writer = HtmlWriter { elements, html: String::new(), open: Vec::new(), checkbox: "", is_in_text: false };
    lines.iter().try_for_each(|line| writer.line(line))?;
    writer.enter(&[]);
    Ok(writer.html)
}

struct HtmlWriter<'a> {
    elements: &'a Elements<HtmlTag>,
    html: String,
    open: Vec<Id>,
    /// That of the item that has just been opened. It goes into the item's paragraph, if that comes first.
    checkbox: &'a str,
    /// Whether text that was written now would run on from the last line.
    is_in_text: bool,
}

impl HtmlWriter<'_> {
    fn line(&mut self, line: &Line) -> Result<(), Error> {
        let path = Vec::from_iter(line.containers.iter().chain(&line.block).map(|id| self.elements[*id].written_as));
        self.enter(&path);
        let needs_paragraph = line.is_shown && self.is_in_text;
        self.html.push_str(if needs_paragraph { "<p>" } else { "" });
        for run in &line.runs {
            self.enter(&[&path[..], &run.wrappers, run.leaf.as_slice()].concat());
            if run.leaf.is_none() {
                if !(run.text.contains('\n') && run.text.trim_ascii().is_empty()) {
                    self.add_checkbox();
                }
                self.html.push_str(&html::escape(&run.text));
            }
            check_size(&self.html)?;
        }
        self.enter(&path);
        self.html.push_str(if needs_paragraph { "</p>" } else { "" });
        self.is_in_text = !needs_paragraph && (self.is_in_text || line.is_shown);
        check_size(&self.html)
    }

    /// Closes and opens elements until those of `path` are open.
    fn enter(&mut self, path: &[Id]) {
        let (elements, kept) = (self.elements, shared(&self.open, path));
        let is_block = |id: Id| elements[id].role.as_ref().is_some_and(|role| !role.is_inline());
        for id in self.open.split_off(kept).into_iter().rev() {
            self.add_checkbox();
            match elements[id].tag.name.as_str() {
                name if name == COMMENT || VOID.contains(&name) => {}
                name => self.html.extend(["</", name, ">"]),
            }
            self.is_in_text &= !is_block(id);
        }
        for &id in &path[kept..] {
            self.open_tag(id);
            self.open.push(id);
            self.is_in_text &= !is_block(id);
        }
    }

    fn open_tag(&mut self, id: Id) {
        let HtmlTag { name, attributes, inner } = &self.elements[id].tag;
        if name != "p" && name != "label" {
            self.add_checkbox();
        }
        if name == COMMENT {
            return self.html.extend(["<!--", inner, "-->"]);
        }
        self.html.extend(["<", name]);
        for (name, value) in attributes {
            self.html.extend([" ", name, "=\"", &html::escape_attribute(value), "\""]);
        }
        // The parser drops a line break that follows `<pre>`, and this one spares the text's own.
        self.html.push_str(if name == "pre" { ">\n" } else { ">" });
        if name == "li" { self.checkbox = inner } else { self.html.push_str(inner) }
    }

    fn add_checkbox(&mut self) {
        self.html.push_str(std::mem::take(&mut self.checkbox));
    }
}
