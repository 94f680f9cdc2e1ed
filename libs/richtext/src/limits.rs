//! The limits on a document. Each keeps the work of converting it in proportion to its size.

/// Bytes in a document as it is written.
pub const MAX_BYTES: usize = 16 << 20;
/// Elements within elements.
pub const MAX_DEPTH: usize = 128;
/// Paragraphs, items, cells, line breaks and other elements in a document.
pub const MAX_ELEMENTS: usize = 2_000_000;
/// Attributes on one HTML tag.
pub const MAX_ATTRIBUTES: usize = 256;
/// Words in one HTML tag or comment.
pub const MAX_TAG_WORDS: usize = 20_000;
/// Bytes that converting may add by repeating link addresses and indentation.
pub const MAX_EXPANSION: usize = 64 << 20;
/// Bytes of text in the blocks that an edit changes, before it or after, if it must be merged into another syntax.
pub const MAX_MERGED_BYTES: usize = 1 << 20;
