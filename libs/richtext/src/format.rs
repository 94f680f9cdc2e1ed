//! The syntaxes and formats of documents.

/// What a document can be written in, from the poorest to the richest.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Syntax {
    #[default]
    Markdown,
    Html,
    /// `{"doc": <ProseMirror document>, "comments": […]}`
    Json,
}

impl Syntax {
    pub const ALL: [Self; 3] = [Self::Markdown, Self::Html, Self::Json];

    /// The name in `?format=`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Markdown => "md",
            Self::Html => "html",
            Self::Json => "json",
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|syntax| syntax.name() == name)
    }
}

/// What a document can be read as.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Rich(Syntax),
    PlainText,
}

impl Format {
    pub const MARKDOWN: Self = Self::Rich(Syntax::Markdown);
    pub const HTML: Self = Self::Rich(Syntax::Html);
    pub const JSON: Self = Self::Rich(Syntax::Json);

    pub fn named(name: &str) -> Option<Self> {
        Syntax::named(name).map(Self::Rich).or((name == "plain-text").then_some(Self::PlainText))
    }
}
