//! Works out which stored line each edited line was, and which of their words are the same.

use std::collections::BTreeMap;
use std::ops::Range;

use super::diff::{self, Item};
use super::outline::{Elements, Line, Tag};
use super::units::digest_of_line;
use super::words::{Text, Words};
use crate::Error;
use crate::role::NodeKind;

/// So many words in a row are the same passage wherever they turn up. Fewer may be chance.
const PASSAGE_WORDS: usize = 3;

/// The stored line that an edited one comes from.
#[derive(Debug, Clone, Copy)]
pub(super) struct Partner {
    pub old: usize,
    /// Whether it goes on as that line. Of the parts of a line that was split, only one does.
    pub is_heir: bool,
    pub is_moved: bool,
    pub is_unchanged: bool,
}

pub(super) struct Alignment {
    /// For each edited line.
    pub partners: Vec<Option<Partner>>,
    pub words: Words,
    /// Whether any edited line has much of its text from a stored one.
    pub keeps_text: bool,
    /// For each stored line.
    has_heir: Vec<bool>,
}

/// The stored and the edited lines between two that are unchanged.
type Hunk = (Range<usize>, Range<usize>);

/// Of each stored line, and of each edited one.
type Weights = (Vec<usize>, Vec<usize>);

impl Alignment {
    pub(super) fn of<T: Tag>(elements: &Elements<T>, old: &[&Line], new: &[&Line]) -> Result<Self, Error> {
        let (mut partners, mut has_heir) = (vec![None; new.len()], vec![false; old.len()]);
        let [mut old_lines, mut new_lines] = [old, new].map(|lines| -> Vec<Item> {
            let digests = lines.iter().map(|line| digest_of_line(elements, line));
            digests.enumerate().filter_map(|(index, digest)| Some((index, digest?))).collect()
        });
        let in_place = diff::in_order(&old_lines, &new_lines);
        for is_moved in [false, true] {
            for (old, new) in if is_moved { diff::unique(&old_lines, &new_lines) } else { in_place.clone() } {
                has_heir[old] = true;
                partners[new] = Some(Partner { old, is_heir: true, is_moved, is_unchanged: true });
            }
            old_lines.retain(|(line, _)| !has_heir[*line]);
            new_lines.retain(|(line, _)| partners[*line].is_none());
        }

        let words = Words::new(
            Text::of(elements, old, |line| !has_heir[line])?,
            Text::of(elements, new, |line| partners[line].is_none())?,
        );
        let mut alignment = Self { partners, words, keeps_text: false, has_heir };
        alignment.match_changed_lines(&hunks(&in_place, (old.len(), new.len())), |one, other| {
            let is_text = |line: &Line| matches!(line.role, NodeKind::Paragraph | NodeKind::Heading(_));
            let (one, other, depth) = (old[one], new[other], |line: &Line| elements.shown(&line.containers).len());
            depth(one) == depth(other) && (one.role.is_like(&other.role) || (is_text(one) && is_text(other)))
        });
        Ok(alignment)
    }

    fn match_changed_lines(&mut self, hunks: &[Hunk], can_become: impl Fn(usize, usize) -> bool) {
        let weights = (self.words.old.weights(), self.words.new.weights());
        for (old, new) in hunks {
            let matches = diff::in_order(&self.words.old.free(old.clone()), &self.words.new.free(new.clone()));
            let paired = self.pair_by_words(&matches, &weights, false);
            // An heir is compared with its line alone, so that it takes no word from a neighbour that began alike.
            for (old, new) in matches {
                let lines = (self.words.old.words[old].line, self.words.new.words[new].line);
                if self.partners[lines.1].is_some_and(|partner| partner.old == lines.0 && !partner.is_heir) {
                    self.words.keep(old, new);
                }
            }
            paired.into_iter().for_each(|(old, new)| self.words.match_line(old, new));
        }

        for find in [diff::in_order, diff::unique] {
            let Words { old, new, .. } = &self.words;
            let moved = self.moved(&find(&old.free(0..old.lines.len()), &new.free(0..new.lines.len())), &weights);
            moved.iter().for_each(|(old, new)| self.words.keep(*old, *new));
            for (old, new) in self.pair_by_words(&moved, &weights, true) {
                self.words.match_line(old, new);
            }
        }
        self.keeps_text = self.partners.iter().any(Option::is_some);

        hunks.iter().for_each(|hunk| self.pair_by_place(hunk, &can_become));
        for (line, partner) in self.partners.iter().enumerate() {
            self.words.fill_gaps(partner.filter(|partner| partner.is_heir).map(|partner| partner.old), line);
        }
    }

    /// The pairs of lines that share at least a third of the shorter one, with how much they share.
    fn related(&self, matches: &[(usize, usize)], weights: &Weights) -> BTreeMap<(usize, usize), usize> {
        let mut shared = BTreeMap::<_, usize>::new();
        for (old, new) in matches {
            let (old, new) = (&self.words.old.words[*old], &self.words.new.words[*new]);
            *shared.entry((old.line, new.line)).or_default() += old.units.len();
        }
        shared.retain(|(old, new), weight| 3 * *weight >= weights.0[*old].min(weights.1[*new]));
        shared
    }

    /// Gives each line the related one that it shares most with. Returns the new heirs.
    fn pair_by_words(&mut self, matches: &[(usize, usize)], weights: &Weights, is_moved: bool) -> Vec<(usize, usize)> {
        let (mut related, mut heirs) = (Vec::from_iter(self.related(matches, weights)), Vec::new());
        related.sort_by_key(|(_, weight)| std::cmp::Reverse(*weight));
        for ((old, new), _) in related {
            if self.partners[new].is_none() {
                let is_heir = !std::mem::replace(&mut self.has_heir[old], true);
                self.partners[new] = Some(Partner { old, is_heir, is_moved, is_unchanged: false });
                heirs.extend(is_heir.then_some((old, new)));
            }
        }
        heirs
    }

    /// Of words that are alike in different lines, those that are no chance: in a passage, or in related lines.
    fn moved(&self, matches: &[(usize, usize)], weights: &Weights) -> Vec<(usize, usize)> {
        let (Words { old, new, .. }, related) = (&self.words, self.related(matches, weights));
        let is_moved = |passage: &&[(usize, usize)]| {
            let lines = (old.words[passage[0].0].line, new.words[passage[0].1].line);
            passage.len() >= PASSAGE_WORDS || related.contains_key(&lines)
        };
        let passages = matches.chunk_by(|one, next| old.are_adjacent(one.0, next.0) && new.are_adjacent(one.1, next.1));
        passages.filter(is_moved).flatten().copied().collect()
    }

    /// A line that has no word of any stored one was typed over the one in whose place it stands.
    fn pair_by_place(&mut self, (old, new): &Hunk, can_become: impl Fn(usize, usize) -> bool) {
        let mut next = old.start;
        for line in new.clone() {
            match self.partners[line] {
                Some(partner) if !partner.is_moved => next = next.max(partner.old + 1),
                None if next < old.end && !self.has_heir[next] && can_become(next, line) => {
                    self.has_heir[next] = true;
                    self.partners[line] =
                        Some(Partner { old: next, is_heir: true, is_moved: false, is_unchanged: false });
                    self.words.match_line(next, line);
                    next += 1;
                }
                _ => {}
            }
        }
    }
}

fn hunks(in_place: &[(usize, usize)], ends: (usize, usize)) -> Vec<Hunk> {
    let starts = std::iter::once((0, 0)).chain(in_place.iter().map(|(old, new)| (old + 1, new + 1)));
    let hunks = starts.zip(in_place.iter().chain([&ends])).map(|(start, end)| (start.0..end.0, start.1..end.1));
    hunks.filter(|(old, new)| !old.is_empty() && !new.is_empty()).collect()
}
