//! GraphQL names for whatever users call their databases and fields.

use std::collections::HashSet;

use deunicode::{deunicode, deunicode_char};
use heck::{ToLowerCamelCase, ToUpperCamelCase};
use ramie_domain::wording;

/// Such as `dueDate` for `Due Date`.
pub(crate) fn camel(text: &str) -> String {
    identifier(words(text).to_lower_camel_case())
}

/// Such as `DueDate`.
pub(super) fn pascal(text: &str) -> String {
    identifier(words(text).to_upper_camel_case())
}

/// A name as it goes on from a verb: `DueDate` for `dueDate`.
pub(super) fn capitalised(name: &str) -> String {
    wording::capitalised(name.trim_start_matches('_'))
}

pub(super) fn plural(title: &str) -> String {
    pluralizer::pluralize(title, 2, false)
}

/// The plural of a title as it is spelt in ASCII, since only English words have rules.
pub(super) fn camel_plural(title: &str) -> String {
    camel(&plural(words(title).trim()))
}

/// Transliterates letters and digits, and takes all else for a gap between words. So is the end of a number.
fn words(text: &str) -> String {
    let mut words = String::new();
    for character in text.chars() {
        let ascii = deunicode_char(character).unwrap_or(" ");
        if words.ends_with(|last: char| last.is_ascii_digit()) && character.is_alphabetic() {
            words.push(' ');
        }
        if character.is_alphanumeric() {
            words.extend(ascii.chars().filter(|part| part.is_ascii_alphanumeric() || *part == ' '));
        } else if !matches!(ascii, "" | "'") {
            words.push(' ');
        }
    }
    // A name of nothing but symbols goes by theirs.
    if words.trim().is_empty() { deunicode(text) } else { words }
}

fn identifier(name: String) -> String {
    match name.chars().next() {
        None => "unnamed".to_owned(),
        Some(first) if first.is_ascii_digit() => format!("_{name}"),
        Some(_) => name,
    }
}

/// Names that must differ.
#[derive(Default)]
pub(super) struct Namespace(HashSet<String>);

impl Namespace {
    pub(super) fn reserving(names: impl IntoIterator<Item = &'static str>) -> Self {
        Self(names.into_iter().map(str::to_owned).collect())
    }

    /// Takes a name with each of `endings`. If one is taken, the name gets the `key` of its type or field, which no
    /// other has and which never changes. A plain name has no underscore inside, so that is never taken.
    pub(super) fn claim(&mut self, mut name: String, endings: &[&str], key: i32) -> String {
        if endings.iter().any(|ending| self.0.contains(&format!("{name}{ending}"))) {
            name = format!("{name}_{key}");
        }
        self.0.extend(endings.iter().map(|ending| format!("{name}{ending}")));
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_gives_a_name() {
        let cases = [
            ("public-id", "publicId"),
            ("active?", "active"),
            ("Owner's URL", "ownersUrl"),
            ("Größe", "grosse"),
            ("re\u{301}sume\u{301}", "resume"),
            ("Срок сдачи", "srokSdachi"),
            ("🌱 Seed", "seed"),
            ("🌱", "seedling"),
            ("3d print", "_3DPrint"),
            ("__proto__", "proto"),
            ("???", "unnamed"),
        ];
        for (text, name) in cases {
            assert_eq!(camel(text), name);
        }
    }

    #[test]
    fn plurals_follow_english() {
        let plurals = ["Person", "User Story", "Status", "Notes", "Sheep"].map(camel_plural);
        assert_eq!(plurals, ["people", "userStories", "statuses", "notes", "sheep"]);
    }
}
