//! What `backup` and `restore` both check in an archive, and tell of it.

use anyhow::Result;
use indicatif::HumanCount;
use ramie_backup::{Archive, Manifest};

use crate::progress;

pub(super) fn verify(archive: &mut Archive) -> Result<()> {
    let bar = progress::bytes(archive.size())?.with_message("checked");
    Ok(archive.verify(&|bytes| bar.inc(bytes))?)
}

pub(super) fn contents(manifest: &Manifest) -> String {
    let counted = |count, one, many| format!("{} {}", HumanCount(count), if count == 1 { one } else { many });
    let (entities, files) =
        (counted(manifest.entities, "entity", "entities"), counted(manifest.files, "file", "files"));
    format!("{entities} and {files}, as of {}", manifest.taken_at.escape_debug())
}

pub(super) fn warn_of_missing_files(manifest: &Manifest) {
    if let Some(first) = manifest.missing_files.first() {
        eprintln!(
            "Warning: the workspace had no bytes for {} of its files, such as {first}. \
             The archive's manifest.json lists them.",
            manifest.missing_files.len()
        );
    }
}
