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
    /// The secrets of files whose bytes were not in the server's storage.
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

    /// What has secrets that only the server's key opens, such as `2 webhooks and 1 connector account`.
    pub fn sealed_things(&self) -> Option<String> {
        let counted = |(table, noun): (&str, &str)| match self.tables.get(table)?.rows {
            0 => None,
            1 => Some(format!("1 {noun}")),
            count => Some(format!("{count} {noun}s")),
        };
        let kinds = [("webhooks", "webhook"), ("accounts", "connector account")];
        kinds.into_iter().filter_map(counted).reduce(|one, other| format!("{one} and {other}"))
    }
}
