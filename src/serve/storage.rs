//! Where a workspace is kept: the flags that `serve` and `restore` share.

use std::path::PathBuf;

use anyhow::{Context, Result};
use ramie_engine::{Database, FileStorage};
use secrecy::{ExposeSecret, SecretString};

use super::data_dir::DataDir;

#[derive(clap::Args)]
pub(crate) struct StorageArgs {
    /// Holds the SQLite database, files and the secret key
    #[arg(long, env = "RAMIE_DATA_DIR", value_name = "DIR", default_value = "ramie-data")]
    pub(crate) data_dir: PathBuf,

    /// A postgres:// URL, to use PostgreSQL 15 or later in place of SQLite
    #[arg(long, env = "RAMIE_DATABASE_URL", value_name = "URL", hide_env_values = true)]
    database_url: Option<SecretString>,

    /// Where files are kept: s3://BUCKET/PREFIX or file:///FOLDER, shared by all nodes [default: in the data directory]
    #[arg(long, env = "RAMIE_FILES_URL", value_name = "URL", hide_env_values = true)]
    files_url: Option<String>,
}

impl StorageArgs {
    /// An SQLite database is this process's alone for as long as the [`DataDir`] is kept.
    pub(crate) fn open(&self) -> Result<(DataDir, Database, FileStorage)> {
        let mut data_dir = DataDir::open(&self.data_dir)?;
        let database = match &self.database_url {
            Some(url) => Database::Postgres(url.expose_secret().to_owned()),
            None => Database::Sqlite(data_dir.claim_database()?),
        };
        let files = match self.files_url.as_deref().filter(|url| !url.is_empty()) {
            Some(url) => FileStorage::at_url(url).context("--files-url can't be used")?,
            None => FileStorage::in_folder(&data_dir.files_folder()?)?,
        };
        Ok((data_dir, database, files))
    }
}
