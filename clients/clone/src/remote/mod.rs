//! The two servers. A [`Source`] has no way to write.

mod api;
mod pages;
mod records;
mod source;
mod target;

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use ramie_domain::Json;
use ramie_domain::query::builder::{Expr, Query};
use ramie_domain::schema::names;
use serde::Deserialize;
use uuid::Uuid;

pub use self::api::Address;
use self::api::Api;
pub(crate) use self::api::{Outcome, Refusal};
pub(crate) use self::pages::Selected;
pub(crate) use self::source::Source;
pub(crate) use self::target::{Item, TargetServer};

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
}

/// Of `{"fibery/id": …}`.
pub(crate) fn id_of(entity: &Json) -> Option<Uuid> {
    Uuid::deserialize(&entity[names::ID]).ok()
}

/// Of a collection's items, or of a link's one target.
pub(crate) fn ids_in(linked: &Json) -> Vec<Uuid> {
    linked.as_array().map_or(std::slice::from_ref(linked), Vec::as_slice).iter().filter_map(id_of).collect()
}

async fn counts(api: &Api, types: &[&str]) -> Result<HashMap<String, u64>> {
    let count = |name: &&str| Query::of(name).select([("count", Expr::count())]).limit(1).into_command();
    let results = api.run_each(types.iter().map(count).collect()).await?;
    let entry = |(name, result): (&&str, Outcome<Json>)| Some(((*name).to_owned(), result.ok()?[0]["count"].as_u64()?));
    Ok(types.iter().zip(results).filter_map(entry).collect())
}
