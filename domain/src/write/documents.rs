//! The documents of a working set: which are to be written, and which of those writes would change nothing.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use chrono::{DateTime, Utc};
use uuid::Uuid;

use super::{Assignment, Edit, Operation, Row, WorkingSet};
use crate::document::{self, Document, Secret, Syntax};
use crate::schema::{Field, FieldKey, Schema};

#[derive(Debug, Clone)]
pub struct DocumentWrite {
    pub document: Arc<Document>,
    pub version: String,
    /// The rich-text field, and the id of its entity. A comment or a view names its document itself.
    pub field: Option<(FieldKey, Uuid)>,
    /// A document that nothing holds is its last author's.
    pub author: Uuid,
    pub at: DateTime<Utc>,
}

impl DocumentWrite {
    pub fn new(document: Arc<Document>, author: Uuid, at: DateTime<Utc>) -> Self {
        Self { version: document::version(&document), document, field: None, author, at }
    }
}

#[derive(Debug, Default)]
pub struct PendingDocuments {
    /// The secrets of entities that were given their public id, with their ids. A deleted entity may have had the
    /// same, and its documents are not theirs unless it is they.
    pub reused: Vec<(Secret, Uuid)>,
    pub writes: BTreeMap<Secret, DocumentWrite>,
}

/// What is known of a document that has been written, without its content.
#[derive(Debug, Clone)]
pub struct DocumentVersion {
    pub version: String,
    pub syntaxes: Vec<Syntax>,
}

#[derive(Debug, Default)]
pub(super) struct Documents {
    /// `None` is a document that was never written.
    pub(super) versions: HashMap<Secret, Option<DocumentVersion>>,
    pub(super) pending: PendingDocuments,
}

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
