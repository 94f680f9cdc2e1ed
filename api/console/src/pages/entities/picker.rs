//! The entities that a picker offers for a link.

use actix_web::web::Json as JsonReply;
use ramie_domain::Json;
use ramie_domain::query::builder::{Query, field};
use ramie_domain::schema::names;
use serde_json::json;

use super::listing::matching;
use crate::problem::Result;
use crate::ui::text;
use crate::values::{self, show};
use crate::visit::Visit;

const CHOICES: usize = 20;

/// What a picker offers for the words typed so far.
pub(crate) async fn choices(visit: Visit) -> Result<JsonReply<Vec<Json>>> {
    let database = visit.database()?;
    let mut query = Query::of(&database.name).select(values::reference(database)).limit(CHOICES as u64);
    if let Some(words) = visit.param("q") {
        query = query.filter(matching(&visit, database, words, CHOICES).await?.0);
    }
    if database.is_enum && database.find_field(names::RANK).is_some() {
        query = query.ascending(field(names::RANK));
    }
    let choice = |entity: &Json| {
        let note = if database.is_enum { String::new() } else { format!("#{}", text(&entity["number"])) };
        json!({ "value": entity["id"], "label": show::name_of(entity), "note": note })
    };
    Ok(JsonReply(visit.query(query).await?.iter().map(choice).collect()))
}
