//! Compiles a plan to one statement that builds its result's JSON in the database, and runs it.

mod output;
mod permitted;
mod route;
mod rows;
mod run;
mod scalar;
mod test;

use std::collections::HashMap;

use ramie_domain::limits;
use ramie_domain::query::{Alias, Plan};
use ramie_domain::value::Kind;
use sea_orm::sea_query::{self, Expr, Query, SelectStatement};

pub use self::route::Freshness;

use self::route::Pace;
use self::rows::Reached;
pub use self::run::{Context, Sink};
use crate::Store;
use crate::dialect::Dialect;

/// Serves every query with its plan's shape, on the version of the schema that it was compiled for.
#[derive(Debug)]
pub struct CompiledQuery {
    sql: String,
    /// The same, for a planner that would otherwise plan anew for each run's values. It hides them from that.
    blind_sql: Option<String>,
    /// What each placeholder takes.
    inputs: Vec<Input>,
    /// Whether all its items are in one row at most, with commas between them. Otherwise it has a row for each.
    is_one_row: bool,
    pace: Pace,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Input {
    Slot(usize),
    SchemaVersion,
    CallerKey,
    /// Those whose grants the caller has, as a list.
    Subjects,
}

impl CompiledQuery {
    pub fn sql(&self) -> &str {
        &self.sql
    }

    /// One of our own, with a row for each item.
    fn internal(compiler: Compiler, statement: &SelectStatement) -> Self {
        Self {
            sql: compiler.dialect.render(statement),
            blind_sql: None,
            inputs: compiler.inputs,
            is_one_row: false,
            pace: Pace::default(),
        }
    }
}

impl Store {
    /// The statement fails if another node has changed the schema since.
    pub fn compile(&self, plan: &Plan) -> CompiledQuery {
        let page = plan.select.limit.filter(|limit| *limit <= limits::PAGE_ROWS);
        let compile = |hides_values| {
            let (dialect, mut compiler) = (self.dialect(), Compiler::new(self.dialect()));
            let version = self.is_shared().then(|| compiler.input(Input::SchemaVersion, Kind::Int));
            compiler.hides_values = hides_values;
            let items = compiler.select(&plan.select, version.and_then(|version| dialect.expect_schema(version)));
            (dialect.render(&if page > Some(1) { output::joined(items) } else { items }), compiler.inputs)
        };
        let (sql, inputs) = compile(false);
        // To the planner, one entity's id is like another's.
        let takes_only_an_id = plan.slots.len() == 1 && rows::has_one_row_at_most(&plan.select.rows);
        let blind_sql = (self.is_shared() && plan.is_reusable && !takes_only_an_id).then(|| compile(true).0);
        CompiledQuery { sql, blind_sql, inputs, is_one_row: page.is_some(), pace: Pace::default() }
    }
}

struct Compiler {
    dialect: &'static dyn Dialect,
    inputs: Vec<Input>,
    placeholders: HashMap<Input, usize>,
    /// For an entity reached through a table of pairs, that table's copy of its key. The table is in that order.
    pair_keys: HashMap<Alias, Expr>,
    reached: HashMap<Alias, Reached>,
    hides_values: bool,
    /// Whether the JSON that is being built tells groups apart, and so may spell null in only one way.
    is_in_grouped_select: bool,
    /// Values for a select that goes inside another statement, which numbers its own placeholders.
    embedded: HashMap<Input, sea_query::Value>,
}

impl Compiler {
    fn new(dialect: &'static dyn Dialect) -> Self {
        Self {
            dialect,
            inputs: Vec::new(),
            placeholders: HashMap::new(),
            pair_keys: HashMap::new(),
            reached: HashMap::new(),
            hides_values: false,
            is_in_grouped_select: false,
            embedded: HashMap::new(),
        }
    }

    fn input(&mut self, input: Input, kind: Kind) -> Expr {
        if let Some(value) = self.embedded.get(&input) {
            return Expr::val(value.clone());
        }
        let number = *self.placeholders.entry(input).or_insert_with(|| {
            self.inputs.push(input);
            self.inputs.len()
        });
        let placeholder = self.dialect.placeholder(number, kind);
        if self.hides_values { Query::select().expr(placeholder).take().into() } else { placeholder }
    }
}
