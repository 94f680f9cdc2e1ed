//! Expressions that have a value: paths, params, literals, the bounds of ranges and aggregates.

use super::filter::cast;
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
            None => match self.expression(subject, written)? {
                Operand::Computed(scalar) => Ok(scalar),
                Operand::Given(given) => self.natural(given),
            },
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

    /// An operand that meets no other.
    pub(super) fn scalar(&mut self, subject: Subject<'a>, written: &Json) -> Result<Scalar> {
        match self.operand(subject, written)? {
            Operand::Computed(scalar) => Ok(scalar),
            Operand::Given(given) => self.natural(given),
        }
    }

    pub(super) fn natural(&mut self, given: &Json) -> Result<Scalar> {
        self.given(given, self.params.natural_kind(given)?)
    }

    fn expression<'j>(&mut self, subject: Subject<'a>, written: &'j Json) -> Result<Operand<'j>> {
        self.count_terms(1)?;
        Ok(Operand::Computed(match form(written)? {
            Form::Given => return self.params.resolve(written).map(|_| Operand::Given(written)),
            Form::Path => self.path_value(subject, &self.path(subject, written)?)?,
            Form::Operation(Operator::RangeBound(bound), operands) => self.range_bound(subject, bound, operands)?,
            Form::Operation(Operator::AsNumber, operands) => self.shown_as_number(subject, operands)?,
            Form::Operation(Operator::Aggregate(aggregate), operands) => {
                self.aggregate(subject, aggregate, operands)?
            }
            Form::Operation(..) => self.test_as_value(subject, written)?,
        }))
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

    fn range_bound(&mut self, subject: Subject<'a>, bound: RangeBound, operands: Operands<'_>) -> Result<Scalar> {
        let [range] = operands.exactly()?;
        let range = self.scalar(subject, range).at(1)?;
        match range.kind.range_bound() {
            Some(kind) => Ok(Scalar { kind, term: Term::RangeBound(bound, Box::new(range)) }),
            None => Err(unsuited(operands, "a range", range.kind).at(1)),
        }
    }

    /// A decimal is shown as a string unless it is given the kind that sums have.
    fn shown_as_number(&mut self, subject: Subject<'a>, operands: Operands<'_>) -> Result<Scalar> {
        let [number] = operands.exactly()?;
        let number = self.scalar(subject, number).at(1)?;
        match number.kind {
            Kind::Decimal => Ok(cast(number, Kind::IntSum)),
            Kind::Int | Kind::IntSum => Ok(number),
            kind => Err(unsuited(operands, "a number", kind).at(1)),
        }
    }

    fn aggregate(&mut self, subject: Subject<'a>, aggregate: Aggregate, operands: Operands<'_>) -> Result<Scalar> {
        let [of] = operands.exactly()?;
        let (rows, of) = self
            .framed(|planner| match (planner.shown_path(subject, of)?, form(of)?) {
                (Some(path), _) => planner.path_value(subject, &path),
                (None, Form::Given) => Err(invalid(format!("\"{}\" takes a path.", operands.name()))),
                (None, _) => planner.scalar(subject, of),
            })
            .at(1)?;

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
        Ok(Scalar { kind, term })
    }
}

pub(super) fn unsuited(operands: Operands<'_>, what: &str, got: Kind) -> Error {
    invalid(format!("\"{}\" takes {what}, but got {}.", operands.name(), got.noun()))
}
