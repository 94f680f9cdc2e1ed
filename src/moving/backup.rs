//! `ramie backup`: downloads an archive, and gives it its name only once it has been found whole.

use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use futures_util::TryStreamExt;
use indicatif::HumanBytes;
use ramie_backup::Archive;
use ramie_outbound::Method;
use serde_json::json;

use super::archive::{contents, verify, warn_of_missing_files};
use crate::client::{Client, ServerArgs};
use crate::progress;

/// A download that stalls ends much sooner.
const LONGEST_DOWNLOAD: Duration = Duration::from_secs(7 * 24 * 3600);
const BROKEN_OFF: &str = "the download broke off, and no backup was written; \
                          the server's log tells if it gave up, as it does when a file is missing at --files-url";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The archive to write, a zip file. One that is there is replaced once the new one is whole
    file: PathBuf,

    /// First give up the files whose bytes the server's storage has lost, so that no backup fails for them again
    #[arg(long)]
    accept_lost_files: bool,

    #[command(flatten)]
    server: ServerArgs,
}

pub(crate) async fn run(args: Args) -> Result<()> {
    let (client, path) = (args.server.connect()?, &args.file);
    let unwritable = || format!("could not write {}", path.display());
    ensure!(!path.exists() || path.is_file(), "{} is not a plain file", path.display());
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let partial = tempfile::Builder::new()
        .prefix(".ramie-backup-")
        .suffix(".part")
        .tempfile_in(folder)
        .with_context(unwritable)?;

    if args.accept_lost_files {
        let accepted = client.post("/api/backup/accept-lost-files", &json!({})).await?;
        for secret in accepted["secrets"].as_array().into_iter().flatten() {
            eprintln!("Gave up the bytes of the file {secret}.");
        }
    }
    let mut archive = tokio::select! {
        archive = download(&client, partial.as_file()) => archive?,
        Ok(()) = tokio::signal::ctrl_c() => bail!("interrupted; no backup was written"),
    };
    let file = partial.persist(path).map_err(|failure| failure.error).with_context(unwritable)?;
    if cfg!(unix) {
        File::open(folder)?.sync_all()?;
    }

    let (sealed, manifest) = (archive.sealed_things()?, archive.manifest());
    println!("Wrote {} ({}): {}.", path.display(), HumanBytes(file.metadata()?.len()), contents(manifest));
    warn_of_missing_files(manifest);
    if let Some(sealed) = sealed {
        eprintln!(
            "The secrets of {sealed} are sealed with the server's secret key, which is not in the archive. \
             Keep RAMIE_SECRET_KEY, or the file secret-key in the server's data directory, as well."
        );
    }
    Ok(())
}

async fn download(client: &Client, mut file: &File) -> Result<Archive> {
    let bar = progress::bytes_so_far()?;
    let request = client.request(Method::GET, "/api/backup")?.timeout(LONGEST_DOWNLOAD);
    let mut chunks = client.send(request).await?.stream(u64::MAX)?;
    while let Some(chunk) = chunks.try_next().await.context(BROKEN_OFF)? {
        file.write_all(&chunk).context("could not write the archive")?;
        bar.inc(chunk.len() as u64);
    }
    file.sync_all()?;
    drop(bar);

    let file = file.try_clone()?;
    let check = move || {
        let mut archive = Archive::open(file)?;
        verify(&mut archive).map(|()| archive)
    };
    tokio::task::spawn_blocking(check).await?.context("the download is not whole, and no backup was written")
}
