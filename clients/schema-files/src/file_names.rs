//! The name of a type's file. It is only for people: a file says itself which type it is.

use std::collections::HashSet;

use ramie_domain::schema::names;

/// For each half of a name. File systems take 255 bytes.
const LONGEST_PART: usize = 80;

#[derive(Default)]
pub(crate) struct FileNames {
    /// In lower case, since many file systems don't tell cases apart.
    taken: HashSet<String>,
}

impl FileNames {
    /// Of types whose names come out alike, the later ones get a number.
    pub(crate) fn next_for(&mut self, type_name: &str) -> String {
        let stem = format!("{}-{}", plain(names::space_of(type_name)), plain(names::title_of(type_name)));
        let (mut name, mut number) = (format!("{stem}.json"), 1);
        while !self.taken.insert(name.to_uppercase().to_lowercase()) {
            number += 1;
            name = format!("{stem}-{number}.json");
        }
        name
    }
}

fn plain(text: &str) -> String {
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let joined = words.join("_");
    match &joined[..joined.floor_char_boundary(LONGEST_PART)] {
        "" => "_".to_owned(),
        kept => kept.to_owned(),
    }
}
