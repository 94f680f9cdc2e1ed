//! A relation's value that is one text, and may hold several keys: `["a","b"]`, `a;b`, `a, b` or `|a|b|`.
//!
//! Such a text may as well be one key, so it is taken apart only while no target answers to the whole of it.

use serde_json::Value;

use crate::scalar;

/// A text comes apart into a list, and then each of the list's keys may lose its bars.
const DEPTH: usize = 2;

/// The keys in a text, which `depth` earlier splits have left. A relation to one takes the first.
pub(crate) fn parts(text: &str, depth: usize, is_to_many: bool) -> Vec<String> {
    let between = |text: &str, separator| text.split(separator).map(|key| key.trim().to_owned()).collect();
    let text = text.trim();
    let barred = text.strip_prefix('|').and_then(|rest| rest.strip_suffix('|'));
    let array = text.starts_with('[').then(|| serde_json::from_str::<Vec<Value>>(text).ok()).flatten();
    let mut keys: Vec<String> = match (depth, array, barred) {
        (0, Some(keys), _) => keys.iter().map(|key| scalar::text(key).into_owned()).collect(),
        (0, ..) if text.contains(';') => between(text, ';'),
        // Where only one key is expected, a comma is more likely part of a name.
        (0, ..) if is_to_many && text.contains(',') => between(text, ','),
        (..DEPTH, _, Some(keys)) => between(keys, '|'),
        _ => Vec::new(),
    };
    keys.retain(|key| !key.is_empty() && !key.contains('\0') && key.len() <= crate::limits::KEY_BYTES);
    keys.truncate(if is_to_many { usize::MAX } else { 1 });
    keys
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_text_comes_apart_by_one_separator() {
        for (text, keys) in [
            ("a", ""),
            ("a|b", ""),
            (" a ;b;; ", "a+b"),
            ("Lund, Eva;Roy, Al", "Lund, Eva+Roy, Al"),
            ("a, b", "a+b"),
            (r#"["a;b", 7, null, "\u0000"]"#, "a;b+7"),
            ("|7|", "7"),
            ("|7||8|", "7+8"),
            ("|7|;|8|", "|7|+|8|"),
        ] {
            assert_eq!(parts(text, 0, true).join("+"), keys, "{text}");
        }
    }

    #[test]
    fn a_lists_key_loses_only_its_bars() {
        assert_eq!(parts("|7|", 1, true), ["7"]);
        assert_eq!(parts("Lund, Eva", 1, true), [""; 0]);
    }

    #[test]
    fn a_relation_to_one_takes_the_first_key_and_keeps_commas() {
        assert_eq!(parts("a;b", 0, false), ["a"]);
        assert_eq!(parts("Lund, Eva", 0, false), [""; 0]);
    }
}
