//! The documents of a working set: which are to be written, and which of those writes would change nothing.

use std::collections::HashMap;

use super::{Assignment, DocumentVersion, DocumentWrite, Edit, Operation, PendingDocuments, Row, WorkingSet};
use crate::document::Secret;
use crate::schema::{Field, FieldKey, Schema};

impl WorkingSet {
    pub fn learn_documents(
        &mut self,
        asked: impl IntoIterator<Item = Secret>,
        mut found: HashMap<Secret, DocumentVersion>,
    ) {
        for secret in asked {
            let version = found.remove(&secret);
            self.documents.versions.entry(secret).or_insert(version);
        }
    }

    /// The documents that a loaded edit writes in another syntax than they are kept in, each after the place of its
    /// assignment. What they become depends on what they hold.
    pub fn documents_to_merge(&self, schema: &Schema, edit: &Edit) -> Vec<(usize, Secret)> {
        let to_merge = |(place, (field, assignment)): (usize, &(FieldKey, Assignment))| {
            let Assignment::Document(document) = assignment else { return None };
            let secret = self.find(edit.type_key, edit.id)?.secret(&schema[*field])?;
            let stored = self.documents.versions.get(&secret)?.as_ref()?;
            document.needs_merging_into(&stored.syntaxes).then_some((place, secret))
        };
        match edit.operation {
            Operation::Update | Operation::Overwrite | Operation::Fill => {
                edit.assignments.iter().enumerate().filter_map(to_merge).collect()
            }
            Operation::Create { .. } | Operation::Delete => Vec::new(),
        }
    }

    pub fn pending_documents(&self) -> &PendingDocuments {
        &self.documents.pending
    }

    /// Returns whether that changes the document. One that isn't loaded counts as changed.
    pub fn write_document(&mut self, secret: Secret, write: DocumentWrite) -> bool {
        let is_same = match self.documents.versions.get(&secret) {
            Some(Some(stored)) => stored.version == write.version,
            Some(None) => write.document.size() == 0,
            None => false,
        };
        if !is_same {
            let syntaxes = write.document.sources().map(|(syntax, _)| syntax).collect();
            let version = DocumentVersion { version: write.version.clone(), syntaxes };
            self.documents.versions.insert(secret.clone(), Some(version));
            self.documents.pending.writes.insert(secret, write);
        }
        !is_same
    }
}

impl Row {
    /// The secret of the entity's document in a rich-text field, or the one that a comment's or a view's field names.
    pub fn secret(&self, field: &Field) -> Option<Secret> {
        field.secrets().map(|secrets| secrets.of(self.entity.key).into()).or_else(|| Secret::from_value(&self[field]))
    }
}
