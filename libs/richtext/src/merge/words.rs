//! The words of the lines that an edit changes, and which of them it has kept.

use std::ops::Range;

use super::diff::{self, Item, digest};
use super::outline::{Elements, Line, Tag};
use super::units::{Symbol, Unit, each_unit};
use crate::Error;
use crate::limits::MAX_MERGED_BYTES;

/// From here on, scripts have no spaces between words, and each letter counts as one.
const UNSPACED_SCRIPTS: char = '\u{e00}';

/// A run of letters and digits, or any one other unit.
pub(super) struct Word {
    digest: u64,
    pub line: usize,
    pub units: Range<usize>,
    is_blank: bool,
    /// The same word on the other side.
    pub twin: Option<usize>,
}

/// One side of an edit.
#[derive(Default)]
pub(super) struct Text {
    pub units: Vec<Unit>,
    pub words: Vec<Word>,
    /// For each line, its words and its units, which end with [`Symbol::End`]. An unchanged line has neither.
    pub lines: Vec<(Range<usize>, Range<usize>)>,
}

/// Where a unit of the edited text comes from.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Source {
    Kept {
        line: usize,
        unit: usize,
    },
    Replaces {
        line: usize,
        units: Range<usize>,
    },
    /// Was added to the word that has this unit.
    Beside {
        line: usize,
        unit: usize,
    },
    Added,
}

impl Text {
    pub(super) fn of<T: Tag>(
        elements: &Elements<T>,
        lines: &[&Line],
        is_changed: impl Fn(usize) -> bool,
    ) -> Result<Self, Error> {
        let (mut text, mut bytes) = (Self::default(), 0);
        for (index, line) in lines.iter().enumerate() {
            let (first_word, first_unit) = (text.words.len(), text.units.len());
            if is_changed(index) {
                bytes += line.runs.iter().map(|run| run.text.len().max(1)).sum::<usize>();
                if bytes > MAX_MERGED_BYTES {
                    return Err(Error::TooMuchToMerge(T::SYNTAX.name()));
                }
                each_unit(elements, line, |unit| text.units.push(unit));
                text.add_words(index, first_unit..text.units.len() - 1);
            }
            text.lines.push((first_word..text.words.len(), first_unit..text.units.len()));
        }
        Ok(text)
    }

    fn add_words(&mut self, line: usize, units: Range<usize>) {
        let joins =
            |unit: &Unit| matches!(unit.symbol, Symbol::Letter(it) if it.is_alphanumeric() && it < UNSPACED_SCRIPTS);
        let mut start = units.start;
        for word in self.units[units].chunk_by(|one, next| joins(one) && joins(next)) {
            let is_blank = word[0].symbol.is_blank() || matches!(word[0].symbol, Symbol::Letter(' ' | '\t' | '\n'));
            let units = start..start + word.len();
            start = units.end;
            self.words.push(Word { digest: digest(symbols(word)), line, units, is_blank, twin: None });
        }
    }

    /// The words of some lines that have no twin yet. Blanks are left out: there are so many that they would decide.
    pub(super) fn free(&self, lines: Range<usize>) -> Vec<Item> {
        let words = self.lines[lines].iter().flat_map(|(words, _)| words.clone());
        let is_free = |word: &usize| !self.words[*word].is_blank && self.words[*word].twin.is_none();
        words.filter(is_free).map(|word| (word, self.words[word].digest)).collect()
    }

    /// How many units each line has, but for its blanks.
    pub(super) fn weights(&self) -> Vec<usize> {
        let weight = |words: &[Word]| words.iter().filter(|word| !word.is_blank).map(|word| word.units.len()).sum();
        self.lines.iter().map(|(words, _)| weight(&self.words[words.clone()])).collect()
    }

    /// Whether `next` follows a word, with nothing but blanks between them.
    pub(super) fn are_adjacent(&self, word: usize, next: usize) -> bool {
        let between = self.words.get(word + 1..next).filter(|_| self.words[word].line == self.words[next].line);
        between.is_some_and(|between| between.iter().all(|word| word.is_blank))
    }
}

fn symbols(units: &[Unit]) -> Vec<Symbol> {
    units.iter().map(|unit| unit.symbol).collect()
}

pub(super) struct Words {
    pub old: Text,
    pub new: Text,
    /// For each of the new units.
    pub sources: Vec<Source>,
}

impl Words {
    pub(super) fn new(old: Text, new: Text) -> Self {
        Self { sources: vec![Source::Added; new.units.len()], old, new }
    }

    pub(super) fn keep(&mut self, old: usize, new: usize) {
        (self.old.words[old].twin, self.new.words[new].twin) = (Some(new), Some(old));
        self.keep_units(self.old.words[old].line, self.old.words[old].units.clone(), self.new.words[new].units.start);
    }

    fn keep_units(&mut self, line: usize, units: Range<usize>, first_new: usize) {
        for (source, unit) in self.sources[first_new..].iter_mut().zip(units) {
            *source = Source::Kept { line, unit };
        }
    }

    /// Finds the words that a line has kept, also those that have changed places.
    pub(super) fn match_line(&mut self, old: usize, new: usize) {
        for find in [diff::in_order, diff::unique] {
            for (old, new) in find(&self.old.free(old..old + 1), &self.new.free(new..new + 1)) {
                self.keep(old, new);
            }
        }
    }

    /// Works out what the other words of a new line stand in place of. `old_line` is the one that it was.
    pub(super) fn fill_gaps(&mut self, old_line: Option<usize>, new_line: usize) {
        let (line, own) = (self.new.lines[new_line].0.clone(), old_line.map(|line| self.old.lines[line].0.clone()));
        let mut start = line.start;
        while start < line.end {
            let end = (start..line.end).find(|word| self.new.words[*word].twin.is_some()).unwrap_or(line.end);
            let twin = |word: usize| self.new.words.get(word).filter(|_| line.contains(&word))?.twin;
            let (before, after) = (start.checked_sub(1).and_then(twin), twin(end));
            let from = before.map(|word| word + 1).or(own.as_ref().map(|own| own.start));
            let to = after.or(own.as_ref().map(|own| own.end));
            let is_free = |old: &Range<usize>| {
                let words = self.old.words.get(old.clone());
                words.is_some_and(|words| words.iter().all(|it| it.twin.is_none() && it.line == words[0].line))
            };
            match from.zip(to).map(|(from, to)| from..to).filter(is_free) {
                _ if start == end => {}
                Some(old) => self.fill_gap(old, start..end),
                // The text around it has moved, and only a blank can be known.
                None => {
                    let behind = after.and_then(|word| word.checked_sub(1));
                    for (old, new) in [(before.map(|word| word + 1), start), (behind, end - 1)] {
                        old.map(|old| self.keep_if_same(old, new));
                    }
                }
            }
            start = end + 1;
        }
    }

    fn keep_if_same(&mut self, old: usize, new: usize) -> bool {
        let is_same =
            |it: &Word| it.twin.or(self.new.words[new].twin).is_none() && it.digest == self.new.words[new].digest;
        let is_same = self.old.words.get(old).is_some_and(is_same);
        if is_same {
            self.keep(old, new);
        }
        is_same
    }

    fn fill_gap(&mut self, mut old: Range<usize>, mut new: Range<usize>) {
        if old.len() == new.len() {
            for (old, new) in old.zip(new) {
                if !self.keep_if_alike(old, new) {
                    self.replace(old..old + 1, new..new + 1);
                }
            }
            return;
        }
        while !old.is_empty() && !new.is_empty() && self.keep_if_alike(old.start, new.start) {
            (old.start, new.start) = (old.start + 1, new.start + 1);
        }
        while !old.is_empty() && !new.is_empty() && self.keep_if_alike(old.end - 1, new.end - 1) {
            (old.end, new.end) = (old.end - 1, new.end - 1);
        }
        if !old.is_empty() && !new.is_empty() {
            self.replace(old, new);
        }
    }

    /// Matches the letters of a word that was changed, such as `m2` to `m3`, if at least half of them are still there.
    fn keep_if_alike(&mut self, old: usize, new: usize) -> bool {
        let (line, was, is) =
            (self.old.words[old].line, self.old.words[old].units.clone(), self.new.words[new].units.clone());
        let (head, tail) =
            diff::common_ends(&symbols(&self.old.units[was.clone()]), &symbols(&self.new.units[is.clone()]));
        if 2 * (head + tail) < was.len() {
            return false;
        }
        (self.old.words[old].twin, self.new.words[new].twin) = (Some(new), Some(old));
        self.keep_units(line, was.start..was.start + head, is.start);
        self.keep_units(line, was.end - tail..was.end, is.end - tail);
        let units = was.start + head..was.end - tail;
        self.sources[is.start + head..is.end - tail].fill(match units.is_empty() {
            true => Source::Beside { line, unit: was.start + head.saturating_sub(1) },
            false => Source::Replaces { line, units },
        });
        true
    }

    fn replace(&mut self, old: Range<usize>, new: Range<usize>) {
        let units = |text: &Text, words: &Range<usize>| {
            text.words[words.start].units.start..text.words[words.end - 1].units.end
        };
        let source = Source::Replaces { line: self.old.words[old.start].line, units: units(&self.old, &old) };
        self.sources[units(&self.new, &new)].fill(source);
        self.old.words[old].iter_mut().for_each(|word| word.twin = Some(new.start));
    }
}
