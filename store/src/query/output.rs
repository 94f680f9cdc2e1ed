//! SELECT, GROUP BY, ORDER BY and LIMIT.
//!
//! JSON is built by joining text. That is quicker than either database's JSON builders, which also cap their
//! arguments and may take text that looks like JSON for JSON.

use ramie_domain::Json;
use ramie_domain::query::{Column, Order, Output, Rows, Scalar, Select, Term};
use ramie_domain::value::Kind;
use sea_orm::sea_query::{self, Expr, Func, NullOrdering, Query, SelectStatement};

use super::Compiler;
use super::rows::{Reached, has_one_row_at_most};
use crate::dialect::{call, literal, may_be_long, or_json_null, verbatim};

/// The one column of a compiled select.
const JSON: &str = "json";
const GROUPS: &str = "groups";

/// One row with the items, and commas between them. Both databases aggregate a sub-query's rows in its order.
pub(super) fn joined(items: SelectStatement) -> SelectStatement {
    let joined = call("string_agg", [Expr::col(("items", JSON)), literal(",")]);
    Query::select().expr(Func::coalesce([joined, literal("")])).from_subquery(items, "items").take()
}

/// The inner select of a grouped query, which has a column for each value that the outer one needs.
struct Groups {
    statement: SelectStatement,
    columns: usize,
}

impl Groups {
    fn add(&mut self, value: Expr) -> Expr {
        self.columns += 1;
        let name = format!("c{}", self.columns);
        self.statement.expr_as(value, name.clone());
        Expr::col((GROUPS, name))
    }

    /// Equal values have equal JSON, so any output can tell groups apart.
    fn add_key(&mut self, json: Expr) -> Expr {
        let column = self.add(json);
        self.statement.add_group_by([verbatim(self.columns.to_string())]);
        column
    }
}

/// The texts that are joined into a row's JSON. Literals that follow each other become one.
#[derive(Default)]
struct Pieces {
    texts: Vec<Expr>,
    open_literal: String,
    /// The values among them that may be long.
    long_values: Vec<Expr>,
    /// About how long the rest is, without its sub-queries.
    short_bytes: usize,
}

impl Pieces {
    fn push_literal(&mut self, json: &str) {
        self.open_literal += json;
        self.short_bytes += json.len();
    }

    /// `json` is never null.
    fn push(&mut self, json: Expr) {
        self.close_literal();
        self.texts.push(json);
        self.short_bytes += "null".len();
    }

    fn push_between(&mut self, before: &str, json: Expr, after: &str) {
        self.push_literal(before);
        self.push(json);
        self.push_literal(after);
    }

    fn close_literal(&mut self) {
        if !self.open_literal.is_empty() {
            self.texts.push(literal(std::mem::take(&mut self.open_literal)));
        }
    }

    fn into_texts(mut self) -> Vec<Expr> {
        self.close_literal();
        self.texts
    }
}

impl Compiler {
    /// A row with JSON text for each of the select's outputs.
    pub(super) fn select(&mut self, select: &Select, guard: Option<Expr>) -> SelectStatement {
        if let (Some(_), Some(Term::Column(alias, Column::Id))) =
            (select.limit, select.order.first().map(|it| &it.by.term))
        {
            self.reached.entry(*alias).or_insert(Reached::InPagesById);
        }
        let rows = self.rows_for_value(&select.rows);
        let (mut statement, mut groups) = match select.is_grouped {
            true => (Query::select(), Some(Groups { statement: rows, columns: 0 })),
            false => (rows, None),
        };

        let mut pieces = Pieces::default();
        self.output(&select.output, &mut pieces, &mut groups);
        let (long_values, short_bytes) = (std::mem::take(&mut pieces.long_values), pieces.short_bytes);
        let mut json = self.dialect.concat(pieces.into_texts());
        if let Some(mut counter) = self.counter.clone() {
            // An outermost group is of no one entity, so each counts by itself.
            if select.is_grouped && select.rows.sources.first().is_some_and(|source| source.hop.is_none()) {
                counter.part = verbatim("random()");
            }
            json = self.dialect.counted(json, long_values, short_bytes, counter);
        }
        statement.expr_as(json, JSON).and_where_option(guard);
        let is_lone = has_one_row_at_most(&select.rows);
        if !is_lone {
            select.order.iter().for_each(|order| self.order(order, &mut statement, &mut groups));
        }
        if let Some(groups) = groups {
            statement.from_subquery(groups.statement, GROUPS);
        }

        let limit = select.limit.filter(|limit| !is_lone || *limit == 0);
        // SQLite takes an offset only after a limit.
        if let Some(limit) = limit.or((select.offset > 0).then_some(i64::MAX.unsigned_abs())) {
            statement.limit(limit);
        }
        if select.offset > 0 {
            statement.offset(select.offset);
        }
        statement
    }

    /// A column for each value, as it is stored.
    pub(super) fn select_columns(&mut self, rows: &Rows, columns: &[Scalar], order: &[Order]) -> SelectStatement {
        let mut statement = self.rows(rows);
        statement.exprs(columns.iter().map(|column| self.scalar(column)));
        order.iter().for_each(|order| self.order(order, &mut statement, &mut None));
        statement
    }

    fn output(&mut self, output: &Output, pieces: &mut Pieces, groups: &mut Option<Groups>) {
        let keyed = |json: Expr, groups: &mut Option<Groups>| match groups {
            Some(groups) => groups.add_key(json),
            None => json,
        };
        match output {
            Output::Object(members) => {
                pieces.push_literal("{");
                for (index, (name, member)) in members.iter().enumerate() {
                    let comma = if index == 0 { "" } else { "," };
                    pieces.push_literal(&format!("{comma}{}:", Json::from(name.as_str())));
                    self.output(member, pieces, groups);
                }
                pieces.push_literal("}");
            }
            // It needs neither escapes nor a stand-in for null.
            Output::Value(scalar) if groups.is_none() && self.is_never_null(scalar) => {
                let quote = if scalar.kind == Kind::Int { "" } else { "\"" };
                let text = self.dialect.cast(self.scalar(scalar), scalar.kind, Kind::Text);
                pieces.push_between(quote, text, quote);
            }
            Output::Value(scalar) => {
                let value = self.grouped_scalar(scalar, groups);
                let mut json = self.dialect.json_text(value.clone(), scalar.kind);
                let is_key = groups.is_some() && !matches!(scalar.term, Term::OverGroup(..) | Term::Slot(_));
                match self.counter.clone().filter(|_| may_be_long(scalar.kind)) {
                    Some(counter) if is_key => json = self.dialect.counted(json, vec![value], 0, counter),
                    Some(_) => pieces.long_values.push(value),
                    None => {}
                }
                pieces.push(if is_key { keyed(json, groups) } else { json });
            }
            Output::One(select) => {
                pieces.push(keyed(or_json_null(self.select(select, None).into()), groups));
            }
            Output::Many(select) => {
                let items = keyed(joined(self.select(select, None)).into(), groups);
                pieces.push_between("[", items, "]");
            }
        }
    }

    /// Whether it is the key or the id of an entity that is sure to be there.
    fn is_never_null(&self, scalar: &Scalar) -> bool {
        let Term::Column(alias, Column::Key | Column::Id) = scalar.term else { return false };
        self.reached.get(&alias) != Some(&Reached::ByLink { may_be_absent: true })
    }

    fn grouped_scalar(&mut self, scalar: &Scalar, groups: &mut Option<Groups>) -> Expr {
        let value = self.scalar(scalar);
        match groups {
            Some(groups) if scalar.is_over_group() => groups.add(value),
            _ => value,
        }
    }

    fn order(&mut self, order: &Order, statement: &mut SelectStatement, groups: &mut Option<Groups>) {
        let (direction, nulls) = match order.is_descending {
            true => (sea_query::Order::Desc, NullOrdering::First),
            false => (sea_query::Order::Asc, NullOrdering::Last),
        };
        let value = match order.by.term {
            Term::Column(alias, Column::Key) if self.pair_keys.contains_key(&alias) => self.pair_keys[&alias].clone(),
            _ => self.grouped_scalar(&order.by, groups),
        };
        // Saying where nulls go keeps SQLite from taking the order of some indexes.
        let is_never_null = self.is_never_null(&order.by);
        for key in self.dialect.sort_keys(value, order.by.kind) {
            match is_never_null {
                true => statement.order_by_expr(key, direction.clone()),
                false => statement.order_by_expr_with_nulls(key, direction.clone(), nulls),
            };
        }
    }
}
