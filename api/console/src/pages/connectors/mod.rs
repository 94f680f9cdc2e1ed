//! Connectors, their accounts and their syncs. The host's replies are read in the form that the API gives them.

pub(super) mod connector;
mod inputs;
pub(super) mod list;
pub(super) mod settings;
pub(super) mod sync;

use actix_web::web::Data;
use maud::{Markup, html};
use ramie_connectors::host::Host;
use ramie_domain::Json;
use serde_json::json;
use uuid::Uuid;

use crate::problem::{Problem, Result};
use crate::ui::{items, text};
use crate::visit::Visit;

const HOME: (&str, &str) = ("/console/connectors", "Connectors");

/// The id of an account or a sync, in the path.
fn id_in(visit: &Visit) -> Result<Uuid> {
    visit.segment("id").parse().map_err(|_| Problem::not_found("There is no such page."))
}

async fn connector_with(host: &Data<Host>, id: &str) -> Result<Json> {
    let connectors = json!(host.connectors().await?);
    let found = items(&connectors).iter().find(|connector| connector["id"] == id);
    found.cloned().ok_or_else(|| Problem::not_found("There is no such connector."))
}

fn page_of(connector: &Json) -> String {
    format!("{}/{}", HOME.0, text(&connector["id"]))
}

/// As an image, in which no script runs.
fn logo(connector: &Json) -> Markup {
    html! { img.logo src={ (page_of(connector)) "/logo" } alt=""; }
}
