//! `ramie backup`: downloads an archive, and hands it over only once it has been found whole.

use std::fs::File;
use std::io::{self, IsTerminal, Seek, Write};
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
    /// The zip file to write, or - for standard output. A file that is there is replaced once the new one is whole
    file: PathBuf,

    /// First give up the files whose bytes the server's storage has lost, so that no backup fails for them again
    #[arg(long)]
    accept_lost_files: bool,

    #[command(flatten)]
    server: ServerArgs,
}

pub(crate) async fn run(args: Args) -> Result<()> {
    let (client, accepts_lost_files) = (args.server.connect()?, args.accept_lost_files);
    let mut archive = if args.file.as_os_str() == "-" {
        to_standard_output(&client, accepts_lost_files).await?
    } else {
        to_file(&client, accepts_lost_files, &args.file).await?
    };
    warn_of_missing_files(archive.manifest());
    if let Some(sealed) = archive.sealed_things()? {
        eprintln!(
            "The secrets of {sealed} are sealed with the server's secret key, which is not in the archive. \
             Keep RAMIE_SECRET_KEY, or the file secret-key in the server's data directory, as well."
        );
    }
    Ok(())
}

async fn to_standard_output(client: &Client, accepts_lost_files: bool) -> Result<Archive> {
    ensure!(!io::stdout().is_terminal(), "an archive is not for a terminal: redirect the output, or name a file");
    let mut file = tempfile::tempfile().context("could not make a temporary file; set TMPDIR")?;
    let archive = take(client, accepts_lost_files, &file).await?;
    file.rewind()?;
    let copied = io::copy(&mut file, &mut io::stdout()).and_then(|length| io::stdout().flush().map(|()| length));
    let length = copied.context("could not write to standard output")?;
    eprintln!("Wrote {}: {}.", HumanBytes(length), contents(archive.manifest()));
    Ok(archive)
}

async fn to_file(client: &Client, accepts_lost_files: bool, path: &Path) -> Result<Archive> {
    let unwritable = || format!("could not write {}", path.display());
    ensure!(!path.exists() || path.is_file(), "{} is not a plain file", path.display());
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let partial = tempfile::Builder::new()
        .prefix(".ramie-backup-")
        .suffix(".part")
        .tempfile_in(folder)
        .with_context(unwritable)?;

    let archive = tokio::select! {
        archive = take(client, accepts_lost_files, partial.as_file()) => archive?,
        Ok(()) = tokio::signal::ctrl_c() => bail!("interrupted; no backup was written"),
    };
    let file = partial.persist(path).map_err(|failure| failure.error).with_context(unwritable)?;
    if cfg!(unix) {
        File::open(folder)?.sync_all()?;
    }
    println!("Wrote {} ({}): {}.", path.display(), HumanBytes(file.metadata()?.len()), contents(archive.manifest()));
    Ok(archive)
}

async fn take(client: &Client, accepts_lost_files: bool, file: &File) -> Result<Archive> {
    if accepts_lost_files {
        let accepted = client.post("/api/backup/accept-lost-files", &json!({})).await?;
        for secret in accepted["secrets"].as_array().into_iter().flatten() {
            eprintln!("Gave up the bytes of the file {secret}.");
        }
    }
    download(client, file).await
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
