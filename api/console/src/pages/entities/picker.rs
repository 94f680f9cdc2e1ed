//! The entities that a picker offers for a link.

use actix_web::web::Json as JsonReply;
use ramie_domain::Json;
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
    let (database, mut params) = (visit.database()?, json!({}));
    let mut query = json!({ "q/from": database.name, "q/select": values::reference(database), "q/limit": CHOICES });
    if let Some(words) = visit.param("q") {
        query["q/where"] = matching(&visit, database, words, CHOICES, &mut params).await?;
    }
    if database.is_enum && database.find_field(names::RANK).is_some() {
        query["q/order-by"] = json!([[[names::RANK], "q/asc"]]);
    }
    let choice = |entity: &Json| {
        let note = if database.is_enum { String::new() } else { format!("#{}", text(&entity["number"])) };
        json!({ "value": entity["id"], "label": show::name_of(entity), "note": note })
    };
    Ok(JsonReply(visit.query(query, params).await?.iter().map(choice).collect()))
}
