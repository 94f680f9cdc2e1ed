//! A table's filters. In the address, each is three pairs in a row: `field`, `test` and `value`.

use maud::{Markup, html};
use ramie_domain::query::RangeBound;
use ramie_domain::query::builder::{self, Expr, Op};
use ramie_domain::schema::{EntityType, Field, Schema, names};
use ramie_domain::value::{Kind, parse_uuid};

use crate::problem::Result;
use crate::values::{self, Shape};
use crate::visit::Visit;

pub(super) struct Filter<'a> {
    field: &'a Field,
    test: Test,
    value: &'a str,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Test {
    Contains,
    Is,
    IsNot,
    Above,
    Below,
    Empty,
    Filled,
    Checked,
    Unchecked,
}

/// Each test's name in the address, and its words.
const TESTS: [(Test, &str, &str); 9] = [
    (Test::Contains, "contains", "contains"),
    (Test::Is, "is", "is"),
    (Test::IsNot, "not", "is not"),
    (Test::Above, "above", ">"),
    (Test::Below, "below", "<"),
    (Test::Checked, "checked", "is checked"),
    (Test::Unchecked, "unchecked", "is not checked"),
    (Test::Empty, "empty", "is empty"),
    (Test::Filled, "filled", "is not empty"),
];

impl Test {
    fn takes_value(self) -> bool {
        !matches!(self, Self::Empty | Self::Filled | Self::Checked | Self::Unchecked)
    }

    /// Its name in the address, and its words.
    fn wording(self) -> (&'static str, &'static str) {
        TESTS.iter().find(|(test, ..)| *test == self).map_or(("", ""), |(_, name, words)| (name, words))
    }

    /// A link is tested by its target's title.
    fn suits(self, field: &Field) -> bool {
        match (field.kind().unwrap_or(Kind::Text), self) {
            (Kind::Bool, _) | (_, Self::Checked | Self::Unchecked) => {
                field.kind() == Some(Kind::Bool) && matches!(self, Self::Checked | Self::Unchecked)
            }
            (_, Self::Empty | Self::Filled) => true,
            (Kind::Text | Kind::Uuid, _) => matches!(self, Self::Contains | Self::Is | Self::IsNot),
            (Kind::DateTime | Kind::DateTimeRange, _) => matches!(self, Self::Above | Self::Below),
            (kind, _) => kind.has_order() && self != Self::Contains,
        }
    }
}

impl<'a> Filter<'a> {
    pub(super) fn all_in(visit: &'a Visit, database: &'a EntityType) -> Result<Vec<Self>> {
        let mut filters = Vec::new();
        for (at, (_, name)) in visit.params.iter().enumerate().filter(|(_, (key, _))| key == "field") {
            let following = |offset: usize, wanted: &str| {
                visit.params.get(at + offset).filter(|(key, _)| key == wanted).map_or("", |(_, value)| value.as_str())
            };
            if let Some((test, ..)) = TESTS.iter().find(|(_, known, _)| *known == following(1, "test")) {
                filters.push(Self { field: database.field_named(name)?, test: *test, value: following(2, "value") });
            }
        }
        Ok(filters)
    }

    pub(super) fn pairs(&self) -> [(&'a str, &'a str); 3] {
        [("field", self.field.name.as_str()), ("test", self.test.wording().0), ("value", self.value)]
    }

    pub(super) fn words(&self) -> String {
        let value = if self.test.takes_value() { self.value } else { "" };
        format!("{} {} {value}", values::label(&self.field.name), self.test.wording().1)
    }

    pub(super) fn condition(&self, schema: &Schema) -> builder::Filter {
        let (own, is_text) =
            (builder::field(&self.field.name), self.field.kind().is_none_or(|kind| kind == Kind::Text));
        // A link from an entity's page names that entity by its id.
        let is_by_id = self.field.link().is_some() && self.test == Test::Is && parse_uuid(self.value).is_some();
        let compared = if is_by_id { own.clone() } else { comparable(schema, self.field) };
        let op = match self.test {
            Test::Contains => Op::Contains,
            Test::Is if is_text && !is_by_id => Op::IsIgnoringCase,
            Test::IsNot if is_text => Op::IsNotIgnoringCase,
            Test::Is => Op::Is,
            Test::IsNot => Op::IsNot,
            Test::Above => Op::Greater,
            Test::Below => Op::Less,
            Test::Empty => return own.is_null_or_empty(),
            Test::Filled => return own.is_null_or_empty().negated(),
            Test::Checked => return own.is(true),
            Test::Unchecked => return own.test(Op::IsNot, true),
        };
        compared.test(op, self.value)
    }
}

/// What a field is compared and sorted by: a link by its target's title, and a range by its start.
pub(super) fn comparable(schema: &Schema, field: &Field) -> Expr {
    let own = builder::field(&field.name);
    match Shape::of(schema, field).target() {
        Some(target) => {
            builder::path([field.name.as_str(), values::title(target).map_or(names::PUBLIC_ID, |title| &title.name)])
        }
        None if field.kind().and_then(Kind::range_bound).is_some() => own.bound(RangeBound::Start),
        None => own,
    }
}

/// The controls for one more filter. `filters.js` offers only the tests that suit the chosen field.
pub(super) fn controls(fields: &[&Field]) -> Markup {
    let input_type = |field: &Field| match field.kind() {
        Some(Kind::Date | Kind::DateTime | Kind::DateRange | Kind::DateTimeRange) => "date",
        _ => "text",
    };
    let tests_of = |field: &Field| {
        TESTS.iter().filter(|(test, ..)| test.suits(field)).map(|(_, name, _)| *name).collect::<Vec<_>>().join(" ")
    };
    html! {
        select name="field" aria-label="Field" {
            @for field in fields {
                option value=(field.name) data-tests=(tests_of(field)) data-input=(input_type(field)) {
                    (values::label(&field.name))
                }
            }
        }
        select name="test" aria-label="Test" {
            @for (test, name, words) in TESTS { option value=(name) data-takes-value[test.takes_value()] { (words) } }
        }
        input name="value" aria-label="Value" placeholder="Value" required;
    }
}
