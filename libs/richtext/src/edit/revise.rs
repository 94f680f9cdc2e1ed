//! Writes a document's whole text in one syntax, over what it holds in the others.

use crate::rendition::{self, Rendition};
use crate::{Document, Error, Format, Syntax, merge};

impl Document {
    /// Whether [writing](Self::revised) it over a document that is kept in `syntaxes` depends on that document.
    pub fn needs_merging_into(&self, syntaxes: &[Syntax]) -> bool {
        !self.renditions.is_empty() && syntaxes.iter().any(|syntax| self.rendition(*syntax).is_none())
    }

    /// What this document becomes when a client writes `written`, which it may have made by reading and editing this.
    ///
    /// It reads as `written` in that one's syntax. In the others it keeps the markup which the client could not see,
    /// unless the text is a different one altogether.
    pub fn revised(&self, written: &Self) -> Result<Self, Error> {
        let syntaxes = Vec::from_iter(self.sources().map(|(syntax, _)| syntax));
        let Some(edited) = written.renditions.last().filter(|_| written.needs_merging_into(&syntaxes)) else {
            return Ok(written.clone());
        };
        if self.reads_as(written)? {
            return Ok(self.clone());
        }

        let (blocks, mut kept) = (edited.blocks()?, Vec::new());
        for other in self.renditions.iter().filter(|other| written.rendition(other.syntax).is_none()) {
            if !other.has_markup()? {
                continue;
            }
            let is_untouched = rendition::read(edited.syntax, &other.render(Format::Rich(edited.syntax))?)? == blocks;
            if is_untouched {
                kept.push(other.clone());
            } else if let Some(merged) = merge::unless_replaced(other, &blocks)?
                && merged.has_markup()?
            {
                kept.push(merged);
            }
        }

        // What converting gives anyway need not be kept too.
        let mut revised = Self::of(kept);
        if revised.renditions.is_empty() || !revised.reads_as(written)? {
            revised.renditions.extend(written.renditions.iter().cloned());
        }
        Ok(Self::of(revised.renditions))
    }

    fn reads_as(&self, written: &Self) -> Result<bool, Error> {
        let is_read = |it: &Rendition| Ok(it.is_written_from(&self.render(Format::Rich(it.syntax))?));
        written.renditions.iter().try_fold(true, |all, rendition| Ok(all && is_read(rendition)?))
    }
}
