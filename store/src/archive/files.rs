//! The hold that keeps files' bytes from being removed until a backup has taken them.

use std::time::Duration;

use sea_orm::ConnectionTrait;
use sea_orm::sea_query::{Expr, ExprTrait, Query};
use uuid::Uuid;

use crate::{DbSession, Error, Result};

const HOLDS: &str = "backups";
const EXPIRY: &str = "expires_at";

impl DbSession {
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
