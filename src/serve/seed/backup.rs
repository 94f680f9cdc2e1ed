//! A seed that is a backup.

use std::fs::File;
use std::path::Path;

use anyhow::Result;
use ramie_backup::{Archive, Destination, OpenError, RestoreError};

use crate::serve::{Args, Storage};

/// Returns `false` if the storage holds a workspace already.
pub(super) async fn restore(path: &Path, args: &Args, storage: &Storage) -> Result<bool> {
    let mut archive = Archive::open(File::open(path)?)?;
    let destination = Destination {
        store: args.store_settings(storage.database.clone()),
        files: storage.files.clone(),
        secret_key: storage.data_dir.secret_key()?,
        accepts_lost_files: false,
        skipped_public_ids: 0,
    };
    match ramie_backup::restore(&mut archive, &destination, &drop).await {
        Err(RestoreError::Open(OpenError::NotEmpty)) => return Ok(false),
        outcome => outcome?,
    };
    if !archive.manifest().was_taken_with(&destination.secret_key)
        && let Some(sealed) = archive.sealed_things()?
    {
        tracing::warn!(
            "the secrets of {sealed} in the seed need another RAMIE_SECRET_KEY, so webhooks have got new ones, \
             and connectors, accounts and syncs are left out"
        );
    }
    Ok(true)
}
