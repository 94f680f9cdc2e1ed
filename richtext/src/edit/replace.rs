//! Replaces one exact passage, found in the format that the client read the document in.

use serde_json::Value;

use super::{common_ends, splice_html};
use crate::tree::Block;
use crate::{Document, Error, Format, Syntax, document, html, markdown, prosemirror};

/// Each costs a reading of the whole document.
const SPLICES_TO_TRY: usize = 8;

impl Document {
    /// This document with the one occurrence of `passage` replaced. As JSON or plain text, the passage is sought in
    /// the words alone.
    pub fn with_replaced(&self, format: Format, passage: &str, replacement: &str) -> Result<Self, Error> {
        let format = if format == Format::JSON { Format::PlainText } else { format };
        let edited = replace_once(&self.render(format)?, passage, replacement)?;
        if format == Format::Rich(self.syntax()) {
            return Self::parse(self.syntax(), &edited);
        }
        // A change of words can be made in the source, where it disturbs nothing else.
        if let Ok(reworded) = self.reworded(passage, replacement)
            && reworded.render(format)? == edited
        {
            return Ok(reworded);
        }
        let Format::Rich(syntax) = format else { return Err(Error::PassageCrossesFormatting) };
        let edited = Self::parse(syntax, &edited)?;
        let spliced = match self.syntax() {
            Syntax::Markdown => self.with_changed_blocks(&edited)?,
            Syntax::Html => self.with_changed_elements(&edited, passage)?,
            Syntax::Json => return self.with_changed_nodes(&edited),
        };
        spliced.ok_or(Error::PassageAmongMarkup(self.syntax().name()))
    }

    fn reworded(&self, passage: &str, replacement: &str) -> Result<Self, Error> {
        match self.syntax() {
            Syntax::Markdown => Self::parse(Syntax::Markdown, &replace_once(self.source(), passage, replacement)?),
            Syntax::Html => Self::parse(
                Syntax::Html,
                &replace_once(self.source(), &html::escape(passage), &html::escape(replacement))?,
            ),
            Syntax::Json => {
                let mut envelope = prosemirror::parse(self.source())?;
                reword(&mut envelope["doc"], passage, replacement);
                Self::from_json(envelope)
            }
        }
    }

    /// This Markdown document with only those blocks rewritten that read differently in `edited`.
    fn with_changed_blocks(&self, edited: &Self) -> Result<Option<Self>, Error> {
        let (old, new, source) = (self.blocks()?, edited.blocks()?, self.source());
        let (same_before, same_after) = common_ends(&old, &new);
        let places = markdown::block_places(source);
        let Some(changed) = places.get(same_before..places.len().saturating_sub(same_after)) else { return Ok(None) };
        if changed.iter().any(|(_, has_html)| *has_html) {
            return Ok(None);
        }
        let start = places.get(same_before).map_or(source.len(), |(place, _)| place.start);
        let end = changed.last().map_or(start, |(place, _)| place.end);
        let rewritten = markdown::write(&new[same_before..new.len() - same_after]);
        let mut parts = vec![source[..start].trim_end(), &rewritten, source[end..].trim_start_matches(['\r', '\n'])];
        parts.retain(|part| !part.is_empty());
        let spliced = Self::parse(Syntax::Markdown, &parts.join("\n\n"))?;
        Ok((spliced.blocks()? == new).then_some(spliced))
    }

    /// This HTML document with as little rewritten as makes it read like `edited`.
    fn with_changed_elements(&self, edited: &Self, passage: &str) -> Result<Option<Self>, Error> {
        let blocks = edited.blocks()?;
        let (old, new) = (html::write(&self.blocks()?), html::write(&blocks));
        for source in splice_html::candidates(self.source(), &old, &new, passage).take(SPLICES_TO_TRY) {
            let spliced = Self::parse(Syntax::Html, &source)?;
            // The parser adds tags where an element can't be within another.
            let is_well_nested = spliced.source().matches("</").count() == source.matches("</").count();
            if is_well_nested && spliced.blocks()? == blocks {
                return Ok(Some(spliced));
            }
        }
        Ok(None)
    }

    /// This JSON document with only those top-level nodes rewritten that read differently in `edited`.
    fn with_changed_nodes(&self, edited: &Self) -> Result<Self, Error> {
        let mut envelope = prosemirror::parse(self.source())?;
        let nodes = prosemirror::take_nodes(&mut envelope);
        let as_read = |node| {
            let blocks = prosemirror::read(std::slice::from_ref(node))?;
            document::read(edited.syntax(), &document::write(&blocks, Format::Rich(edited.syntax())))
        };
        let shown = nodes.iter().map(as_read).collect::<Result<Vec<Vec<Block>>, _>>()?;

        let blocks = edited.blocks()?;
        let mut changed = blocks.as_slice();
        let start = shown.iter().map_while(|same| changed.strip_prefix(&same[..]).map(|rest| changed = rest)).count();
        let after = shown[start..].iter().rev();
        let end =
            nodes.len() - after.map_while(|same| changed.strip_suffix(&same[..]).map(|rest| changed = rest)).count();

        // The client can't have meant to remove a node that it couldn't see.
        let unseen = (start..end).filter(|index| shown[*index].is_empty()).map(|index| nodes[index].clone()).collect();
        let parts = [nodes[..start].to_vec(), prosemirror::nodes(changed), unseen, nodes[end..].to_vec()];
        envelope["doc"]["content"] = parts.into_iter().flatten().collect();
        Self::from_json(envelope)
    }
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

/// Replaces the first `passage` that lies within one text node, and says whether there was one.
fn reword(node: &mut Value, passage: &str, replacement: &str) -> bool {
    if let Some(Value::String(text)) = node.get_mut("text")
        && text.contains(passage)
    {
        *text = text.replacen(passage, replacement, 1);
        return true;
    }
    let Some(Value::Array(children)) = node.get_mut("content") else { return false };
    let found = children.iter_mut().any(|child| reword(child, passage, replacement));
    // ProseMirror refuses an empty text node.
    children.retain(|child| child["text"] != "");
    found
}
