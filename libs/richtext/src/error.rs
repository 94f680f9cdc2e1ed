//! Why a document or an edit is refused.

use crate::limits::{MAX_ATTRIBUTES, MAX_BYTES, MAX_DEPTH, MAX_ELEMENTS, MAX_MERGED_BYTES, MAX_SIGNS, MAX_TAG_WORDS};

/// A refusal, worded for whoever sent the document.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("The document is larger than the limit of {} MiB.", MAX_BYTES >> 20)]
    TooLarge,
    #[error("The document is nested deeper than the limit of {MAX_DEPTH} levels.")]
    TooDeep,
    #[error("The document has more than the limit of {MAX_ELEMENTS} elements.")]
    TooManyElements,
    #[error("The document has more than the limit of {MAX_SIGNS} line ends and punctuation marks.")]
    TooManySigns,
    #[error("An HTML tag or comment is past the limit of {MAX_ATTRIBUTES} attributes or {MAX_TAG_WORDS} words.")]
    TagTooLong,
    #[error("Repeated links, formatting and indentation would grow the document past the limit for its size.")]
    TooRepetitive,
    #[error("A document can't hold the character U+0000.")]
    NulCharacter,
    #[error("The content is not a ProseMirror document: {0}.")]
    NotProseMirror(String),
    #[error("The passage to search for is empty.")]
    EmptyPassage,
    #[error("The passage does not occur in the document.")]
    PassageNotFound,
    #[error("The passage occurs more than once in the document. Include more of the text around it.")]
    PassageAmbiguous,
    #[error("The passage crosses a change of formatting. Search for it as Markdown or HTML.")]
    PassageCrossesFormatting,
    #[error(
        "The edit would lose markup that the document has as {0}. Make it with ?format={0}, or empty the document first."
    )]
    MarkupAtRisk(&'static str),
    #[error(
        "The edit changes more than the limit of {} MiB of text in a document that has markup as {}. \
         Make it with ?format={}, or empty the document first.",
        MAX_MERGED_BYTES >> 20, .0, .0
    )]
    TooMuchToMerge(&'static str),
}
