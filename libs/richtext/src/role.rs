//! What an HTML element or a ProseMirror node stands for in the tree.

use crate::html::address;
use crate::tree::{Callout, Cell, Image, Mention};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum NodeKind {
    Paragraph,
    Heading(u8),
    /// With its language.
    Code(String),
    Rule,
    Quote(Option<Callout>),
    /// With its first number, if it is numbered.
    List(Option<u64>),
    /// With whether it is done, if it is a task.
    Item(Option<bool>),
    Table,
    Row,
    /// Without its blocks.
    Cell(Cell),
    Break,
    Image(Image),
    Mention(Mention),
    /// Something that reads as this text, such as an emoji.
    Words(String),
}

impl NodeKind {
    pub(crate) fn code(language: &str) -> Self {
        let is_name = |word: &&str| word.chars().all(|c| c.is_alphanumeric() || "+#-_./:".contains(c));
        Self::Code(language.split_whitespace().next().filter(is_name).unwrap_or_default().to_owned())
    }

    /// An image, or its description if its address isn't safe.
    pub(crate) fn image(src: &str, alt: &str, title: &str) -> Self {
        match address::is_safe_image(src) {
            true => Self::Image(Image { src: one_line(src), alt: one_line(alt), title: one_line(title) }),
            false => Self::Words(alt.to_owned()),
        }
    }

    /// Whether it is a part of a line that has no content.
    pub(crate) fn is_inline(&self) -> bool {
        matches!(self, Self::Break | Self::Image(_) | Self::Mention(_) | Self::Words(_))
    }

    /// Whether it holds blocks.
    pub(crate) fn is_container(&self) -> bool {
        self.is_frame() || matches!(self, Self::Quote(_) | Self::Item(_) | Self::Cell(_))
    }

    /// Whether it can hold only other containers.
    pub(crate) fn is_frame(&self) -> bool {
        matches!(self, Self::List(_) | Self::Table | Self::Row)
    }

    /// Whether the two differ in their settings at most.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

pub(crate) fn one_line(text: &str) -> String {
    text.trim().replace(['\n', '\r'], " ")
}
