//! The operators of expressions, by name.

use super::{Aggregate, Comparison, RangeBound, TextMatch};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    And,
    Or,
    Not,
    /// Some one item of a collection passes a whole test.
    AnyItem,
    Test(TestOperator),
    /// The exact complement of the test.
    Negative(TestOperator),
    RangeBound(RangeBound),
    AsNumber,
    Aggregate(Aggregate),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum TestOperator {
    Compare(Comparison),
    In,
    /// Without regard to case.
    Text(TextMatch),
    ContainsExactly,
    IsNull,
    IsNullOrEmpty,
}

const OPERATORS: &[(&str, Operator)] = {
    use Operator::{Negative, Test};
    use TestOperator::{Compare, ContainsExactly, In, IsNull, IsNullOrEmpty, Text};
    &[
        ("=", Test(Compare(Comparison::Equal))),
        ("!=", Negative(Compare(Comparison::Equal))),
        ("<", Test(Compare(Comparison::Less))),
        ("<=", Test(Compare(Comparison::LessOrEqual))),
        (">", Test(Compare(Comparison::Greater))),
        (">=", Test(Compare(Comparison::GreaterOrEqual))),
        ("q/and", Operator::And),
        ("and", Operator::And),
        ("q/or", Operator::Or),
        ("or", Operator::Or),
        ("q/not", Operator::Not),
        ("q/any?", Operator::AnyItem),
        ("q/in", Test(In)),
        ("q/not-in", Negative(In)),
        ("q/contains", Test(Text(TextMatch::Contains))),
        ("q/not-contains", Negative(Text(TextMatch::Contains))),
        // As Fibery's own node for n8n spells it.
        ("q/does_not_contain", Negative(Text(TextMatch::Contains))),
        ("q/contains?", Test(ContainsExactly)),
        ("q/not-contains?", Negative(ContainsExactly)),
        ("q/contains-ignoring-case?", Test(Text(TextMatch::Contains))),
        ("q/not-contains-ignoring-case?", Negative(Text(TextMatch::Contains))),
        ("q/equals-ignoring-case?", Test(Text(TextMatch::Equals))),
        ("q/not-equals-ignoring-case?", Negative(Text(TextMatch::Equals))),
        ("q/starts-with-ignoring-case?", Test(Text(TextMatch::StartsWith))),
        ("q/ends-with-ignoring-case?", Test(Text(TextMatch::EndsWith))),
        ("q/null?", Test(IsNull)),
        ("q/null-or-empty?", Test(IsNullOrEmpty)),
        ("q/start", Operator::RangeBound(RangeBound::Start)),
        ("q/end", Operator::RangeBound(RangeBound::End)),
        ("q/as-number", Operator::AsNumber),
        ("q/count", Operator::Aggregate(Aggregate::Count)),
        ("q/sum", Operator::Aggregate(Aggregate::Sum)),
        ("q/avg", Operator::Aggregate(Aggregate::Average)),
        ("q/min", Operator::Aggregate(Aggregate::Min)),
        ("q/max", Operator::Aggregate(Aggregate::Max)),
    ]
};

impl Operator {
    pub(super) fn named(name: &str) -> Option<Self> {
        OPERATORS.iter().find(|(known, _)| *known == name).map(|(_, operator)| *operator)
    }

    pub(super) fn names() -> impl Iterator<Item = &'static str> {
        OPERATORS.iter().map(|(name, _)| *name)
    }
}
