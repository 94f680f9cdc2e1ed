//! Where a workspace is kept, and the flags for it that `serve` and `restore` share.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ramie_engine::{Database, FileStorage};
use secrecy::{ExposeSecret, SecretString};

use super::data_dir::{DATABASE_FILE, DataDir};

const DEFAULT_DATA_DIR: &str = "ramie-data";

#[derive(clap::Args)]
pub(crate) struct StorageArgs {
    /// Holds the SQLite database, files and the secret key [default: ramie-data]
    #[arg(long, env = "RAMIE_DATA_DIR", value_name = "DIR")]
    pub(super) data_dir: Option<PathBuf>,

    /// A postgres:// URL, to use PostgreSQL 15 or later in place of SQLite
    #[arg(long, env = "RAMIE_DATABASE_URL", value_name = "URL", hide_env_values = true)]
    database_url: Option<SecretString>,

    /// Where files are kept: s3://BUCKET/PREFIX or file:///FOLDER, shared by all nodes [default: in the data directory]
    #[arg(long, env = "RAMIE_FILES_URL", value_name = "URL", hide_env_values = true)]
    files_url: Option<String>,
}

/// An SQLite database is this process's alone for as long as the [`DataDir`] is kept.
pub(crate) struct Storage {
    pub(crate) data_dir: DataDir,
    pub(crate) database: Database,
    pub(crate) files: FileStorage,
}

impl StorageArgs {
    pub(crate) fn open(&self) -> Result<Storage> {
        let mut data_dir = DataDir::open(self.data_dir.as_deref().unwrap_or(Path::new(DEFAULT_DATA_DIR)))?;
        let database = match &self.database_url {
            Some(url) => Database::Postgres(url.expose_secret().to_owned()),
            None => Database::Sqlite(data_dir.claim_database()?),
        };
        let files = match self.files_url() {
            Some(url) => FileStorage::at_url(url).context("--files-url can't be used")?,
            None => FileStorage::in_folder(&data_dir.files_folder()?)?,
        };
        Ok(Storage { data_dir, database, files })
    }

    /// Ignoring them would leave their user to think that the tests run on that storage.
    pub(super) fn refuse_shared(&self) -> Result<()> {
        ensure!(
            self.database_url.is_none() && self.files_url().is_none(),
            "--ephemeral keeps the workspace in a temporary folder, so it takes no --database-url or --files-url, \
             and neither RAMIE_DATABASE_URL nor RAMIE_FILES_URL"
        );
        Ok(())
    }

    fn files_url(&self) -> Option<&str> {
        self.files_url.as_deref().filter(|url| !url.is_empty())
    }
}

impl Storage {
    /// `path` is within a [`TemporaryFolder`](super::temporary::TemporaryFolder).
    pub(super) fn temporary(path: &Path) -> Result<Self> {
        let data_dir = DataDir::open(path)?;
        let files = FileStorage::in_temporary_folder(&data_dir.files_folder()?)?;
        Ok(Self { database: Database::TemporarySqlite(data_dir.path().join(DATABASE_FILE)), data_dir, files })
    }
}
