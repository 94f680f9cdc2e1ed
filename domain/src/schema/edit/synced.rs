//! Keeps users from loosening a sync's hold on its types and fields, and from faking one.

use std::collections::HashMap;

use crate::schema::{Catalog, meta};
use crate::{Error, JsonObject, Result, code};

/// The keys by which a sync finds what is its own.
const MARKS: &[&str] = &[meta::SYNC, meta::SOURCE];

/// The rules that would let others write a synced field, or make the source's values fail.
const RULES: &[&str] =
    &[meta::READONLY, meta::REQUIRED, meta::DEFAULT_VALUE, meta::UNIQUE, meta::UNIQUE_IGNORING_CASE, meta::COMPONENT];

pub(super) fn check(before: &Catalog, after: &Catalog) -> Result<()> {
    let earlier: HashMap<i32, &JsonObject> = metas(before, after).map(|(key, _, meta)| (key, meta)).collect();
    for (key, name, meta) in metas(after, before) {
        let rules = if meta.contains_key(meta::SYNC) { RULES } else { &[] };
        let has_changed = |entry: &&&str| meta.get(**entry) != earlier.get(&key).and_then(|meta| meta.get(**entry));
        if let Some(entry) = MARKS.iter().chain(rules).find(has_changed) {
            return Err(Error::new(code::META_INVALID, format!("Only a sync may set \"{entry}\" of \"{name}\"."))
                .with_hint("Deleting a sync frees its databases for ordinary use."));
        }
    }
    Ok(())
}

/// Of each type that differs from `other`'s, and of its fields.
fn metas<'a>(catalog: &'a Catalog, other: &Catalog) -> impl Iterator<Item = (i32, &'a str, &'a JsonObject)> {
    catalog.defs_unlike(other).flat_map(|def| {
        let fields = def.fields.iter().map(|field| (field.key.0, field.name.as_str(), &field.meta));
        std::iter::once((def.key.0, def.name.as_str(), &def.meta)).chain(fields)
    })
}
