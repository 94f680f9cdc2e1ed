//! Full-text search, and the task that feeds its index from the change log.

mod indexer;
mod text;

use std::collections::{BTreeMap, HashMap};

use indexmap::IndexSet;
use ramie_admission::Attempts;
use ramie_domain::schema::{Schema, TypeKey};
use ramie_domain::search::{Scope, Search};
use ramie_domain::value::RowKey;
use ramie_domain::{Actor, Result};
use ramie_store::DbSession;
use serde::Serialize;
use uuid::Uuid;

pub(crate) use self::indexer::SearchIndexer;
use crate::Engine;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Hit {
    #[serde(rename = "type")]
    pub type_name: String,
    pub id: Uuid,
    pub public_id: String,
    pub title: String,
    /// Plain text.
    pub snippet: String,
}

impl Engine {
    /// Best first.
    pub async fn search(&self, actor: &Actor, search: &Search) -> Result<Vec<Hit>> {
        Attempts::default().repeat(|| self.find_hits(actor, search)).await
    }

    async fn find_hits(&self, actor: &Actor, search: &Search) -> Result<Vec<Hit>> {
        let schema = self.schema_for(actor).await?;
        let patterns = search.patterns(&schema)?;
        let session = self.reader().await?;
        session.search().begin().await?;

        let (mut hits, mut seen) = (Vec::new(), IndexSet::new());
        for pattern in patterns {
            if hits.len() >= search.limit {
                break;
            }
            // A pattern also matches most of what those before it did.
            let first_new = seen.len();
            seen.extend(session.search().find(&schema, actor, &pattern, search.limit + first_new).await?);
            let new = Vec::from_iter(seen[first_new..].iter().copied().take(search.limit - hits.len()));
            hits.extend(describe(&session, &schema, search, &new).await?);
        }
        session.commit().await?;
        Ok(hits)
    }
}

/// From the entities as they are now, so one that has just been deleted is left out.
async fn describe(
    session: &DbSession,
    schema: &Schema,
    search: &Search,
    matches: &[(TypeKey, RowKey)],
) -> Result<Vec<Hit>> {
    let mut by_type = BTreeMap::<TypeKey, Vec<RowKey>>::new();
    for (type_key, key) in matches {
        by_type.entry(*type_key).or_default().push(*key);
    }
    let mut hits = HashMap::new();
    for (type_key, keys) in by_type {
        let Some(entity_type) = schema.get_type(type_key).filter(|found| Scope::has(schema, found)) else { continue };
        let excerpts: HashMap<RowKey, String> = session.search().excerpts(type_key, &keys).await?.into_iter().collect();
        for row in session.entities().fields_by_key(entity_type, entity_type.title().as_slice(), &keys).await? {
            let (key, title) = (row.entity.key, text::title(entity_type.title(), &row));
            let snippet = search.snippet(&title, excerpts.get(&key).map_or("", String::as_str));
            let hit = Hit {
                type_name: entity_type.name.clone(),
                id: row.entity.id,
                public_id: key.to_string(),
                title,
                snippet,
            };
            hits.insert((type_key, key), hit);
        }
    }
    Ok(matches.iter().filter_map(|entity| hits.remove(entity)).collect())
}
