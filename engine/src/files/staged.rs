//! A file whose bytes are fetched ahead of the transaction that makes its entity, since that can't wait for a network.

use ramie_domain::file::FileFromUrl;
use ramie_domain::{Actor, Result};
use uuid::Uuid;

use super::StoredFile;
use super::upload::create_entity;
use crate::{Engine, Transaction};

/// When it is dropped, its bytes are removed unless its entity has been committed.
pub struct StagedFile {
    engine: Engine,
    uploader: Actor,
    file: StoredFile,
}

impl Engine {
    pub async fn stage_file(&self, actor: &Actor, source: FileFromUrl) -> Result<StagedFile> {
        let fetch = async {
            let (new, body) = self.open_url(actor, source).await?;
            self.receive(actor, new, body).await
        };
        let (mut upload, file) = ramie_admission::unless_overstaying(fetch).await?;
        let staged = StagedFile { engine: self.clone(), uploader: actor.clone(), file };
        upload.take_writer()?.finish().await?;
        Ok(staged)
    }
}

impl StagedFile {
    /// Makes the file's entity, and returns its id.
    pub async fn create(&self, transaction: &mut Transaction) -> Result<Uuid> {
        create_entity(transaction, &self.uploader, &self.file).await.map(|()| self.file.id)
    }
}

impl Drop for StagedFile {
    fn drop(&mut self) {
        let (engine, secret) = (self.engine.clone(), self.file.secret);
        // If this fails, the sweep takes the upload for dead in time.
        self.engine.spawn(async move { drop(engine.doom_uploads(vec![secret]).await) });
    }
}
