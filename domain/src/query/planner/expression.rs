//! Expressions that have a value: paths, params, literals, the bounds of ranges and aggregates.

use super::path::Path;
use super::{Planner, Subject, invalid};
use crate::error::shortened;
use crate::query::operator::Operator;
use crate::query::params::param_name;
use crate::query::{Aggregate, RangeBound, Scalar, Term};
use crate::value::Kind;
use crate::{Error, Json, Locate, Result, code, limits};

/// What an expression is, by its look alone.
pub(super) enum Form<'j> {
    Given,
    Path,
    Operation(Operator, Operands<'j>),
}

/// An operation as it is written, with its operator first, so that an operand's index is its place in the JSON.
#[derive(Clone, Copy)]
pub(super) struct Operands<'j>(pub(super) &'j [Json]);

/// An operand whose kind is fixed, or a given value that takes the kind of what it meets.
pub(super) enum Operand<'j> {
    Computed(Scalar),
    Given(&'j Json),
    /// A value within a type that the user can't see: null, of no particular kind.
    Hidden,
}

pub(super) fn form(written: &Json) -> Result<Form<'_>> {
    let Json::Array(items) = written else { return Ok(Form::Given) };
    let Some(name) = items.first().and_then(Json::as_str) else {
        return Err(invalid("An expression begins with an operator or a field's name."));
    };
    match Operator::named(name) {
        Some(operator) => Ok(Form::Operation(operator, Operands(items))),
        None if name.starts_with("q/") || items.iter().any(|item| !item.is_string()) => {
            Err(invalid(format!("\"{}\" is not an operator.", shortened(name)))
                .with_hint(format!("The operators are: {}.", Operator::names().collect::<Vec<_>>().join(", ")))
                .with_suggestion(name, Operator::names())
                .at(0))
        }
        None => Ok(Form::Path),
    }
}

impl<'j> Operands<'j> {
    pub(super) fn name(self) -> &'j str {
        self.0[0].as_str().unwrap_or_default()
    }

    pub(super) fn exactly<const N: usize>(self) -> Result<&'j [Json; N]> {
        self.0[1..].try_into().map_err(|_| {
            let operands = if N == 1 { "operand" } else { "operands" };
            invalid(format!("\"{}\" takes {N} {operands}, but got {}.", self.name(), self.0.len() - 1))
        })
    }
}

impl<'a> Planner<'a> {
    /// Where a value is selected, ordered by or aggregated, a plain string names a field.
    pub(super) fn shown_path(&self, subject: Subject<'a>, written: &Json) -> Result<Option<Path<'a>>> {
        let is_path = match form(written)? {
            Form::Path => true,
            Form::Given => written.is_string() && param_name(written).is_none(),
            Form::Operation(..) => false,
        };
        is_path.then(|| self.path(subject, written)).transpose()
    }

    /// A value that is selected or ordered by. Only here may it aggregate the query's own entities.
    pub(super) fn shown_value(&mut self, subject: Subject<'a>, written: &Json) -> Result<Scalar> {
        match self.shown_path(subject, written)? {
            Some(path) if !path.is_primitive() => Err(path.not_primitive(subject.entity_type)),
            Some(path) => self.path_value(subject, &path),
            None => self.expression(subject, written).and_then(|operand| self.alone(operand)),
        }
    }

    pub(super) fn operand<'j>(&mut self, subject: Subject<'a>, written: &'j Json) -> Result<Operand<'j>> {
        match self.expression(subject, written)? {
            Operand::Computed(scalar) if scalar.is_over_group() => {
                Err(invalid("An aggregate here needs a path through a collection.")
                    .with_hint("An aggregate of the query's own entities can only be selected or ordered by."))
            }
            operand => Ok(operand),
        }
    }

    pub(super) fn scalar(&mut self, subject: Subject<'a>, written: &Json) -> Result<Scalar> {
        self.operand(subject, written).and_then(|operand| self.alone(operand))
    }

    /// The value of an operand that meets no other.
    pub(super) fn alone(&mut self, operand: Operand<'_>) -> Result<Scalar> {
        match operand {
            Operand::Computed(scalar) => Ok(scalar),
            Operand::Given(given) => self.given(given, self.params.natural_kind(given)?),
            Operand::Hidden => self.given(&Json::Null, Kind::Text),
        }
    }

    fn expression<'j>(&mut self, subject: Subject<'a>, written: &'j Json) -> Result<Operand<'j>> {
        self.count_terms(1)?;
        match form(written)? {
            Form::Given => self.params.resolve(written).map(|_| Operand::Given(written)),
            Form::Path => {
                let path = self.path(subject, written)?;
                let value = self.path_value(subject, &path)?;
                Ok(if path.hidden_names > 0 { Operand::Hidden } else { Operand::Computed(value) })
            }
            Form::Operation(Operator::RangeBound(bound), operands) => {
                self.of_one(subject, operands, |range| range_bound(bound, range, operands))
            }
            Form::Operation(Operator::AsNumber, operands) => {
                self.of_one(subject, operands, |number| shown_as_number(number, operands))
            }
            Form::Operation(Operator::Aggregate(aggregate), operands) => self.aggregate(subject, aggregate, operands),
            Form::Operation(..) => self.test_as_value(subject, written).map(Operand::Computed),
        }
    }

    fn test_as_value(&mut self, subject: Subject<'a>, written: &Json) -> Result<Scalar> {
        if self.tests_as_values == limits::TESTS_AS_VALUES {
            let message = format!(
                "Tests are used as values within one another past the limit of {} levels.",
                limits::TESTS_AS_VALUES
            );
            return Err(Error::new(code::LIMIT_EXCEEDED, message));
        }
        self.tests_as_values += 1;
        let test = self.test(subject, written);
        self.tests_as_values -= 1;
        test.map(Scalar::from)
    }

    /// A function of one value.
    fn of_one<'j>(
        &mut self,
        subject: Subject<'a>,
        operands: Operands<'_>,
        function: impl FnOnce(Scalar) -> Result<Scalar>,
    ) -> Result<Operand<'j>> {
        let [written] = operands.exactly()?;
        match self.operand(subject, written).at(1)? {
            Operand::Hidden => Ok(Operand::Hidden),
            operand => self.alone(operand).and_then(function).map(Operand::Computed).at(1),
        }
    }

    fn aggregate<'j>(
        &mut self,
        subject: Subject<'a>,
        aggregate: Aggregate,
        operands: Operands<'_>,
    ) -> Result<Operand<'j>> {
        let [of] = operands.exactly()?;
        let (rows, (mut of, hidden_names)) = self
            .framed(|planner| match (planner.shown_path(subject, of)?, form(of)?) {
                (Some(path), _) => Ok((planner.path_value(subject, &path)?, path.hidden_names)),
                (None, Form::Given) => Err(invalid(format!("\"{}\" takes a path.", operands.name()))),
                (None, _) => Ok((planner.scalar(subject, of)?, 0)),
            })
            .at(1)?;
        if hidden_names > 0 {
            // A path that goes on within a hidden type is taken to go through a collection there.
            match (aggregate, hidden_names == 1 && rows.sources.is_empty()) {
                (_, true) => of = self.given(&Json::Null, Kind::Int)?,
                (Aggregate::Count | Aggregate::Sum, false) => {
                    return self.given(&Json::from(0), Kind::IntSum).map(Operand::Computed);
                }
                (Aggregate::Average | Aggregate::Min | Aggregate::Max, false) => return Ok(Operand::Hidden),
            }
        }

        let kind = match (aggregate, of.kind) {
            (Aggregate::Count, _) => Kind::Int,
            (Aggregate::Sum, Kind::Int | Kind::IntSum) => Kind::IntSum,
            (Aggregate::Sum | Aggregate::Average, Kind::Int | Kind::IntSum | Kind::Decimal) => Kind::Decimal,
            (Aggregate::Sum | Aggregate::Average, kind) => return Err(unsuited(operands, "numbers", kind).at(1)),
            (Aggregate::Min | Aggregate::Max, kind) if kind.has_order() => kind,
            (Aggregate::Min | Aggregate::Max, kind) => {
                return Err(unsuited(operands, "values with an order", kind).at(1));
            }
        };
        let term = match rows.sources.is_empty() {
            true => Term::OverGroup(aggregate, Box::new(of)),
            false => Term::OverRows(aggregate, Box::new(of), Box::new(rows)),
        };
        Ok(Operand::Computed(Scalar { kind, term }))
    }
}

fn range_bound(bound: RangeBound, range: Scalar, operands: Operands<'_>) -> Result<Scalar> {
    let kind = range.kind.range_bound().ok_or_else(|| unsuited(operands, "a range", range.kind))?;
    Ok(Scalar { kind, term: Term::RangeBound(bound, Box::new(range)) })
}

/// A decimal is shown as a string unless it is given the kind that sums have.
fn shown_as_number(number: Scalar, operands: Operands<'_>) -> Result<Scalar> {
    match number.kind {
        Kind::Decimal => Ok(cast(number, Kind::IntSum)),
        Kind::Int | Kind::IntSum => Ok(number),
        kind => Err(unsuited(operands, "a number", kind)),
    }
}

pub(super) fn unsuited(operands: Operands<'_>, what: &str, got: Kind) -> Error {
    invalid(format!("\"{}\" takes {what}, but got {}.", operands.name(), got.noun()))
}

pub(super) fn cast(scalar: Scalar, kind: Kind) -> Scalar {
    if scalar.kind == kind { scalar } else { Scalar { kind, term: Term::Cast(Box::new(scalar)) } }
}
