//! How far a clone has come, in a file that lasts until it has ended.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::losses::Losses;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Checkpoint {
    #[serde(skip)]
    path: PathBuf,
    /// By sweep and type.
    pub(crate) cursors: BTreeMap<String, Cursor>,
    /// The types with entities that can't have their public id, and wait for the others to have taken theirs.
    pub(crate) with_latecomers: BTreeSet<String>,
    pub(crate) losses: Losses,
    /// What differs from the source because it was changed here.
    #[serde(default)]
    pub(crate) kept: Losses,
    /// By the target's type, the source's entities that were deleted here.
    #[serde(default)]
    pub(crate) deleted: BTreeMap<String, BTreeSet<Uuid>>,
}

#[derive(Default, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Cursor {
    pub(crate) last_id: Option<Uuid>,
    pub(crate) seen: u64,
    pub(crate) is_at_end: bool,
}

impl Checkpoint {
    /// The one in `folder` for these two workspaces, or else a new one.
    pub(crate) fn open(folder: &Path, source: Uuid, target: Uuid) -> Result<Self> {
        let path = folder.join(format!("ramie-clone-{}.json", Uuid::new_v5(&target, source.as_bytes()).simple()));
        let stored: Self = match std::fs::read(&path) {
            Err(cause) if cause.kind() == ErrorKind::NotFound => Self::default(),
            bytes => serde_json::from_slice(&bytes.with_context(|| format!("could not read {}", path.display()))?)
                .with_context(|| format!("{} is damaged; remove it to start over", path.display()))?,
        };
        let checkpoint = Self { path, ..stored };
        checkpoint.save().map(|()| checkpoint)
    }

    pub(crate) fn is_deleted(&self, type_name: &str, id: Uuid) -> bool {
        self.deleted.get(type_name).is_some_and(|deleted| deleted.contains(&id))
    }

    pub(crate) fn save(&self) -> Result<()> {
        let write = || -> Result<()> {
            let mut file = tempfile::NamedTempFile::new_in(self.path.parent().unwrap_or(Path::new(".")))?;
            file.write_all(&serde_json::to_vec(self)?)?;
            file.persist(&self.path).map(drop).map_err(|failure| failure.error.into())
        };
        write()
            .with_context(|| format!("could not write {}; name another folder with --state-dir", self.path.display()))
    }

    pub(crate) fn remove(&self) -> Result<()> {
        std::fs::remove_file(&self.path).with_context(|| format!("could not remove {}", self.path.display()))
    }
}
