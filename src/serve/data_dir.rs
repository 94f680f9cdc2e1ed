//! The data directory, whose files only their owner may read.

use std::fs::{self, DirBuilder, File, TryLockError};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use ramie_engine::SecretKey;
use secrecy::{ExposeSecret, SecretString};

const KEY_VARIABLE: &str = "RAMIE_SECRET_KEY";
const KEY_FILE: &str = "secret-key";
pub(super) const DATABASE_FILE: &str = "ramie.db";
pub(super) const FILES_FOLDER: &str = "files";

pub(crate) struct DataDir {
    path: PathBuf,
    /// Held until the process ends, however it ends.
    lock: Option<File>,
}

impl DataDir {
    pub(super) fn open(path: &Path) -> Result<Self> {
        create_private_dir(path).with_context(|| format!("could not make the data directory {}", path.display()))?;
        Ok(Self { path: std::path::absolute(path)?, lock: None })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// The SQLite database's path, once no other process is using it.
    pub(super) fn claim_database(&mut self) -> Result<PathBuf> {
        let lock = File::open(self.ensure_file("lock", Vec::new)?)?;
        match lock.try_lock() {
            Ok(()) => self.lock = Some(lock),
            Err(TryLockError::WouldBlock) => bail!(
                "the data directory {} is in use by another Ramie process; several nodes need PostgreSQL",
                self.path.display()
            ),
            Err(TryLockError::Error(cause)) => return Err(cause).context("could not lock the data directory"),
        }
        self.ensure_file(DATABASE_FILE, Vec::new)
    }

    /// Makes one if there is none.
    pub(crate) fn secret_key(&self) -> Result<SecretKey> {
        if secret_from_env(KEY_VARIABLE).is_none() {
            self.ensure_file(KEY_FILE, || SecretKey::generate().expose_secret().into())?;
        }
        self.present_secret_key()?.context("the file with the secret key has vanished")
    }

    pub(crate) fn present_secret_key(&self) -> Result<Option<SecretKey>> {
        let path = self.path.join(KEY_FILE);
        let (secret, source) = match secret_from_env(KEY_VARIABLE) {
            Some(secret) => (secret, KEY_VARIABLE.to_owned()),
            None if path.exists() => {
                (SecretString::from(fs::read_to_string(&path)?.trim()), path.display().to_string())
            }
            None => return Ok(None),
        };
        SecretKey::new(&secret)
            .map(Some)
            .with_context(|| format!("{source} must have {} characters or more", SecretKey::SHORTEST))
    }

    pub(super) fn files_folder(&self) -> Result<PathBuf> {
        let folder = self.path.join(FILES_FOLDER);
        create_private_dir(&folder).with_context(|| format!("could not make {}", folder.display()))?;
        Ok(folder)
    }

    pub(super) fn certificate_path(&self) -> PathBuf {
        self.path.join("tls/cert.pem")
    }

    /// Makes a file unless it is there. It appears whole or not at all, also if several processes race to make it.
    pub(super) fn ensure_file(&self, name: &str, content: impl FnOnce() -> Vec<u8>) -> Result<PathBuf> {
        let path = self.path.join(name);
        let create = || {
            let folder = path.parent().unwrap_or(&self.path);
            create_private_dir(folder)?;
            let mut file = tempfile::NamedTempFile::new_in(folder)?;
            file.write_all(&content())?;
            file.as_file().sync_all()?;
            match file.persist_noclobber(&path) {
                Err(failure) if failure.error.kind() != ErrorKind::AlreadyExists => Err(failure.error),
                _ if cfg!(unix) => File::open(folder)?.sync_all(),
                _ => Ok(()),
            }
        };
        if !path.exists() {
            create().with_context(|| format!("could not write {}", path.display()))?;
        }
        Ok(path)
    }
}

fn create_private_dir(path: &Path) -> std::io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(path)
}

/// A variable that is empty counts as unset.
pub(super) fn secret_from_env(name: &str) -> Option<SecretString> {
    std::env::var(name).ok().filter(|secret| !secret.is_empty()).map(Into::into)
}
