//! `--seed`: fills an empty workspace from a backup, a file of commands, or a folder.

mod backup;
mod commands;
mod folder;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use ramie_domain::command::command;
use ramie_domain::schema::{builtin, names};
use ramie_engine::{Engine, LEASE_ROUND, LeaseOn};
use serde_json::json;

pub(super) use self::commands::run_batch;
use super::starter::Starter;
use super::temporary::TemporaryFolder;
use super::{Args, Storage};

const ZIP_SIGNATURE: &[u8] = b"PK";

pub(super) struct Seed {
    path: PathBuf,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Backup,
    Commands,
    Folder,
}

impl Seed {
    pub(super) fn at(path: &Path) -> Result<Self> {
        let find_kind = || {
            if path.is_dir() {
                return std::io::Result::Ok(Kind::Folder);
            }
            // What is read from a pipe is gone.
            if !path.metadata()?.is_file() {
                return Ok(Kind::Commands);
            }
            let mut start = Vec::new();
            File::open(path)?.take(ZIP_SIGNATURE.len() as u64).read_to_end(&mut start)?;
            Ok(if start == ZIP_SIGNATURE { Kind::Backup } else { Kind::Commands })
        };
        let kind = find_kind().with_context(|| format!("could not read the seed {}", path.display()))?;
        Ok(Self { path: path.to_owned(), kind })
    }

    /// A backup is loaded before an engine starts. Returns whether it was.
    pub(super) async fn restore(&self, args: &Args, storage: &Storage) -> Result<bool> {
        Ok(self.kind == Kind::Backup
            && backup::restore(&self.path, args, storage).await.with_context(|| self.failed())?)
    }

    /// Returns whether the workspace was empty, and so was filled.
    pub(super) async fn fill(&self, starter: &Starter<'_>, engine: &Engine) -> Result<bool> {
        // Of several nodes that start at once, one fills it, and the others wait for that.
        let lease = loop {
            match engine.take_lease(LeaseOn::Seed).await? {
                Some(lease) => break lease,
                None => tokio::time::sleep(LEASE_ROUND).await,
            }
        };
        let outcome = self.fill_if_empty(starter, engine).await;
        engine.release_lease(lease).await;
        outcome.with_context(|| self.failed())
    }

    async fn fill_if_empty(&self, starter: &Starter<'_>, engine: &Engine) -> Result<bool> {
        if !is_empty(engine).await? {
            tracing::info!("the workspace is not empty, so --seed is passed over");
            return Ok(false);
        }
        match self.kind {
            Kind::Backup => bail!("a backup needs a new data directory or database, in which no server has run"),
            Kind::Commands => commands::fill(engine, &self.path).await?,
            Kind::Folder => {
                if !starter.args.ephemeral {
                    self.rehearse(starter).await?;
                }
                folder::fill(engine, &self.path).await?;
            }
        }
        let note = engine.write_with((), |transaction, ()| {
            Box::pin(async { Ok(transaction.session().this_copy().note_seeded().await?) })
        });
        note.await?;
        Ok(true)
    }

    /// A folder takes several transactions. A fault in it must not leave a part, which the next start would keep.
    async fn rehearse(&self, starter: &Starter<'_>) -> Result<()> {
        let temporary = TemporaryFolder::new()?;
        let engine = starter.engine(&Storage::temporary(&temporary.join("rehearsal"))?).await?;
        let outcome = folder::fill(&engine, &self.path).await;
        engine.stop().await;
        outcome
    }

    fn failed(&self) -> String {
        format!("the seed {} failed", self.path.display())
    }
}

/// Whether it was never filled, and has no types of its own and no user but the first.
async fn is_empty(engine: &Engine) -> Result<bool> {
    let copy = engine.reader().await?.this_copy().load().await?;
    if copy.is_seeded || copy.is_restored {
        return Ok(false);
    }
    let has_types = engine.current_snapshot().await?.types().any(|it| !builtin::is_built_in_type(&it.name));
    let users = json!({ "query": { "q/from": names::USER, "q/select": [names::ID], "q/limit": 2 } });
    Ok(!has_types && run_batch(engine, vec![command("fibery.entity/query", users)]).await?[1].is_null())
}
