//! The addresses of pages. Those of databases and entities have Fibery's form, `/Space/Type/12`.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use ramie_domain::Result;
use ramie_domain::schema::{EntityType, Schema, names};
use uuid::Uuid;

pub(crate) const SIGN_IN: &str = "/console/sign-in";

/// In place of a space, before a type's id or its whole name. For a name that no path can hold, and for
/// one that is about to change.
pub(crate) const BY_ID: &str = "~";
/// First segments that lead elsewhere, or that a browser would resolve.
const NOT_SPACES: [&str; 5] = ["api", "console", BY_ID, ".", ".."];

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.').remove(b'~');

pub(crate) fn escaped(text: &str) -> impl std::fmt::Display {
    utf8_percent_encode(text, ESCAPED)
}

pub(crate) fn with_query<'a>(path: &str, pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    let pairs: Vec<_> = pairs.into_iter().map(|(key, value)| format!("{}={}", escaped(key), escaped(value))).collect();
    if pairs.is_empty() { path.to_owned() } else { format!("{path}?{}", pairs.join("&")) }
}

pub(crate) fn by_id(database: Uuid) -> String {
    format!("/{BY_ID}/{database}")
}

pub(crate) fn database(schema: &Schema, database: &EntityType) -> String {
    let [space, title] = [database.space(), names::title_of(&database.name)].map(underscored);
    let fits_a_path = !NOT_SPACES.contains(&space.as_str()) && !title.contains('/') && !matches!(&*title, "." | "..");
    if fits_a_path && resolve(schema, &space, &title).is_ok_and(|found| found.key == database.key) {
        format!("/{}/{}", escaped(&space), escaped(&title))
    } else {
        by_id(database.id)
    }
}

/// The address of the database of this name, if the user sees one.
pub(crate) fn database_named(schema: &Schema, name: &str) -> Option<String> {
    schema.find_type(name).map(|found| database(schema, found))
}

/// An underscore stands for a space, unless a database has the name just as it is written.
pub(crate) fn resolve<'a>(schema: &'a Schema, space: &str, title: &str) -> Result<&'a EntityType> {
    let name = format!("{space}/{title}");
    let by_id = || schema.find_type(title).filter(|_| space == BY_ID);
    let loosely = || {
        let name = underscored(&name);
        schema.visible_types().find(|known| known.name.len() == name.len() && underscored(&known.name) == name)
    };
    by_id().or_else(|| schema.find_type(&name)).or_else(loosely).map_or_else(|| schema.type_named(&name), Ok)
}

/// The number in `12` or in `Some-title-12`.
pub(crate) fn public_id(segment: &str) -> Option<&str> {
    segment.rsplit('-').next().filter(|number| !number.is_empty() && number.bytes().all(|byte| byte.is_ascii_digit()))
}

fn underscored(name: &str) -> String {
    name.replace(' ', "_")
}
