//! Collects the fields that a selection set comes to.

use async_graphql::parser::types::{Directive, ExecutableDocument, Field, Selection, SelectionSet};
use async_graphql::{Name, Positioned};
use indexmap::IndexMap;
use ramie_domain::{Json, JsonObject, Result};

use super::variables::{Substitution, Unset};
use crate::error::{expected, invalid, located};

#[derive(Debug)]
pub(crate) struct Selected {
    /// Its alias, or else its name.
    pub(crate) key: Name,
    pub(crate) name: Name,
    pub(crate) arguments: JsonObject,
    /// The deepest of the variables that left something out of the arguments.
    pub(crate) unset: Option<Unset>,
    pub(crate) fields: Vec<Selected>,
}

impl Selected {
    pub(crate) fn is_introspection(&self) -> bool {
        matches!(self.name.as_str(), "__schema" | "__type")
    }
}

pub(super) fn collect(
    document: &ExecutableDocument,
    variables: &JsonObject,
    set: &SelectionSet,
) -> Result<Vec<Selected>> {
    Collector { document, values: Substitution::new(variables) }.fields([set].into_iter())
}

struct Collector<'a> {
    document: &'a ExecutableDocument,
    values: Substitution<'a>,
}

type ByKey<'a> = IndexMap<&'a str, Vec<&'a Positioned<Field>>>;

impl<'a> Collector<'a> {
    fn fields(&mut self, sets: impl Iterator<Item = &'a SelectionSet>) -> Result<Vec<Selected>> {
        let mut by_key = ByKey::new();
        for set in sets {
            self.gather(set, &mut by_key)?;
        }
        by_key.values().map(|same| self.merge(same)).collect()
    }

    /// The schema has no abstract types, so every valid fragment applies.
    fn gather(&mut self, set: &'a SelectionSet, by_key: &mut ByKey<'a>) -> Result<()> {
        for selection in &set.items {
            if !self.is_included(selection.node.directives())? {
                continue;
            }
            match &selection.node {
                Selection::Field(field) => {
                    by_key.entry(field.node.response_key().node.as_str()).or_default().push(field);
                }
                Selection::InlineFragment(fragment) => self.gather(&fragment.node.selection_set.node, by_key)?,
                Selection::FragmentSpread(spread) => {
                    if let Some(fragment) = self.document.fragments.get(&spread.node.fragment_name.node) {
                        self.gather(&fragment.node.selection_set.node, by_key)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn is_included(&mut self, directives: &[Positioned<Directive>]) -> Result<bool> {
        for directive in directives {
            let Some(condition) = directive.node.get_argument("if") else { continue };
            let condition = self.values.of(&condition.node)?.unwrap_or_default();
            let Json::Bool(holds) = condition else {
                return Err(located(expected("true or false", &condition), [directive.pos]));
            };
            if holds == (directive.node.name.node.as_str() == "skip") {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Fields with one key are one field. `same` is not empty.
    fn merge(&mut self, same: &[&'a Positioned<Field>]) -> Result<Selected> {
        let first = same[0];
        let (key, name) = (first.node.response_key().node.clone(), first.node.name.node.clone());
        let arguments = self.arguments(&first.node)?;
        for other in &same[1..] {
            if other.node.name.node != name || self.arguments(&other.node)? != arguments {
                let error = invalid(format!("Fields \"{key}\" conflict, since their names or arguments differ."));
                return Err(located(error.with_hint("Give each an alias of its own."), [first.pos, other.pos]));
            }
        }
        let unset = self.values.unset.take();
        let sets = Vec::from_iter(same.iter().map(|field| &field.node.selection_set.node));
        Ok(Selected { key, name, arguments, unset, fields: self.fields(sets.into_iter())? })
    }

    fn arguments(&mut self, field: &Field) -> Result<JsonObject> {
        self.values.of_all(field.arguments.iter().map(|(name, value)| (name.node.as_str(), &value.node)))
    }
}
