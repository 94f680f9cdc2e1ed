//! FROM, JOIN and WHERE.

use ramie_domain::query::{Alias, Column, Comparison, Rows, Scalar, Source, Term, Test};
use ramie_domain::schema::Storage;
use sea_orm::sea_query::{Expr, ExprTrait, JoinType, Query, SelectStatement};

use super::Compiler;
use crate::layout;

pub(super) fn column(alias: Alias, column: Column) -> Expr {
    Expr::col((entity_alias(alias), layout::column(column)))
}

fn entity_alias(alias: Alias) -> String {
    format!("e{}", alias.0)
}

/// How a query comes to the entities at an alias, if not by a filter of any kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reached {
    ByLink { may_be_absent: bool },
    ById,
    InPagesById,
}

/// Whether only entities whose ids or keys are given can pass.
fn names_entities(test: &Test, alias: Alias) -> bool {
    let is_id = |scalar: &Scalar| matches!(scalar.term, Term::Column(of, Column::Id | Column::Key) if of == alias);
    match test {
        Test::All(tests) => tests.iter().any(|test| names_entities(test, alias)),
        Test::Compare(Comparison::Equal, left, right) => is_id(left) || is_id(right),
        Test::InList(value, _) => is_id(value),
        _ => false,
    }
}

/// How a table of pairs is joined to the entities that it names.
#[derive(Clone, Copy)]
enum Pairing {
    AnyWay,
    ByLookUp,
}

/// A table, with the condition that ties it to those before it.
struct Joined {
    table: String,
    alias: String,
    on: Option<Expr>,
}

impl Compiler {
    /// A select of these rows, with no columns yet.
    pub(super) fn rows(&mut self, rows: &Rows) -> SelectStatement {
        self.joined_rows(rows, Pairing::AnyWay)
    }

    /// As [`Self::rows`], where they make a value. A whole collection is then read once for each holder.
    pub(super) fn rows_for_value(&mut self, rows: &Rows) -> SelectStatement {
        let is_linked = rows.sources.first().is_some_and(|source| source.hop.is_some());
        let is_whole_collection = is_linked && matches!(rows.filter, Test::Constant(true));
        self.joined_rows(rows, if is_whole_collection { Pairing::ByLookUp } else { Pairing::AnyWay })
    }

    fn joined_rows(&mut self, rows: &Rows, pairing: Pairing) -> SelectStatement {
        let mut statement = Query::select();
        let mut is_first = true;
        for source in &rows.sources {
            let may_be_absent = source.hop.is_some_and(|hop| !hop.is_many);
            if source.hop.is_some() {
                self.reached.insert(source.alias, Reached::ByLink { may_be_absent });
            } else if names_entities(&rows.filter, source.alias) {
                self.reached.insert(source.alias, Reached::ById);
            }
            let join = if may_be_absent { JoinType::LeftJoin } else { JoinType::InnerJoin };
            for Joined { table, alias, on } in self.tables(source, pairing) {
                if std::mem::take(&mut is_first) {
                    statement.from_as(table, alias).and_where_option(on);
                } else {
                    statement.join_as(join, table, alias, on.unwrap_or(Expr::Constant(true.into())));
                }
            }
        }
        if !matches!(rows.filter, Test::Constant(true)) {
            statement.and_where(self.test(&rows.filter));
        }
        statement
    }

    fn tables(&mut self, source: &Source, pairing: Pairing) -> Vec<Joined> {
        let key = column(source.alias, Column::Key);
        let visible = (!matches!(source.visible, Test::Constant(true))).then(|| self.test(&source.visible));
        let entities = |on: Option<Expr>| Joined {
            table: layout::table(source.type_key),
            alias: entity_alias(source.alias),
            on: on.into_iter().chain(visible).reduce(ExprTrait::and),
        };
        let Some(hop) = source.hop else { return vec![entities(None)] };

        let from_key = column(hop.from, Column::Key);
        match hop.storage {
            Storage::HolderColumn(field) => vec![entities(Some(key.eq(column(hop.from, Column::Field(field)))))],
            Storage::TargetColumn(field) => {
                vec![entities(Some(column(source.alias, Column::Field(field)).eq(from_key)))]
            }
            Storage::Pairs { owner, reversed } => {
                let alias = format!("l{}", source.alias.0);
                let (near, far) =
                    if reversed { (layout::TARGET, layout::SOURCE) } else { (layout::SOURCE, layout::TARGET) };
                let of_pair = |column| Expr::col((alias.clone(), column));
                self.pair_keys.insert(source.alias, of_pair(far));
                let is_holder = of_pair(near).eq(from_key);
                let is_item = match pairing {
                    Pairing::AnyWay => key.eq(of_pair(far)),
                    Pairing::ByLookUp => self.dialect.looked_up(key, &alias, far),
                };
                vec![Joined { table: layout::pairs_table(owner), alias, on: Some(is_holder) }, entities(Some(is_item))]
            }
        }
    }
}
