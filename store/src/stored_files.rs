//! Which files have bytes in the storage. A file's entity alone doesn't tell: a client may make one that has none.

use std::collections::{BTreeMap, HashMap};

use ramie_domain::Json;
use ramie_domain::query::Column;
use ramie_domain::schema::{Field, Schema, names};
use ramie_domain::value::parse_uuid;
use ramie_domain::write::Trashed;
use sea_orm::sea_query::{Expr, ExprTrait, OnConflict, Order, Query};
use sea_orm::{ColumnTrait, ConnectionTrait, EntityTrait, IntoActiveModel, QueryFilter, QueryOrder, QuerySelect};
use uuid::Uuid;

use crate::subjects::FileStore;
use crate::tables::{stored_files, trash};
use crate::{Result, layout};

const FILES_IN_A_PAGE: u64 = 5000;
const FILES_IN_A_STATEMENT: usize = 500;

/// By secret: the length of the bytes that were stored, if any were.
pub type ExpectedFiles = BTreeMap<Uuid, Option<u64>>;

impl FileStore<'_> {
    /// `files` are distinct secrets, each with the length of its bytes.
    pub async fn note_stored(self, files: &[(Uuid, u64)]) -> Result<()> {
        let row = |&(secret, length): &(Uuid, u64)| stored_files::Model { secret, length: length.cast_signed() };
        for files in files.chunks(FILES_IN_A_STATEMENT) {
            let mut replace = OnConflict::column(stored_files::Column::Secret);
            stored_files::Entity::insert_many(files.iter().map(|file| row(file).into_active_model()))
                .on_conflict(replace.update_column(stored_files::Column::Length).to_owned())
                .exec_without_returning(self.session)
                .await?;
        }
        Ok(())
    }

    pub async fn forget_stored(self, secrets: &[Uuid]) -> Result<()> {
        for secrets in secrets.chunks(FILES_IN_A_STATEMENT) {
            let are_named = stored_files::Column::Secret.is_in(secrets.iter().copied());
            stored_files::Entity::delete_many().filter(are_named).exec(self.session).await?;
        }
        Ok(())
    }

    pub async fn any_stored(self) -> Result<bool> {
        Ok(stored_files::Entity::find().one(self.session).await?.is_some())
    }

    /// For a workspace from a release that kept no record: each file is taken to have the bytes that its entity states.
    pub async fn take_all_for_stored(self, schema: &Schema) -> Result<()> {
        let stated = self.stated_lengths(schema).await?.into_iter().filter(|(_, length)| *length > 0);
        self.note_stored(&Vec::from_iter(stated)).await
    }

    /// All files, also deleted ones that can still be restored.
    pub async fn expected(self, schema: &Schema) -> Result<ExpectedFiles> {
        let stored = stored_files::Entity::find().all(self.session).await?;
        let stored: HashMap<_, _> = stored.iter().map(|file| (file.secret, file.length.cast_unsigned())).collect();
        let secrets = self.stated_lengths(schema).await?.into_keys();
        Ok(secrets.map(|secret| (secret, stored.get(&secret).copied())).collect())
    }

    async fn stated_lengths(self, schema: &Schema) -> Result<BTreeMap<Uuid, u64>> {
        let Some(files) = schema.find_type(names::FILE) else { return Ok(BTreeMap::new()) };
        let (secret, length) = (files.field_named(names::FILE_SECRET)?, files.field_named(names::CONTENT_LENGTH)?);
        let (deleted, living) = (self.deleted_files(secret, length).await?, self.living_files(secret, length).await?);
        Ok(deleted.into_iter().chain(living).collect())
    }

    async fn living_files(self, secret: &Field, length: &Field) -> Result<Vec<(Uuid, u64)>> {
        let (mut files, mut last_key) = (Vec::new(), Some(0_i64));
        while let Some(after) = last_key.take() {
            let page = Query::select()
                .column(layout::KEY)
                .columns([secret, length].map(|field| layout::column(Column::of(field))))
                .from(layout::table(secret.holder))
                .and_where(Expr::col(layout::KEY).gt(after))
                .order_by(layout::KEY, Order::Asc)
                .limit(FILES_IN_A_PAGE)
                .take();
            for row in self.session.query_all(&page).await? {
                let (key, secret, length): (i64, Option<String>, Option<i64>) = row.try_get_many_by_index()?;
                let length = length.and_then(|length| length.try_into().ok()).unwrap_or(0);
                files.extend(secret.as_deref().and_then(parse_uuid).map(|secret| (secret, length)));
                last_key = Some(key);
            }
        }
        Ok(files)
    }

    async fn deleted_files(self, secret: &Field, length: &Field) -> Result<Vec<(Uuid, u64)>> {
        let order = [trash::Column::Sequence, trash::Column::EntityId];
        let (mut files, mut last_row) = (Vec::new(), Some((0, Uuid::nil())));
        while let Some((sequence, id)) = last_row.take() {
            let page = trash::Entity::find()
                .filter(trash::Column::TypeKey.eq(secret.holder.0))
                .filter(Expr::tuple(order.map(Expr::col)).gt(Expr::tuple([Expr::val(sequence), Expr::val(id)])))
                .limit(FILES_IN_A_PAGE);
            for row in order.into_iter().fold(page, QueryOrder::order_by_asc).all(self.session).await? {
                let Trashed { values, .. } = serde_json::from_str(&row.content)?;
                let secret = values.get(&secret.key).and_then(Json::as_str).and_then(parse_uuid);
                let length = values.get(&length.key).and_then(Json::as_u64).unwrap_or(0);
                files.extend(secret.map(|secret| (secret, length)));
                last_row = Some((row.sequence, row.entity_id));
            }
        }
        Ok(files)
    }
}
