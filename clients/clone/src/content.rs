//! Chooses the format in which a document is copied, and compares its two sides.

use ramie_domain::Json;
use ramie_domain::document::{Document, Format, Syntax};

use crate::record::Digest;

/// A document as a server reads it in each format. The API doesn't tell which of them it was written in.
pub(crate) struct Readings {
    markdown: String,
    tree: Option<Json>,
    /// Only a Ramie keeps documents as HTML.
    html: Option<String>,
}

/// A document as it is written to the target.
pub(crate) struct Content {
    pub(crate) syntax: Syntax,
    pub(crate) json: Json,
}

impl Content {
    /// `None` for an empty document.
    pub(crate) fn digest(&self) -> Option<Digest> {
        Digest::of(&self.json).filter(|_| self.json != "")
    }
}

impl Readings {
    pub(crate) fn new(markdown: &str, tree: Option<Json>, html: Option<Json>) -> Self {
        let tree = tree.and_then(|tree| if let Json::String(text) = tree { text.parse().ok() } else { Some(tree) });
        let tree = tree.filter(|tree: &Json| tree.is_object() && Document::from_json(tree.clone()).is_ok());
        Self { markdown: markdown.to_owned(), tree, html: html.and_then(|html| Some(html.as_str()?.to_owned())) }
    }

    pub(crate) fn in_syntax(&self, syntax: Syntax) -> Option<Content> {
        let json = match syntax {
            Syntax::Markdown => self.markdown.as_str().into(),
            Syntax::Html => self.html.as_deref()?.into(),
            Syntax::Json => self.tree.clone()?,
        };
        Some(Content { syntax, json })
    }

    /// The plainest reading from which Ramie would make the others, or else the tree.
    pub(crate) fn fullest(&self) -> Content {
        let fullest = match &self.html {
            _ if self.all_follow_from(Syntax::Markdown, &self.markdown) => None,
            Some(html) if self.all_follow_from(Syntax::Html, html) => self.in_syntax(Syntax::Html),
            _ => self.in_syntax(Syntax::Json),
        };
        fullest.unwrap_or_else(|| Content { syntax: Syntax::Markdown, json: self.markdown.as_str().into() })
    }

    fn all_follow_from(&self, syntax: Syntax, source: &str) -> bool {
        let Ok(document) = Document::parse(syntax, source) else { return false };
        let reads_as = |format, text: &str| document.render(format).is_ok_and(|rendered| rendered == text);
        let tree = || document.render(Format::JSON).ok()?.parse::<Json>().ok();
        // A page that was edited as Markdown reads as that was spelt, and has its markup only as HTML.
        (syntax == Syntax::Html || reads_as(Format::MARKDOWN, &self.markdown))
            && self.html.as_ref().is_none_or(|html| reads_as(Format::HTML, html))
            && (self.tree.is_none() || tree() == self.tree)
    }
}
