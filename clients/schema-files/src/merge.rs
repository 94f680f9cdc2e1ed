//! Merges the server's changes since the base into the files. Where both have changed one value, the server's stands.

use anyhow::Result;
use ramie_domain::{Json, JsonObject};
use serde::Deserialize;
use serde_json::json;

use crate::definition::{TypeFile, quoted};

/// The keys of a type whose entries have ids.
const LISTS: [&str; 2] = ["fields", "options"];

/// Also returns a note on each edit that gave way.
pub(crate) fn merge(base: &[TypeFile], ours: &[TypeFile], theirs: &[TypeFile]) -> Result<(Vec<TypeFile>, Vec<String>)> {
    let ([base, ours, theirs], mut notes) = ([base, ours, theirs].map(as_tree), Vec::new());
    let merged = merge_values([Some(&base), Some(&ours), Some(&theirs)], "", &mut notes).unwrap_or_default();
    let read = |mut file: Json| {
        LISTS.iter().for_each(|list| file[list] = entries(file[list].take()).into());
        Ok(TypeFile::deserialize(file)?.normalised())
    };
    Ok((entries(merged).into_iter().map(read).collect::<Result<_>>()?, notes))
}

/// Lists become objects whose keys are ids, so that entries meet their own earlier versions.
fn as_tree(types: &[TypeFile]) -> Json {
    let by_id =
        |entries: Vec<Json>| -> Json { entries.into_iter().map(|entry| (entry["id"].to_string(), entry)).collect() };
    let tree = |file| {
        let mut file = json!(file);
        for list in LISTS {
            file[list] = by_id(file[list].as_array_mut().map(std::mem::take).unwrap_or_default());
        }
        file
    };
    by_id(types.iter().map(tree).collect())
}

fn entries(by_id: Json) -> Vec<Json> {
    match by_id {
        Json::Object(by_id) => by_id.into_values().collect(),
        _ => Vec::new(),
    }
}

/// `None` is a value that is absent.
fn merge_values([base, ours, theirs]: [Option<&Json>; 3], place: &str, notes: &mut Vec<String>) -> Option<Json> {
    match (ours, theirs) {
        _ if ours == base || ours == theirs => theirs.cloned(),
        (Some(Json::Object(ours)), Some(Json::Object(theirs))) => {
            let mut merged = JsonObject::new();
            for key in theirs.keys().chain(ours.keys().filter(|key| !theirs.contains_key(*key))) {
                let versions = [base.and_then(|base| base.get(key)), ours.get(key), theirs.get(key)];
                let name = versions.iter().rev().flatten().find_map(|entry| entry["name"].as_str()).unwrap_or(key);
                let inner = merge_values(versions, &format!("{place} {}", quoted(name)), notes);
                merged.extend(inner.map(|value| (key.clone(), value)));
            }
            Some(merged.into())
        }
        _ if theirs == base => ours.cloned(),
        _ => {
            let [own, other] = [ours, theirs].map(|value| value.map_or_else(|| "nothing".to_owned(), Json::to_string));
            notes.push(format!("The server has changed{place} too: it has {other}, and your edit was {own}."));
            theirs.cloned()
        }
    }
}
