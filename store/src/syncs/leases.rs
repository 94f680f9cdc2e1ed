//! Leases on syncs and accounts. Each statement is conditional, so that of two nodes only one can succeed.

use sea_orm::sea_query::{Expr, ExprTrait, OnConflict, Query};
use sea_orm::{ColumnTrait, ConnectionTrait, EntityTrait, QueryFilter};
use uuid::Uuid;

use crate::tables::sync_leases::{Column, Entity};
use crate::{DbSession, Result};

impl DbSession {
    /// The lease's new number, unless someone else holds it.
    pub async fn acquire_lease(&self, subject: Uuid, now: i64, until: i64) -> Result<Option<i64>> {
        let mut take_over = OnConflict::column(Column::Subject);
        take_over
            .value(Column::Number, next_number())
            .update_column(Column::ExpiresAt)
            .action_and_where(Column::ExpiresAt.lte(now));
        let mut insert = Query::insert();
        insert.into_table(Entity).columns([Column::Subject, Column::Number, Column::ExpiresAt]);
        insert
            .values_panic([subject.into(), 1_i64.into(), until.into()])
            .on_conflict(take_over)
            .returning_col(Column::Number);
        Ok(self.query_all(&insert).await?.pop().map(|row| row.try_get_by_index(0)).transpose()?)
    }

    /// Whether `number` still holds the lease. If so, nobody takes it before this transaction ends.
    pub async fn extend_lease(&self, subject: Uuid, number: i64, until: i64) -> Result<bool> {
        let update = Entity::update_many().col_expr(Column::ExpiresAt, Expr::val(until));
        Ok(update.filter(Column::Subject.eq(subject)).filter(Column::Number.eq(number)).exec(self).await?.rows_affected
            == 1)
    }

    /// Takes the lease from whoever holds it, or with `None` every lease.
    pub async fn revoke_lease(&self, subject: Option<Uuid>) -> Result<()> {
        let mut update =
            Entity::update_many().col_expr(Column::Number, next_number()).col_expr(Column::ExpiresAt, Expr::val(0_i64));
        if let Some(subject) = subject {
            update = update.filter(Column::Subject.eq(subject));
        }
        Ok(update.exec(self).await.map(drop)?)
    }

    pub(super) async fn delete_lease(&self, subject: Uuid) -> Result<()> {
        Ok(Entity::delete_by_id(subject).exec(self).await.map(drop)?)
    }
}

fn next_number() -> Expr {
    Expr::col((Entity, Column::Number)).add(1)
}
