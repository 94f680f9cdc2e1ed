//! Loads an archive into an empty store: all of it, or nothing.

use std::io::{self, BufRead};
use std::iter;

use bytes::Bytes;
use futures_util::stream;
use ramie_domain::schema::{Catalog, meta};
use ramie_domain::{Error, code};
use ramie_engine::{FileStorage, SecretKey};
use ramie_store::archive::Table;
use ramie_store::{OpenError, Session, Store, StoreSettings};
use uuid::Uuid;

use crate::archive::damaged;
use crate::manifest::{file_entry, table_entry};
use crate::{Archive, ArchiveError};

/// About how much JSON one statement loads.
const STATEMENT_BYTES: usize = 1 << 20;

pub struct Destination {
    pub store: StoreSettings,
    pub files: FileStorage,
    /// The key that the workspace will be served with. If it is not the archive's, webhooks get new signing secrets
    /// and are paused, and connectors, accounts and syncs are left out.
    pub secret_key: SecretKey,
}

#[derive(Debug, thiserror::Error)]
pub enum RestoreError {
    #[error(transparent)]
    Archive(#[from] ArchiveError),
    /// Its message already tells its cause.
    #[error("{0}")]
    Open(OpenError),
    #[error(transparent)]
    Store(#[from] ramie_store::Error),
    #[error(transparent)]
    Engine(#[from] Error),
    #[error("the file storage has other bytes under the name {0}")]
    FileInTheWay(Uuid),
}

/// `progress` is told of the bytes that have been loaded. Reading the archive blocks the task.
pub async fn restore(archive: &mut Archive, to: &Destination, progress: &dyn Fn(u64)) -> Result<(), RestoreError> {
    let store = Store::open_unmigrated(to.store.clone()).await.map_err(RestoreError::Open)?;
    let outcome = async {
        let session = store.begin_restore(&archive.manifest.data_version).await.map_err(RestoreError::Open)?;
        let mut loader = Loader { archive, to, session, progress, stored_files: Vec::new() };
        if let Err(error) = loader.load_all().await {
            loader.undo().await;
            return Err(error);
        }
        Ok(loader.session.commit().await?)
    }
    .await;
    if outcome.is_ok()
        && let Err(error) = store.tend().await
    {
        tracing::warn!(%error, "could not gather the restored tables' statistics");
    }
    store.close().await;
    outcome
}

struct Loader<'a> {
    archive: &'a mut Archive,
    to: &'a Destination,
    session: Session,
    progress: &'a dyn Fn(u64),
    /// Those that were not in the storage before.
    stored_files: Vec<Uuid>,
}

impl Loader<'_> {
    async fn load_all(&mut self) -> Result<(), RestoreError> {
        for table in self.session.fixed_tables().await? {
            self.load_table(&table).await?;
        }
        let schema = self.session.prepare_for_entities().await.map_err(RestoreError::Open)?;
        for table in Table::all_of(&schema) {
            self.load_table(&table).await?;
        }
        if !self.archive.manifest.was_taken_with(&self.to.secret_key) {
            self.change_key(schema.catalog()).await?;
        }
        for secret in self.archive.files.clone() {
            self.load_file(secret).await?;
        }
        Ok(())
    }

    async fn load_table(&mut self, table: &Table) -> Result<(), RestoreError> {
        let entry = table_entry(table.name());
        let contents =
            self.archive.manifest.tables.get(table.name()).ok_or_else(|| damaged(&entry, "it is missing"))?;
        if !table.column_names().eq(&contents.columns) {
            return Err(damaged(&entry, "its columns are not those of its table").into());
        }
        let (mut lines, mut rows) = (self.archive.entries.open(&entry)?, 0);
        while let Some(array) = next_rows(&mut lines).map_err(|cause| damaged(&entry, cause))? {
            (self.progress)(array.len() as u64);
            rows += match self.session.load_rows(table, array).await.map_err(Error::from) {
                Err(error) if error.code() == code::INTERNAL => {
                    return Err(damaged(&entry, "the database refused its rows").into());
                }
                loaded => loaded?,
            };
        }
        if rows != contents.rows {
            return Err(damaged(&entry, format_args!("{rows} of {} rows are there", contents.rows)).into());
        }
        Ok(())
    }

    /// The storage may be the one that the backup was taken from, so what is there is never touched.
    async fn load_file(&mut self, secret: Uuid) -> Result<(), RestoreError> {
        let (entry, progress) = (file_entry(secret), self.progress);
        if let Some(length) = self.to.files.length(secret).await? {
            progress(length);
            let is_same = length == self.archive.entries.size_of(&entry)?;
            return if is_same { Ok(()) } else { Err(RestoreError::FileInTheWay(secret)) };
        }
        let mut reader = self.archive.entries.open(&entry)?;
        let next_chunk = || {
            let chunk = reader.fill_buf().map(Bytes::copy_from_slice);
            let length = chunk.as_ref().map_or(0, Bytes::len);
            reader.consume(length);
            progress(length as u64);
            let unreadable = |cause| Error::new(code::REQUEST_INVALID, damaged(&entry, cause).to_string());
            (length > 0 || chunk.is_err()).then(|| chunk.map_err(unreadable))
        };
        self.to.files.put(secret, stream::iter(iter::from_fn(next_chunk))).await?;
        self.stored_files.push(secret);
        Ok(())
    }

    /// Synced types stay, with their entities, as ordinary ones.
    async fn change_key(&self, catalog: &Catalog) -> Result<(), RestoreError> {
        self.session.adopt_secret_key(&self.to.secret_key.check_value()).await?;
        ramie_webhooks::replace_all_secrets(&self.session, &self.to.secret_key).await?;
        let mut released = catalog.clone();
        for def in released.types.values_mut() {
            meta::release_from_sync(&mut def.meta);
            def.fields.iter_mut().for_each(|field| meta::release_from_sync(&mut field.meta));
        }
        released.version += i64::from(released != *catalog);
        Ok(self.session.save_catalog(catalog, &released).await?)
    }

    /// Failures have been logged, and the database rolls back by itself when its connection ends.
    async fn undo(self) {
        let _ = self.session.rollback().await;
        for secret in self.stored_files {
            let _ = self.to.files.remove(secret).await;
        }
    }
}

/// The next few lines, as a JSON array.
fn next_rows(lines: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut array = String::new();
    while array.len() < STATEMENT_BYTES && !lines.fill_buf()?.is_empty() {
        array.push(if array.is_empty() { '[' } else { ',' });
        lines.read_line(&mut array)?;
    }
    Ok((!array.is_empty()).then(|| array + "]"))
}
