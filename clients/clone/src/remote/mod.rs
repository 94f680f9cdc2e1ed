//! The two servers. A [`Source`] has no way to write.

mod api;
mod pages;
mod records;
mod source;
mod target;

use anyhow::{Context, Result, bail};
use ramie_domain::Json;
use ramie_domain::schema::names;
use serde::Deserialize;
use uuid::Uuid;

pub use self::api::Address;
pub(crate) use self::api::{Outcome, Refusal};
pub(crate) use self::pages::Selected;
pub(crate) use self::source::Source;
pub(crate) use self::target::{Item, Refused, TargetServer};

/// An entity, as a query gives it.
pub(crate) struct Row {
    pub(crate) id: Uuid,
    pub(crate) values: Json,
}

impl Row {
    fn all_in(result: Json) -> Result<Vec<Self>> {
        let Json::Array(entities) = result else { bail!("a server's reply is not a list of entities") };
        let row =
            |values: Json| Ok(Self { id: id_of(&values).context("a server gave an entity without an id")?, values });
        entities.into_iter().map(row).collect()
    }

    fn unless_refused(outcome: Outcome<Json>) -> Result<Outcome<Vec<Self>>> {
        outcome.map_or_else(|refusal| Ok(Err(refusal)), |result| Self::all_in(result).map(Ok))
    }
}

/// Of `{"fibery/id": …}`.
pub(crate) fn id_of(entity: &Json) -> Option<Uuid> {
    Uuid::deserialize(&entity[names::ID]).ok()
}

/// Of a collection's items, or of a link's one target.
pub(crate) fn ids_in(linked: &Json) -> Vec<Uuid> {
    linked.as_array().map_or(std::slice::from_ref(linked), Vec::as_slice).iter().filter_map(id_of).collect()
}
