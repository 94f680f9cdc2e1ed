//! Keeps track of which documents hold the address of a file, and of who put it there.

use std::collections::BTreeMap;

use ramie_domain::document::{self, Secret};
use ramie_domain::write::DocumentWrite;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};
use uuid::Uuid;

use crate::Result;
use crate::subjects::FileStore;
pub use crate::tables::embedded_files::Model as Embedding;
use crate::tables::embedded_files::{Column, Entity};
use crate::tables::insert_all;

const FILES_IN_A_STATEMENT: usize = 500;

impl FileStore<'_> {
    /// For one batch of documents that have just been written.
    pub(crate) async fn note_embedded(self, writes: &[(&Secret, &DocumentWrite)]) -> Result<()> {
        let of_these = || Column::Document.is_in(writes.iter().map(|(secret, _)| secret.as_str()));
        let before = Entity::find().filter(of_these()).all(self.session).await?;
        let authors = BTreeMap::from_iter(before.iter().map(|row| ((row.document.as_str(), row.file), row.author_id)));

        let mut rows = Vec::new();
        for (secret, write) in writes {
            for file in document::embedded_files(&write.document) {
                let author_id = authors.get(&(secret.as_str(), file)).copied().unwrap_or(write.author);
                rows.push(Embedding { document: secret.to_string(), file, author_id });
            }
        }
        if !before.is_empty() {
            Entity::delete_many().filter(of_these()).exec(self.session).await?;
        }
        insert_all(self.session, rows).await
    }

    /// Of the files with these secrets.
    pub async fn embeddings(self, files: &[Uuid]) -> Result<Vec<Embedding>> {
        let mut found = Vec::new();
        for files in files.chunks(FILES_IN_A_STATEMENT) {
            found.extend(Entity::find().filter(Column::File.is_in(files.iter().copied())).all(self.session).await?);
        }
        Ok(found)
    }
}
