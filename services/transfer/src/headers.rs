//! Which header stands for which field.

use ramie_domain::error::shortened;
use ramie_domain::schema::{EntityType, Field, names};
use ramie_domain::{Error, Result, code};
use ramie_tabular::comparable;

/// By the field's id or whole name, or else by its name without its space, which for the fields that the server fills
/// would be too easily met: a column `id` is rarely ours.
pub(crate) fn field_for<'a>(entity_type: &'a EntityType, header: &str) -> Result<Option<&'a Field>> {
    if let Some(field) = entity_type.find_field(header).filter(|field| !field.is_hidden) {
        return Ok(Some(field));
    }
    let wanted = comparable(header);
    let is_meant = |field: &&Field| {
        comparable(&field.name) == wanted || (field.role.is_none() && comparable(short_name(field)) == wanted)
    };
    let rank = |field: &Field| (short_name(field) == header, names::space_of(&field.name) == entity_type.space());
    let mut fields = Vec::from_iter(entity_type.fields.iter().filter(|field| !field.is_hidden).filter(is_meant));
    fields.sort_by_key(|field| std::cmp::Reverse(rank(field)));
    match fields.as_slice() {
        [one, other, ..] if rank(one) == rank(other) => {
            let header = shortened(header);
            let message = format!("The column \"{header}\" could be \"{}\" or \"{}\".", one.name, other.name);
            Err(Error::new(code::REQUEST_INVALID, message).with_hint("Put the field's whole name in the header."))
        }
        fields => Ok(fields.first().copied()),
    }
}

/// For each field, the shortest header that is like no other and leads back to it.
pub(crate) fn headers_for(entity_type: &EntityType, fields: &[&Field]) -> Vec<String> {
    let mut taken = std::collections::HashSet::new();
    let header = |field: &&Field| {
        let leads_back = |header: &&str| {
            let tidy = header.split_whitespace().collect::<Vec<_>>().join(" ");
            field_for(entity_type, &tidy).is_ok_and(|found| found.is_some_and(|found| found.key == field.key))
        };
        let mut headers = [short_name(field), &field.name].into_iter().filter(leads_back);
        headers.find(|header| taken.insert(comparable(header))).map_or_else(|| field.id.to_string(), str::to_owned)
    };
    fields.iter().map(header).collect()
}

fn short_name(field: &Field) -> &str {
    names::title_of(&field.name)
}
