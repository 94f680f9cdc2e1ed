//! `--ephemeral`. The workspace as it started is kept aside, and an engine serves a copy of it. A reset starts another
//! engine on another copy, so no cache, queue or running request can carry anything over.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result};
use ramie_api::Workspace;
use ramie_domain::{Error, code};
use ramie_engine::Engine;
use tokio::sync::{mpsc, oneshot, watch};
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

use super::data_dir::FILES_FOLDER;
use super::starter::Starter;
use super::temporary::TemporaryFolder;
use super::{Storage, StorageArgs};

pub(super) struct Ephemeral {
    folder: TemporaryFolder,
    copies: u64,
    /// The engines that a reset has replaced, until they have stopped.
    retiring: TaskTracker,
}

impl Ephemeral {
    pub(super) fn new(storage: &StorageArgs) -> Result<Self> {
        storage.refuse_shared()?;
        Ok(Self { folder: TemporaryFolder::new()?, copies: 0, retiring: TaskTracker::new() })
    }

    pub(super) fn original(&self) -> PathBuf {
        self.folder.join("original")
    }

    /// Takes the engine that has filled the original, and gives the first copy.
    pub(super) async fn begin(&mut self, starter: &Starter<'_>, engine: Engine) -> Result<Workspace> {
        // Or a search would miss the seed for a moment after each reset.
        engine.complete_indexes().await?;
        // That stores the built-in sources, which each copy would otherwise do.
        starter.workspace(engine.clone()).await?;
        engine.stop().await;
        self.start_copy(starter).await
    }

    /// Takes resets in turn until `stop`, which cuts none short.
    pub(super) async fn keep_resetting(
        &mut self,
        starter: &Starter<'_>,
        served: &watch::Sender<Workspace>,
        mut wanted: mpsc::Receiver<oneshot::Sender<Result<(), Error>>>,
        stop: &CancellationToken,
    ) {
        while let Some(answer) = stop.run_until_cancelled(wanted.recv()).await.flatten() {
            let _ = answer.send(self.reset(starter, served).await);
        }
        drop(wanted);
        self.retiring.close();
        self.retiring.wait().await;
    }

    /// If it fails, the workspace stays as it is.
    async fn reset(&mut self, starter: &Starter<'_>, served: &watch::Sender<Workspace>) -> Result<(), Error> {
        let fresh = self
            .start_copy(starter)
            .await
            .map_err(|cause| Error::new(code::STORAGE_AWAY, format!("The workspace was not reset: {cause:#}.")))?;
        let Workspace { engine, .. } = served.send_replace(fresh);
        engine.begin_stop();
        self.retiring.spawn(async move {
            engine.stop().await;
            // What is left goes with the temporary folder.
            let _ = tokio::fs::remove_dir_all(&engine.settings().scratch_dir).await;
        });
        Ok(())
    }

    async fn start_copy(&mut self, starter: &Starter<'_>) -> Result<Workspace> {
        self.copies += 1;
        let path = self.folder.join(&format!("copy-{}", self.copies));
        let start = async {
            let (original, copy) = (self.original(), path.clone());
            let copied = tokio::task::spawn_blocking(move || copy_folder(&original, &copy, false)).await?;
            copied.context("could not copy it within the temporary folder")?;
            let engine = starter.engine(&Storage::temporary(&path)?).await?;
            engine.start_upkeep();
            starter.workspace(engine).await
        };
        start.await.inspect_err(|_| drop(fs::remove_dir_all(&path)))
    }
}

/// A stored file is never changed in place, so the copies can share its bytes.
fn copy_folder(from: &Path, to: &Path, holds_files: bool) -> io::Result<()> {
    fs::create_dir(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (from, to) = (entry.path(), to.join(entry.file_name()));
        if entry.file_type()?.is_dir() {
            copy_folder(&from, &to, holds_files || entry.file_name() == FILES_FOLDER)?;
        } else if !holds_files || fs::hard_link(&from, &to).is_err() {
            fs::copy(from, to)?;
        }
    }
    Ok(())
}
