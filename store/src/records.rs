//! Statements that write any number of rows. The rows are bound values, so a statement's text is the same for one row
//! as for thousands, and is prepared once.

use std::borrow::Borrow;

use ramie_domain::value::{Kind, RowKey, Value};
use sea_orm::Statement;
use sea_orm::sea_query::{Expr, ExprTrait, InsertStatement, Query, SelectStatement};

use crate::{Error, Result, Session};

/// About how much one statement takes, so that memory stays bounded however large the rows are.
const STATEMENT_BYTES: usize = 4 << 20;

impl Session {
    /// Selects that give these rows between them, in [columns](crate::dialect::record_column) of these kinds.
    pub(crate) fn records<V: Borrow<Value>>(
        &self,
        kinds: &[Kind],
        rows: impl IntoIterator<Item: IntoIterator<Item = V>>,
    ) -> Vec<SelectStatement> {
        let (mut rows, mut selects) = (rows.into_iter().peekable(), Vec::new());
        while rows.peek().is_some() {
            let (mut cells, mut bytes) = (Vec::new(), 0);
            while let Some(row) = rows.next_if(|_| bytes < STATEMENT_BYTES) {
                cells.extend(row.into_iter().inspect(|cell| bytes += size_of_cell(cell.borrow())));
            }
            selects.push(self.dialect().records(kinds, &Vec::from_iter(cells.iter().map(V::borrow))));
        }
        selects
    }

    /// Gives `insert` the rows of [`Self::records`]. Returns as early as [`Self::send_ahead`].
    pub(crate) async fn insert_records(&self, insert: &InsertStatement, records: Vec<SelectStatement>) -> Result<()> {
        for select in records {
            let built = self.dialect().backend().build(insert.clone().select_from(select).map_err(Error::internal)?);
            self.send_built_ahead(Statement { sql: self.dialect().without_own_undo(built.sql), ..built }).await?;
        }
        Ok(())
    }

    /// Returns as early as [`Self::send_ahead`].
    pub(crate) async fn delete_where<const WIDTH: usize>(
        &self,
        table: String,
        columns: [&'static str; WIDTH],
        keys: Vec<[RowKey; WIDTH]>,
    ) -> Result<()> {
        for keys in self.records(&[Kind::Int; WIDTH], keys.into_iter().map(|key| key.map(Value::Int))) {
            let is_listed = Expr::tuple(columns.map(Expr::col)).in_subquery(keys);
            self.send_ahead(Query::delete().from_table(table.clone()).and_where(is_listed)).await?;
        }
        Ok(())
    }
}

fn size_of_cell(cell: &Value) -> usize {
    size_of::<Value>() + if let Value::Text(text) | Value::Json(text) = cell { text.len() } else { 0 }
}
