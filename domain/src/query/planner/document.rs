//! Rich-text fields. Clients see a link to a document with a secret, but it is all computed from the holder's row.

use super::path::Path;
use super::select::{SELECT, is_sub_query};
use super::{Planner, Subject, expected};
use crate::query::Output;
use crate::schema::{Field, FieldRole, names};
use crate::{Json, Locate, Result};

impl<'a> Planner<'a> {
    /// What stands for the field `name` of the document in `field`: the rich-text field itself for its id and its
    /// secret, and the holder's own field for its dates and its public id.
    pub(super) fn document_part(&self, field: &'a Field, name: &Json) -> Result<&'a Field> {
        let name = name.as_str().ok_or_else(|| expected("a field's name", name))?;
        let role =
            self.schema.type_named(names::DOCUMENT)?.field_named(name)?.role.filter(|role| *role != FieldRole::Id);
        Ok(role.and_then(|role| self.schema[field.holder].field_with(role)).unwrap_or(field))
    }

    /// An object of the selected parts of the document that `path` ends on.
    pub(super) fn document_output(
        &mut self,
        subject: Subject<'a>,
        path: &Path<'a>,
        selection: &Json,
    ) -> Result<Output> {
        if is_sub_query(selection) {
            return self.document_output(subject, path, &selection[SELECT]).at(SELECT);
        }
        let mut member = |alias: &str, written: &Json| {
            let name = match written.as_array().map(Vec::as_slice) {
                Some([name]) => name,
                _ => written,
            };
            let part = path.clone().ending_on_part(self.document_part(path.last, name)?);
            Ok((alias.to_owned(), self.path_output(subject, part)?))
        };
        let members: Result<Vec<_>> = match selection {
            Json::Array(names) if !names.is_empty() => names
                .iter()
                .enumerate()
                .map(|(index, name)| member(name.as_str().unwrap_or_default(), name).at(index))
                .collect(),
            Json::Object(aliases) if !aliases.is_empty() => {
                aliases.iter().map(|(alias, name)| member(alias, name).at(alias)).collect()
            }
            other => Err(expected(&format!("fields to select, such as [\"{}\"]", names::DOCUMENT_SECRET), other)),
        };
        members.map(Output::Object)
    }
}
