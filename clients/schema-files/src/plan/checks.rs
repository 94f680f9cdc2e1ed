//! What a push refuses to do.

use anyhow::{Result, ensure};

use crate::definition::{TypeFile, find, quoted};

/// A type that has changed on the server is a conflict, unless its file says the same or the push leaves it alone.
pub(super) fn refuse_conflicts(ours: &[TypeFile], base: &[TypeFile], theirs: &[TypeFile], prunes: bool) -> Result<()> {
    let mut conflicts = Vec::new();
    for present in theirs {
        let is_at_stake = find(ours, present.id).map_or(prunes, |file| !file.defines_the_same_as(present));
        let fault = match find(base, present.id) {
            None if present.needs_file() => "is on the server, and has not been pulled from there",
            Some(earlier) if !earlier.defines_the_same_as(present) => "has changed on the server since the pull",
            _ => continue,
        };
        conflicts.extend(is_at_stake.then(|| format!("\n  {} {fault}", quoted(&present.name))));
    }
    let deleted = ours.iter().filter(|file| find(base, file.id).is_some() && find(theirs, file.id).is_none());
    conflicts.extend(deleted.map(|file| format!("\n  {} has been deleted on the server", quoted(&file.name))));
    ensure!(
        conflicts.is_empty(),
        "nothing was pushed, because of a conflict:{}\n\
         Pull to merge the server's changes into the files, or push with --force to overwrite them.",
        conflicts.concat()
    );
    Ok(())
}
