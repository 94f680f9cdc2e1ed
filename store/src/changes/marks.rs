//! Named places in the change log. Each index that is fed from the log has one, and pruning passes none of them.

use sea_orm::sea_query::Expr;
use sea_orm::{ColumnTrait, EntityTrait, QueryFilter};

use crate::tables::log_marks::{Column, Entity};
use crate::{DbSession, Error, Result};

/// The last change that has been pruned.
pub(super) const PRUNED: &str = "pruned";

impl DbSession {
    pub async fn log_mark(&self, name: &str) -> Result<i64> {
        let mark = Entity::find_by_id(name).one(self).await?;
        Ok(mark.ok_or_else(|| Error::internal(format_args!("the log has no mark {name}")))?.sequence)
    }

    /// Moves the mark, and locks it until the commit, unless another node has moved it first.
    pub async fn advance_log_mark(&self, name: &str, from: i64, to: i64) -> Result<bool> {
        let advance = Entity::update_many()
            .col_expr(Column::Sequence, Expr::val(to))
            .filter(Column::Name.eq(name))
            .filter(Column::Sequence.eq(from));
        Ok(advance.exec(self).await?.rows_affected > 0)
    }
}
