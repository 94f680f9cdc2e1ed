//! Compiles a plan to one statement that builds its result's JSON in the database, and runs it.

mod look_ups;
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

use self::look_ups::LookUps;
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
    /// The same for several runs at once, if it reads only one entity and those that its to-one fields lead to.
    look_ups: Option<LookUps>,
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
            look_ups: None,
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
        let dialect = self.dialect();
        let compile = |passing| {
            let mut compiler = Compiler { passing, ..Compiler::new(dialect) };
            let version = self.is_shared().then(|| compiler.placeholder(Input::SchemaVersion, Kind::Int));
            let items = compiler.select(&plan.select, version.and_then(|version| dialect.expect_schema(version)));
            (if page > Some(1) { output::joined(items) } else { items }, compiler)
        };
        let (statement, compiler) = compile(Passing::Plainly);
        let is_planned_once = self.is_shared() && plan.is_reusable;
        // To the planner, one entity's id is like another's.
        let takes_only_an_id = plan.slots.len() == 1 && rows::has_one_row_at_most(&plan.select.rows);
        CompiledQuery {
            sql: dialect.render(&statement),
            blind_sql: (is_planned_once && !takes_only_an_id).then(|| dialect.render(&compile(Passing::Blindly).0)),
            look_ups: (is_planned_once && !compiler.may_read_many)
                .then(|| LookUps::new(dialect, compile(Passing::ForEachRun).0)),
            inputs: compiler.inputs,
            is_one_row: page.is_some(),
            pace: Pace::default(),
        }
    }
}

/// How a statement comes by its inputs.
#[derive(Clone, Copy)]
enum Passing {
    Plainly,
    /// So that the planner can't see their values.
    Blindly,
    /// From the row of one of several [runs](LookUps).
    ForEachRun,
}

struct Compiler {
    dialect: &'static dyn Dialect,
    inputs: Vec<Input>,
    placeholders: HashMap<Input, usize>,
    /// For an entity reached through a table of pairs, that table's copy of its key. The table is in that order.
    pair_keys: HashMap<Alias, Expr>,
    reached: HashMap<Alias, Reached>,
    passing: Passing,
    /// Whether any part of the statement has rows that are neither named by an id nor the target of a to-one field.
    may_read_many: bool,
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
            passing: Passing::Plainly,
            may_read_many: false,
            is_in_grouped_select: false,
            embedded: HashMap::new(),
        }
    }

    fn input(&mut self, input: Input, kind: Kind) -> Expr {
        if let Some(value) = self.embedded.get(&input) {
            return Expr::val(value.clone());
        }
        let placeholder = self.placeholder(input, kind);
        match self.passing {
            Passing::Blindly => Query::select().expr(placeholder).take().into(),
            Passing::Plainly | Passing::ForEachRun => placeholder,
        }
    }

    fn placeholder(&mut self, input: Input, kind: Kind) -> Expr {
        let number = *self.placeholders.entry(input).or_insert_with(|| {
            self.inputs.push(input);
            self.inputs.len()
        });
        match self.passing {
            Passing::Plainly | Passing::Blindly => self.dialect.placeholder(number, kind),
            Passing::ForEachRun => look_ups::input_of_run(self.dialect, number - 1, kind),
        }
    }
}
