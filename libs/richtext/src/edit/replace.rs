//! Replaces one exact passage, found in the format that the client read the document in.

use crate::rendition::{self, Rendition};
use crate::tree::{Block, Inline};
use crate::{Document, Error, Format, Syntax, merge};

impl Document {
    /// This document with the one occurrence of `passage` replaced, in the syntaxes that it is kept in. As JSON or
    /// plain text, the passage is sought in the words alone.
    pub fn with_replaced(&self, format: Format, passage: &str, replacement: &str) -> Result<Self, Error> {
        let format = if format == Format::JSON { Format::PlainText } else { format };
        let text = replace_once(&self.render(format)?, passage, replacement)?;
        let (edited, blocks) = match format {
            Format::Rich(syntax) => {
                let edited = Rendition::parse(syntax, &text)?;
                let blocks = edited.blocks()?;
                (Some(edited), blocks)
            }
            Format::PlainText => {
                let mut blocks = self.renditions.last().map_or(Ok(Vec::new()), Rendition::blocks)?;
                if !reword(&mut blocks, passage, replacement) {
                    return Err(Error::PassageCrossesFormatting);
                }
                // Reading it again tidies what the replacement left, such as an empty paragraph.
                (None, rendition::read(Syntax::Json, &rendition::write(&blocks, Format::JSON))?)
            }
        };

        let mut renditions = Vec::new();
        for other in self.renditions.iter().filter(|other| format != Format::Rich(other.syntax)) {
            renditions.push(match reworded_in_place(other, passage, replacement) {
                Some(reworded) if reworded.blocks()? == blocks => reworded,
                _ => merge::edit(other, &blocks)?,
            });
        }
        if let Some(edited) = edited
            && (self.rendition(edited.syntax).is_some() || edited.has_markup()?)
        {
            renditions.push(edited);
        }
        Ok(Self::of(renditions))
    }
}

/// A merge writes a changed block of Markdown anew, where a change of words need not disturb how it is spelt.
fn reworded_in_place(rendition: &Rendition, passage: &str, replacement: &str) -> Option<Rendition> {
    let source = (rendition.syntax == Syntax::Markdown).then_some(&rendition.source)?;
    Rendition::parse(Syntax::Markdown, &replace_once(source, passage, replacement).ok()?).ok()
}

fn replace_once(text: &str, passage: &str, replacement: &str) -> Result<String, Error> {
    if passage.is_empty() {
        return Err(Error::EmptyPassage);
    }
    let at = text.find(passage).ok_or(Error::PassageNotFound)?;
    // From the other end, so that an occurrence that overlaps the first counts too.
    if text.rfind(passage) != Some(at) {
        return Err(Error::PassageAmbiguous);
    }
    Ok([&text[..at], replacement, &text[at + passage.len()..]].concat())
}

/// Replaces the first `passage` that has the same formatting throughout, and says whether there was one.
fn reword(blocks: &mut [Block], passage: &str, replacement: &str) -> bool {
    let in_text = |text: &mut String| {
        text.find(passage).map(|at| text.replace_range(at..at + passage.len(), replacement)).is_some()
    };
    blocks.iter_mut().any(|block| match block {
        Block::Paragraph(spans) | Block::Heading { spans, .. } => spans.iter_mut().any(|span| match &mut span.inline {
            Inline::Text(text) => in_text(text),
            Inline::Image(image) => in_text(&mut image.alt),
            Inline::Mention(_) | Inline::Break => false,
        }),
        Block::Code { text, .. } => in_text(text),
        Block::Quote { blocks, .. } => reword(blocks, passage, replacement),
        Block::List { items, .. } => items.iter_mut().any(|item| reword(&mut item.blocks, passage, replacement)),
        Block::Table(rows) => rows.iter_mut().flatten().any(|cell| reword(&mut cell.blocks, passage, replacement)),
        Block::Rule => false,
    })
}
