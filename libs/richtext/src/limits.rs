//! The limits on a document. Each keeps the work of converting it in proportion to its size.

/// Bytes in a document as it is written.
pub const MAX_BYTES: usize = 16 << 20;
/// Elements within elements.
pub const MAX_DEPTH: usize = 128;
/// Paragraphs, items, cells, line breaks and other elements in a document.
pub const MAX_ELEMENTS: usize = 400_000;
/// Characters that may be markup, which are counted before a parser makes something of each.
pub const MAX_SIGNS: usize = 1_000_000;
/// Attributes on one HTML tag.
pub const MAX_ATTRIBUTES: usize = 256;
/// Words in one HTML tag or comment.
pub const MAX_TAG_WORDS: usize = 20_000;
/// Bytes that converting may add by repeating link addresses and indentation. A small document may add less.
pub const MAX_EXPANSION: usize = 64 << 20;
/// Bytes of text in the blocks that an edit changes, before it or after, if it must be merged into another syntax.
pub const MAX_MERGED_BYTES: usize = 1 << 20;

/// Line ends, brackets, commas, the markers of lists, and other characters that may begin an element or a value.
pub(crate) fn signs(source: &[u8]) -> usize {
    let is_sign = |pair: &&[u8]| match pair[0] {
        b'\n' | b'\r' | b'<' | b'>' | b'&' | b'*' | b'_' | b'[' | b']' | b'`' | b'|' | b'~' | b'!' | b'{' | b',' => {
            true
        }
        b'\\' | b'=' => true,
        b'-' | b'+' | b'.' | b')' => matches!(pair[1], b' ' | b'\t'),
        _ => false,
    };
    source.windows(2).filter(is_sign).count()
}

/// About the most memory that parsing or converting a document takes.
pub fn conversion_bytes(source: &[u8]) -> usize {
    10 * source.len() + 800 * signs(source)
}

/// How many bytes converting this document may add.
pub(crate) fn most_expansion(source: &str) -> usize {
    MAX_EXPANSION.min((256 << 10) + conversion_bytes(source.as_bytes()) / 2)
}
