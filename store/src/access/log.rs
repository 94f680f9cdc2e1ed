//! The log of changes to access. It is never pruned.

use sea_orm::{ColumnTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect, QueryTrait};
use uuid::Uuid;

use super::AccessLogEntry;
use crate::Result;
use crate::subjects::AccessLogStore;
use crate::tables::{access_log, insert_all};

impl AccessLogStore<'_> {
    pub async fn append(self, entry: AccessLogEntry) -> Result<()> {
        insert_all(self.session, vec![entry]).await
    }

    /// Newest first: ids are UUIDs of version 7, which sort by their time.
    pub async fn page(self, before: Option<Uuid>, limit: u64) -> Result<Vec<AccessLogEntry>> {
        let entries = access_log::Entity::find()
            .apply_if(before, |entries, before| entries.filter(access_log::Column::Id.lt(before)));
        Ok(entries.order_by_desc(access_log::Column::Id).limit(limit).all(self.session).await?)
    }
}
