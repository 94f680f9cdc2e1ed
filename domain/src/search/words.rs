//! Splits text into words, without case or accents.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

/// A longer word is known by its beginning.
const LONGEST_WORD_BYTES: usize = 64;

/// Each word, with the place in `text` at which it begins.
pub(super) fn words(text: &str) -> impl Iterator<Item = (usize, String)> {
    let mut characters = text.char_indices().peekable();
    std::iter::from_fn(move || {
        let (start, first) = characters.find(|(_, character)| character.is_alphanumeric())?;
        let mut word = String::new();
        fold(first, &mut word);
        let goes_on = |next: char| (next.is_alphanumeric() || is_combining_mark(next)) && !stands_alone(next);
        while let Some((_, next)) = characters.next_if(|(_, next)| !stands_alone(first) && goes_on(*next)) {
            if word.len() < LONGEST_WORD_BYTES {
                fold(next, &mut word);
            }
        }
        Some((start, word))
    })
    .filter(|(_, word)| !word.is_empty())
}

/// Scripts that are written without spaces are matched character by character.
fn stands_alone(character: char) -> bool {
    matches!(
        character,
        '\u{0E00}'..='\u{0EFF}' | '\u{3040}'..='\u{9FFF}' | '\u{F900}'..='\u{FAFF}' | '\u{20000}'..='\u{3FFFF}',
    )
}

fn fold(character: char, word: &mut String) {
    if character.is_ascii() {
        return word.push(character.to_ascii_lowercase());
    }
    decompose_compatible(character, |part| {
        for lower in part.to_lowercase().filter(|lower| lower.is_alphanumeric() && !is_combining_mark(*lower)) {
            // Unicode has no decomposition for these.
            match lower {
                'ß' => word.push_str("ss"),
                'æ' => word.push_str("ae"),
                'œ' => word.push_str("oe"),
                'đ' => word.push('d'),
                'ħ' => word.push('h'),
                'ı' => word.push('i'),
                'ł' => word.push('l'),
                'ø' => word.push('o'),
                'ς' => word.push('σ'),
                other => word.push(other),
            }
        }
    });
}
