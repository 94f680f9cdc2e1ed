//! Reads HTML into an outline, and writes it from one.

mod read;
mod write;

use scraper::ElementRef;

use super::outline::{Elements, Line, Tag};
use crate::html::{self, CALLOUT_ATTRIBUTE, style};
use crate::role::NodeKind;
use crate::spans::Formatting;
use crate::tree::Mark;
use crate::{Error, Syntax};

/// The name that a comment goes by. Only the HTML within Markdown has any.
const COMMENT: &str = "!--";

#[derive(Clone, Default)]
pub(super) struct HtmlTag {
    name: String,
    attributes: Vec<(String, String)>,
    /// HTML that it holds and that is no part of any line: an item's checkbox, or all of a script or a comment.
    inner: String,
}

impl HtmlTag {
    fn of(element: ElementRef) -> Self {
        let attributes = element.value().attrs().map(|(name, value)| (name.to_owned(), value.to_owned())).collect();
        Self { name: element.value().name().to_owned(), attributes, inner: String::new() }
    }

    fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    fn attribute(&self, wanted: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == wanted).map(|(_, value)| value.as_str())
    }

    pub(super) fn has_style_for(&self, mark: &Mark) -> bool {
        self.attribute("style").is_some_and(|it| style::value(it, style::properties(mark)).is_some())
    }

    fn remove_styles(&mut self, properties: &[&str]) {
        for (_, value) in self.attributes.iter_mut().filter(|(name, _)| name == "style") {
            *value = Vec::from_iter(value.split(';').filter(|it| !style::declares(it, properties))).join(";");
        }
        self.attributes.retain(|(name, value)| name != "style" || !value.is_empty());
    }
}

impl Tag for HtmlTag {
    const SYNTAX: Syntax = Syntax::Html;

    fn write(elements: &Elements<Self>, lines: &[Line], _: &str) -> Result<String, Error> {
        write::write(elements, lines)
    }

    fn of_mark(mark: &Mark) -> Self {
        let mut tag = Self::named(html::mark_tag(mark));
        if let Mark::Link(link) = mark {
            tag.attributes.push(("href".to_owned(), link.href.clone()));
            tag.attributes.extend((!link.title.is_empty()).then(|| ("title".to_owned(), link.title.clone())));
        }
        tag
    }

    fn formatting(&self) -> Formatting {
        html::formatting(&self.name, |name| self.attribute(name))
    }

    fn remove_mark(&mut self, mark: &Mark) -> bool {
        let properties = style::properties(mark);
        let of_name = style::mark_of_tag(&self.name, |name| self.attribute(name));
        // Without the style, an underline that it had cancelled would be back.
        let is_decided_too = |it: &Mark| self.has_style_for(mark) && style::properties(it) == properties;
        if of_name.is_some_and(|it| it == *mark || is_decided_too(&it)) {
            self.attributes.retain(|(name, _)| self.name != "a" || (name != "href" && name != "title"));
            "span".clone_into(&mut self.name);
        }
        self.remove_styles(properties);
        self.name != "span" || !self.attributes.is_empty()
    }

    fn take_role(&mut self, role: &NodeKind, edited: &Self) {
        let of_role: &[&str] = match role {
            NodeKind::Code(_) => &["class"],
            NodeKind::Quote(_) => &[CALLOUT_ATTRIBUTE],
            NodeKind::List(_) => &["start"],
            NodeKind::Cell(_) => &["align", "colspan", "rowspan"],
            NodeKind::Image(_) => &["src", "alt", "title"],
            _ => &[],
        };
        if let NodeKind::Cell(_) = role {
            self.remove_styles(&["text-align"]);
        }
        self.attributes.retain(|(name, _)| !of_role.contains(&name.as_str()) && edited.attribute(name).is_none());
        self.attributes.extend(edited.attributes.iter().cloned());
        (self.name, self.inner) = (edited.name.clone(), edited.inner.clone());
    }

    fn copy(&self) -> Self {
        self.clone()
    }

    fn size(&self) -> usize {
        self.attributes.iter().map(|(name, value)| name.len() + value.len()).sum::<usize>() + self.inner.len()
    }
}
