//! The one hidden file that has the base of each workspace that the folder has been pulled from or pushed to.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use uuid::Uuid;

use crate::definition::TypeFile;
use crate::write::write_json;

const FILE: &str = ".pulled";
/// The first version kept a file for each workspace, named by this and the workspace's id.
const EARLIER_FILES: &str = ".pulled-from-";

#[derive(Serialize, Deserialize)]
struct Base {
    workspace: Uuid,
    types: Vec<TypeFile>,
}

pub(crate) struct Bases {
    path: PathBuf,
    /// None is ever dropped: nothing tells a server that was thrown away from one that is seldom changed.
    bases: Vec<Base>,
    earlier_files: Vec<PathBuf>,
}

impl Bases {
    pub(crate) fn read(folder: &Path) -> Result<Self> {
        let path = folder.join(FILE);
        let mut this = Self { bases: read_or_default(&path)?, path, earlier_files: Vec::new() };
        for entry in fs::read_dir(folder)? {
            let file = entry?.path();
            let id = file.file_name().and_then(|name| name.to_str()?.strip_prefix(EARLIER_FILES)?.parse().ok());
            let Some(workspace) = id else { continue };
            if this.bases.iter().all(|base| base.workspace != workspace) {
                this.bases.push(Base { workspace, types: read_or_default(&file)? });
            }
            this.earlier_files.push(file);
        }
        Ok(this)
    }

    /// It has no types if the folder has never met that workspace.
    pub(crate) fn into_types_of(self, workspace: Uuid) -> Vec<TypeFile> {
        self.bases.into_iter().find(|base| base.workspace == workspace).map(|base| base.types).unwrap_or_default()
    }

    pub(crate) fn save_with(mut self, workspace: Uuid, types: &[TypeFile]) -> Result<()> {
        if !self.bases.iter().any(|base| base.workspace == workspace && base.types == types) {
            self.bases.retain(|base| base.workspace != workspace);
            self.bases.push(Base { workspace, types: types.to_vec() });
        }
        write_json(&self.path, &self.bases)?;
        let remove =
            |file: &PathBuf| fs::remove_file(file).with_context(|| format!("could not remove {}", file.display()));
        self.earlier_files.iter().try_for_each(remove)
    }
}

fn read_or_default<T: DeserializeOwned + Default>(path: &Path) -> Result<T> {
    match fs::read(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(T::default()),
        bytes => serde_json::from_slice(&bytes.with_context(|| format!("could not read {}", path.display()))?)
            .with_context(|| format!("{} is damaged; remove it, and pull", path.display())),
    }
}
