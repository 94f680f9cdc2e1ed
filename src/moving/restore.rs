//! `ramie restore`: loads an archive into an empty store, with no server running.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use ramie_backup::{Archive, Destination};
use ramie_engine::StoreSettings;

use super::archive::{contents, verify, warn_of_missing_files};
use super::resume::pause_notice;
use crate::progress;
use crate::serve::{Storage, StorageArgs};

/// Only tells a database that has fallen silent from one that is busy.
const QUERY_TIMEOUT: Duration = Duration::from_secs(600);

#[derive(clap::Args)]
#[command(after_help = "\
Webhooks' signing secrets, and connectors' addresses and accounts, are sealed with the secret key of the server that \
the backup was taken from. Set RAMIE_SECRET_KEY to it, or copy that server's file secret-key into the data directory. \
All else is restored with any key.")]
pub(crate) struct Args {
    /// An archive from `ramie backup`, or - for standard input
    file: PathBuf,

    #[command(flatten)]
    storage: StorageArgs,

    /// If the secret key is lost: pause webhooks and give them new secrets, and leave out connectors, accounts and syncs
    #[arg(long)]
    without_secrets: bool,

    /// Go on although the archive lacks the bytes of some files, or has them cut
    #[arg(long)]
    accept_lost_files: bool,

    /// Leave this many public ids of each type unused, if the original may have given some since the backup
    #[arg(long, value_name = "N", default_value_t = 0)]
    skip_public_ids: u32,
}

/// A zip file is read from its end, so standard input first goes to a temporary file.
fn open(path: &Path) -> io::Result<File> {
    if path.as_os_str() != "-" {
        return File::open(path);
    }
    let mut file = tempfile::tempfile()?;
    io::copy(&mut io::stdin(), &mut file).map(|_| file)
}

pub(crate) async fn run(args: Args) -> Result<()> {
    let refused = || format!("{} was not restored", args.file.display());
    let file = open(&args.file).with_context(|| format!("could not read {}", args.file.display()))?;
    let mut archive = Archive::open(file).with_context(refused)?;
    verify(&mut archive).with_context(refused)?;

    let Storage { data_dir, database, files } = args.storage.open()?;
    let has_key = data_dir.present_secret_key()?.is_some_and(|key| archive.manifest().was_taken_with(&key));
    let sealed = archive.sealed_things().with_context(refused)?.filter(|_| !has_key);
    if let Some(sealed) = sealed.as_ref().filter(|_| !args.without_secrets) {
        bail!(
            "{}: the secrets of {sealed} need the secret key of the server that the backup was taken from, and this \
             store has another or none. Set RAMIE_SECRET_KEY to that key, or copy that server's file secret-key into \
             {}. If the key is lost, add --without-secrets.",
            refused(),
            data_dir.path().display(),
        );
    }

    let store = StoreSettings { database, replica_url: None, query_timeout: QUERY_TIMEOUT };
    let destination = Destination {
        store,
        files,
        secret_key: data_dir.secret_key()?,
        accepts_lost_files: args.accept_lost_files,
        skipped_public_ids: args.skip_public_ids,
    };
    let bar = progress::bytes(archive.size())?.with_message("restored");
    let restored =
        ramie_backup::restore(&mut archive, &destination, &|bytes| bar.inc(bytes)).await.with_context(refused)?;
    drop(bar);

    println!("Restored {}. Run `ramie serve` with the same storage and secret key.", contents(archive.manifest()));
    if archive.manifest().files > 0 {
        println!("The files are in {}, apart from any of the original's.", restored.files.location());
    }
    if let Some(notice) = pause_notice(restored.paused) {
        println!("{notice}");
    }
    warn_of_missing_files(archive.manifest());
    match sealed {
        Some(_) => eprintln!(
            "The secret key is a new one. Webhooks are paused: rotate each one's secret to learn it, and resume it. \
             Connectors, accounts and syncs are left out, and their databases are now ordinary ones."
        ),
        None if !has_key => eprintln!(
            "The secret key is not the one that the backup was taken with. Nothing in the archive needs that one."
        ),
        None => {}
    }
    Ok(())
}
