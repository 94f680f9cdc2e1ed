//! What an archive holds, and under which names.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use uuid::Uuid;

/// Rises when the archive's own layout changes. Changes to tables are told by [`Manifest::data_version`].
pub(crate) const FORMAT: u32 = 1;

pub(crate) const MANIFEST_ENTRY: &str = "manifest.json";
pub(crate) const FILES_FOLDER: &str = "files/";

pub(crate) fn table_entry(table: &str) -> String {
    format!("tables/{table}.jsonl")
}

pub(crate) fn file_entry(secret: Uuid) -> String {
    format!("{FILES_FOLDER}{secret}")
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Manifest {
    pub(crate) format: u32,
    /// The last migration that the tables have had.
    pub(crate) data_version: String,
    pub(crate) release: String,
    pub(crate) workspace: Uuid,
    pub taken_at: String,
    /// Recognises the server's secret key, and tells nothing of it.
    pub(crate) secret_key_check: String,
    pub entities: u64,
    pub files: u64,
    /// The secrets of files that never had bytes, or whose loss an admin has accepted.
    pub missing_files: Vec<Uuid>,
    pub(crate) tables: BTreeMap<String, TableContents>,
    /// The fixed tables that are not here, each with the reason.
    pub(crate) left_out: BTreeMap<String, String>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct TableContents {
    pub(crate) columns: Vec<String>,
    pub(crate) rows: u64,
}

impl Manifest {
    pub fn was_taken_with(&self, key: &ramie_engine::SecretKey) -> bool {
        self.secret_key_check == key.check_value()
    }

    pub(crate) fn rows_of(&self, table: &str) -> Option<usize> {
        self.tables.get(table).map(|contents| contents.rows as usize)
    }
}
