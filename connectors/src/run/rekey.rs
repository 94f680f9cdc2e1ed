//! Gives a type's items the ids that they have under a new key, so that each keeps its entity.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use ramie_domain::Result;
use ramie_domain::schema::FieldKey;
use ramie_engine::Transaction;
use serde_json::Value;
use uuid::Uuid;

use crate::source::Rekey;
use crate::{limits, scalar};

impl Rekey {
    /// The id of a row that has these values in its key's columns. It has none if they are all empty.
    pub(crate) fn id_of<'a>(parts: impl Iterator<Item = Option<Cow<'a, str>>>) -> Option<String> {
        let mut parts = Vec::from_iter(parts.map(|part| part.unwrap_or_default().into_owned()));
        match parts.len() {
            _ if parts.iter().all(String::is_empty) => None,
            1 => parts.pop(),
            _ => Some(Value::from(parts).to_string()),
        }
    }

    /// An entity that matches no row gets an id that no listing has, and is removed or held like any other.
    pub(crate) async fn apply(&self, transaction: &mut Transaction) -> Result<()> {
        let schema = transaction.snapshot();
        let Some(entity_type) = schema.get_type(self.type_key) else { return Ok(()) };
        transaction.claim(self.type_key).await?;
        transaction.flush().await?;
        let session = transaction.session();

        let (mut items, mut by_values) = (session.synced().take_items(self.type_key).await?, HashMap::new());
        for part in items.chunks(limits::BATCH_ITEMS) {
            for row in session.entities().by_id(entity_type, part.iter().map(|item| item.entity_id)).await? {
                let id = self.id_by(|field| schema.get_field(field).map(|field| row[field].to_json()));
                by_values.extend(id.map(|id| (row.entity.id, id)));
            }
        }
        // Of several with one id, it goes to the oldest that is still in the source.
        items.sort_unstable_by_key(|item| (!by_values.contains_key(&item.entity_id), item.is_removed, item.entity_id));
        let mut taken = HashSet::new();
        for item in &mut items {
            let id = by_values.remove(&item.entity_id).or_else(|| self.new_ids.get(&item.source_id).cloned());
            let id = id.filter(|id| id.len() <= limits::KEY_BYTES && taken.insert(id.clone()));
            item.source_id = id.unwrap_or_else(|| Uuid::new_v4().to_string());
        }
        for part in items.chunks(limits::BATCH_ITEMS) {
            session.synced().save_items(self.type_key, part, 0).await?;
        }

        for part in session.synced().take_deletions(self.type_key, None).await?.chunks(limits::BATCH_ITEMS) {
            let trash =
                session.trash().find(self.type_key, &Vec::from_iter(part.iter().map(|(_, entity)| *entity))).await?;
            let deleted = trash.into_iter().filter_map(|(entity, trashed)| {
                let id = self.id_by(|field| trashed.values.get(&field).cloned())?;
                (id.len() <= limits::KEY_BYTES && taken.insert(id.clone())).then_some((id, entity))
            });
            session.synced().insert_deletions(self.type_key, deleted.collect()).await?;
        }
        Ok(())
    }

    fn id_by(&self, value_of: impl Fn(FieldKey) -> Option<Value>) -> Option<String> {
        let values = Vec::from_iter(self.fields.iter().map(|field| value_of(*field)));
        Self::id_of(values.iter().map(|value| value.as_ref().map(scalar::text)))
    }
}
