//! Which files a backup must take, and the hold that keeps their bytes from being removed until it has.

use std::collections::BTreeSet;
use std::time::Duration;

use ramie_domain::Json;
use ramie_domain::query::Column;
use ramie_domain::schema::Field;
use ramie_domain::value::parse_uuid;
use ramie_domain::write::Remains;
use sea_orm::sea_query::{Expr, ExprTrait, Order, Query};
use sea_orm::{ColumnTrait, ConnectionTrait, EntityTrait, QueryFilter, QueryOrder, QuerySelect};
use uuid::Uuid;

use crate::tables::trash;
use crate::{Error, Result, Session, layout};

const HOLDS: &str = "backups";
const EXPIRY: &str = "expires_at";
const FILES_AT_A_TIME: u64 = 5000;

impl Session {
    /// Of all files, also of deleted ones that can still be restored. `field` is the one that holds a file's secret.
    pub async fn file_secrets(&self, field: &Field) -> Result<BTreeSet<Uuid>> {
        let mut secrets = BTreeSet::new();
        self.add_living_files(field, &mut secrets).await?;
        self.add_deleted_files(field, &mut secrets).await?;
        Ok(secrets)
    }

    async fn add_living_files(&self, field: &Field, secrets: &mut BTreeSet<Uuid>) -> Result<()> {
        let mut last_key = Some(0_i64);
        while let Some(after) = last_key.take() {
            let page = Query::select()
                .columns([layout::KEY.to_owned(), layout::column(Column::of(field))])
                .from(layout::table(field.holder))
                .and_where(Expr::col(layout::KEY).gt(after))
                .order_by(layout::KEY, Order::Asc)
                .limit(FILES_AT_A_TIME)
                .take();
            for row in self.query_all(&page).await? {
                let (key, secret): (i64, Option<String>) = row.try_get_many_by_index()?;
                secrets.extend(secret.as_deref().and_then(parse_uuid));
                last_key = Some(key);
            }
        }
        Ok(())
    }

    async fn add_deleted_files(&self, field: &Field, secrets: &mut BTreeSet<Uuid>) -> Result<()> {
        let order = [trash::Column::Sequence, trash::Column::EntityId];
        let mut last_row = Some((0, Uuid::nil()));
        while let Some((sequence, id)) = last_row.take() {
            let page = trash::Entity::find()
                .filter(trash::Column::TypeKey.eq(field.holder.0))
                .filter(Expr::tuple(order.map(Expr::col)).gt(Expr::tuple([Expr::val(sequence), Expr::val(id)])))
                .limit(FILES_AT_A_TIME);
            for row in order.into_iter().fold(page, QueryOrder::order_by_asc).all(self).await? {
                let remains: Remains = serde_json::from_str(&row.remains)?;
                secrets.extend(remains.values.get(&field.key).and_then(Json::as_str).and_then(parse_uuid));
                last_row = Some((row.sequence, row.entity_id));
            }
        }
        Ok(())
    }

    /// Until `term` is over, no node removes the bytes of a file that is doomed from now on.
    pub async fn hold_files(&self, backup: Uuid, term: Duration) -> Result<()> {
        self.execute(Query::delete().from_table(HOLDS).and_where(self.is_in_force().not())).await?;
        let mut insert = Query::insert();
        insert.into_table(HOLDS).columns(["id", EXPIRY]);
        self.execute(insert.values([backup.into(), self.end_of(term)]).map_err(Error::internal)?).await?;
        Ok(())
    }

    /// Has the hold end after `term`. Returns whether it was still in force, and does nothing if not.
    pub async fn renew_file_hold(&self, backup: Uuid, term: Duration) -> Result<bool> {
        let mut update = Query::update();
        update.table(HOLDS).value(EXPIRY, self.end_of(term));
        update.and_where(Expr::col("id").eq(backup)).and_where(self.is_in_force());
        Ok(self.execute(&update).await?.rows_affected() > 0)
    }

    pub async fn are_files_held(&self) -> Result<bool> {
        let any = Query::select().column(EXPIRY).from(HOLDS).and_where(self.is_in_force()).limit(1).take();
        Ok(self.query_one(&any).await?.is_some())
    }

    fn end_of(&self, term: Duration) -> Expr {
        self.dialect().clock().add(i64::try_from(term.as_millis()).unwrap_or(0))
    }

    fn is_in_force(&self) -> Expr {
        Expr::col(EXPIRY).gt(self.dialect().clock())
    }
}
