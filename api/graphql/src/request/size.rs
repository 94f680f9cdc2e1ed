//! Refuses what is too large or too deep, before the validator or introspection would spend itself on it.

use std::collections::{HashMap, HashSet};

use async_graphql::parser::types::{ExecutableDocument, Selection, SelectionSet};
use async_graphql_value::Value;
use ramie_domain::error::shortened;
use ramie_domain::limits::{NAME_BYTES, check_count};
use ramie_domain::{Error, Result};

use super::Selected;
use crate::error::{invalid, located};
use crate::limits::{self, exceeded};

pub(super) fn too_deep() -> Error {
    exceeded(format!("The query is nested deeper than the limit of {} levels.", limits::NESTING))
}

/// The validator walks each operation and each fragment with its fragments spread, so that is what is counted.
pub(super) fn check_document(document: &ExecutableDocument) -> Result<()> {
    let mut walk = Walk { document, terms: 0, literals: 0, spreading: Vec::new() };
    for (_, operation) in document.operations.iter() {
        walk.count(operation.node.variable_definitions.len())?;
        walk.set(&operation.node.selection_set.node, 0, &mut HashMap::new())?;
    }
    (walk.terms, walk.literals) = (0, 0);
    let mut fragments = document.fragments.values();
    fragments.try_for_each(|fragment| walk.set(&fragment.node.selection_set.node, 0, &mut HashMap::new()))
}

struct Walk<'a> {
    document: &'a ExecutableDocument,
    terms: usize,
    literals: usize,
    spreading: Vec<&'a str>,
}

impl<'a> Walk<'a> {
    /// The validator compares the arguments of fields that share a key, so each counts as many as `widest` of them.
    fn set(&mut self, set: &'a SelectionSet, depth: usize, widest: &mut HashMap<&'a str, usize>) -> Result<()> {
        for selection in &set.items {
            if depth == limits::NESTING {
                return Err(too_deep());
            }
            self.count(1 + selection.node.directives().len())?;
            let of_directives = selection.node.directives().iter().flat_map(|directive| &directive.node.arguments);
            self.count_literals(of_directives.map(|(_, value)| literals(&value.node)).sum())?;
            match &selection.node {
                Selection::Field(field) => {
                    let key = field.node.response_key().node.as_str();
                    check_count(key.len(), NAME_BYTES, "bytes in an alias")?;
                    let arguments = widest.entry(key).or_default();
                    *arguments = field.node.arguments.len().max(*arguments);
                    self.count(*arguments)?;
                    self.count_literals(field.node.arguments.iter().map(|(_, value)| literals(&value.node)).sum())?;
                    self.set(&field.node.selection_set.node, depth + 1, &mut HashMap::new())?;
                }
                Selection::InlineFragment(inline) => self.set(&inline.node.selection_set.node, depth + 1, widest)?,
                Selection::FragmentSpread(spread) => {
                    let name = spread.node.fragment_name.node.as_str();
                    if self.spreading.contains(&name) {
                        return Err(located(invalid("A fragment can't be spread within itself."), [spread.pos]));
                    }
                    if let Some(fragment) = self.document.fragments.get(name) {
                        self.spreading.push(name);
                        self.set(&fragment.node.selection_set.node, depth + 1, widest)?;
                        self.spreading.pop();
                    }
                }
            }
        }
        Ok(())
    }

    fn count_literals(&mut self, literals: usize) -> Result<()> {
        self.literals += literals;
        check_count(self.literals, limits::LITERALS, "values in its text")
    }

    fn count(&mut self, terms: usize) -> Result<()> {
        self.terms += terms;
        check_count(self.terms, limits::TERMS, "fields, arguments and fragments")
    }
}

fn literals(value: &Value) -> usize {
    1 + match value {
        Value::List(items) => items.iter().map(literals).sum(),
        Value::Object(members) => members.values().map(literals).sum(),
        _ => 0,
    }
}

/// Its answer is built whole in memory, so nothing may multiply it.
pub(super) fn check_introspection(roots: &[Selected]) -> Result<()> {
    fn count(field: &Selected, lists: usize) -> Result<usize> {
        let is_list = matches!(field.name.as_str(), "types" | "fields" | "inputFields" | "args");
        let lists = lists + usize::from(is_list);
        check_count(lists, limits::INTROSPECTED_LISTS, "levels of types, fields and arguments in an introspection")?;
        let mut seen = HashSet::new();
        if let Some(again) = field.fields.iter().find(|inner| !seen.insert(inner.name.as_str())) {
            return Err(asked_twice(&again.name));
        }
        field.fields.iter().try_fold(1, |sum, inner| Ok(sum + count(inner, lists)?))
    }
    fn asked_twice(name: &str) -> Error {
        exceeded(format!("An introspection can't ask for \"{}\" under two aliases.", shortened(name)))
    }
    if roots.iter().filter(|root| root.name.as_str() == "__schema").count() > 1 {
        return Err(asked_twice("__schema"));
    }
    let fields = roots.iter().filter(|root| root.is_introspection()).map(|root| count(root, 0)).sum::<Result<_>>()?;
    check_count(fields, limits::INTROSPECTED_FIELDS, "fields in an introspection")
}
