//! Keeps the records in the target, each as a document that nothing holds. So they are there for a clone from any
//! machine, they go into the target's backups, and only admins can read them.

use anyhow::{Context, Result};
use ramie_domain::Json;
use serde::Serialize;
use serde_json::json;
use uuid::Uuid;

use super::{Item, TargetServer};
use crate::limits;
use crate::record::{Records, WorkspaceRecord};

impl TargetServer {
    /// Of the clones from this source.
    pub(crate) async fn workspace_record(&self, source: Uuid) -> Result<Option<WorkspaceRecord>> {
        let secret = secret(Uuid::nil(), source);
        let documents = self.documents(&[&secret], "md").await?;
        let text = documents.get(&secret).and_then(Json::as_str).filter(|text| !text.is_empty());
        text.map(serde_json::from_str).transpose().context("the target's record of earlier clones is damaged")
    }

    pub(crate) async fn save_workspace_record(&self, source: Uuid, record: &WorkspaceRecord) -> Result<()> {
        self.save(&[document(Uuid::nil(), source, record)]).await
    }

    /// Adds those that there are of these entities.
    pub(crate) async fn load_records(&self, key: Uuid, ids: &[Uuid], records: &mut Records) -> Result<()> {
        for ids in ids.chunks(limits::RECORDS_AT_A_TIME) {
            let secrets = Vec::from_iter(ids.iter().map(|id| secret(key, *id)));
            let documents = self.documents(&Vec::from_iter(secrets.iter().map(String::as_str)), "md").await?;
            for (id, secret) in ids.iter().zip(&secrets) {
                if let Some(text) = documents.get(secret).and_then(Json::as_str).filter(|text| !text.is_empty()) {
                    let record =
                        serde_json::from_str(text).with_context(|| format!("the record of {id} is damaged"))?;
                    records.add_saved(*id, record);
                }
            }
        }
        Ok(())
    }

    pub(crate) async fn save_records(&self, key: Uuid, records: &mut Records) -> Result<()> {
        self.save(&Vec::from_iter(records.take_unsaved().iter().map(|(id, record)| document(key, *id, record)))).await
    }

    async fn save(&self, documents: &[Item]) -> Result<()> {
        match self.put_documents("md", documents).await?.pop() {
            Some((item, refusal)) => Err(refusal).context(format!("the target refused the record of {}", item.id)),
            None => Ok(()),
        }
    }
}

fn secret(key: Uuid, id: Uuid) -> String {
    format!("ramie-clone-{}", Uuid::new_v5(&key, id.as_bytes()))
}

/// Markdown comes back as it was written.
fn document(key: Uuid, id: Uuid, record: &impl Serialize) -> Item {
    Item { id, json: json!({ "secret": secret(key, id), "content": json!(record).to_string() }) }
}
