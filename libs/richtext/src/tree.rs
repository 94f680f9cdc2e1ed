//! The tree that every conversion goes through. Readers put only safe addresses in it, so writers need only escape.

use std::rc::Rc;

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Block {
    Paragraph(Vec<Span>),
    Heading { level: u8, spans: Vec<Span> },
    Quote { callout: Option<Callout>, blocks: Vec<Block> },
    List { start: Option<u32>, items: Vec<Item> },
    Code { language: String, text: String },
    Table(Vec<Vec<Cell>>),
    Rule,
}

impl Block {
    /// The highest number that Markdown lets a list item have.
    pub(crate) const MAX_ITEM_NUMBER: u32 = 999_999_999;

    pub(crate) fn code(language: String, text: &str) -> Self {
        Self::Code { language, text: text.replace("\r\n", "\n").replace('\r', "\n") }
    }

    /// A numbered list if it has a `start`; nothing if it has no items.
    pub(crate) fn list(start: Option<u64>, items: Vec<Item>) -> Option<Self> {
        let start = start.map(|start| u32::try_from(start).unwrap_or(u32::MAX).min(Self::MAX_ITEM_NUMBER));
        (!items.is_empty()).then_some(Self::List { start, items })
    }

    pub(crate) fn table(mut rows: Vec<Vec<Cell>>) -> Option<Self> {
        rows.retain(|row| !row.is_empty());
        // Markdown has no table without a header, so a blank one stands for none.
        if rows.len() > 1 && rows[0].iter().all(|cell| cell.header && cell.blocks.is_empty()) {
            rows.remove(0);
        }
        (!rows.is_empty()).then_some(Self::Table(rows))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Item {
    /// Whether the task is done, if the item is one.
    pub done: Option<bool>,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Cell {
    pub header: bool,
    pub align: Option<Align>,
    pub colspan: u16,
    pub rowspan: u16,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Align {
    Left,
    Center,
    Right,
}

impl Align {
    pub(crate) fn named(name: &str) -> Option<Self> {
        [Self::Left, Self::Center, Self::Right].into_iter().find(|align| name.trim().eq_ignore_ascii_case(align.name()))
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Center => "center",
            Self::Right => "right",
        }
    }
}

/// How a quote that is a callout looks.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Callout {
    pub icon_type: String,
    pub icon: String,
    pub color: String,
}

impl Callout {
    pub(crate) fn new(icon_type: &str, icon: &str, color: &str) -> Self {
        let word = |text: &str| text.chars().filter(|c| c.is_alphanumeric() || "#:+-_".contains(*c)).collect();
        Self { icon_type: word(icon_type), icon: word(icon), color: word(color) }
    }

    /// Reads `icon-type=…;icon=…;color=…`, the form that Markdown and HTML carry.
    pub(crate) fn parse(settings: &str) -> Self {
        let get = |key| settings.split(';').find_map(|pair| pair.trim().strip_prefix(key)).unwrap_or_default();
        Self::new(get("icon-type="), get("icon="), get("color="))
    }

    pub(crate) fn settings(&self) -> String {
        format!("icon-type={};icon={};color={}", self.icon_type, self.icon, self.color)
    }
}

/// A piece of a line with the same formatting throughout. Its marks are sorted, and it has one link at most.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub inline: Inline,
    pub marks: Vec<Mark>,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum Inline {
    Text(String),
    Image(Box<Image>),
    Mention(Mention),
    Break,
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Image {
    pub src: String,
    pub alt: String,
    pub title: String,
}

/// A reference to a user, `[[#@type-id/id]]`, or to another entity, `[[#^type-id/id]]`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Mention(String);

impl Mention {
    pub(crate) const OPENING: &str = "[[#";
    const ID_LENGTH: usize = 36;

    /// The mention that `text` begins with.
    pub(crate) fn at_start_of(text: &str) -> Option<Self> {
        let token = text.get(.."[[#@/]]".len() + 2 * Self::ID_LENGTH)?;
        let ids = token.strip_prefix(Self::OPENING)?.strip_prefix(['@', '^'])?.strip_suffix("]]")?;
        let is_id = |id: &str| id.len() == Self::ID_LENGTH && id.chars().all(|c| c.is_ascii_hexdigit() || c == '-');
        ids.split('/').all(is_id).then(|| Self(token.to_owned()))
    }

    pub(crate) fn token(&self) -> &str {
        &self.0
    }

    pub(crate) fn is_of_user(&self) -> bool {
        self.0.contains('@')
    }

    /// The id of the type, and that of the entity.
    pub(crate) fn ids(&self) -> (&str, &str) {
        self.0.trim_matches(['[', '#', '@', '^', ']']).split_once('/').unwrap_or_default()
    }
}

/// In the order in which they nest, outermost first.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Mark {
    Link(Rc<Link>),
    Em,
    Strong,
    Strike,
    Underline,
    Code,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Link {
    pub href: String,
    pub title: String,
}
