//! Gives out names that nothing else has.

use std::collections::HashSet;

use ramie_domain::wording::printable;

use crate::limits;

/// The names in use among the types, or among one type's fields.
#[derive(Default)]
pub(super) struct Names(HashSet<String>);

impl Names {
    /// `<space>/<wanted>`, or that with ` 2`, ` 3` and so on if it is taken.
    pub(super) fn claim(&mut self, space: &str, wanted: &str) -> String {
        let wanted = printable(wanted.trim());
        let wanted = Some(wanted[..wanted.floor_char_boundary(limits::NAME_BYTES)].trim())
            .filter(|wanted| !wanted.is_empty())
            .unwrap_or("Unnamed");
        self.claim_exactly(&format!("{space}/{wanted}"))
    }

    pub(super) fn claim_exactly(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        let mut number = 1;
        while !self.0.insert(name.clone()) {
            number += 1;
            name = format!("{wanted} {number}");
        }
        name
    }
}

impl<'a> FromIterator<&'a str> for Names {
    fn from_iter<I: IntoIterator<Item = &'a str>>(taken: I) -> Self {
        Self(taken.into_iter().map(str::to_owned).collect())
    }
}
