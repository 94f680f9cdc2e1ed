//! The files that a document shows or links to.

use std::collections::BTreeSet;

use uuid::Uuid;
use uuid::fmt::Hyphenated;

use super::Document;
use crate::limits;
use crate::value::parse_uuid;

const FILE_PATH: &str = "/api/files/";

/// The secrets in the files' addresses, which are spelt alike in every syntax.
pub fn embedded_files(document: &Document) -> BTreeSet<Uuid> {
    let addresses = document.sources().flat_map(|(_, source)| source.split(FILE_PATH).skip(1));
    addresses.filter_map(|rest| parse_uuid(rest.get(..Hyphenated::LENGTH)?)).take(limits::EMBEDDED_FILES).collect()
}
