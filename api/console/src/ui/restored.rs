//! Tells admins, on every page, of what a restore has paused.

use maud::{Markup, html};
use ramie_domain::Error;
use serde_json::json;

use super::call::Call;
use crate::problem::Result;
use crate::visit::Visit;

pub(crate) async fn notice(visit: &Visit) -> Result<Markup> {
    if !visit.actor.is_admin() {
        return Ok(html! {});
    }
    let paused = visit.engine.reader().await?.pauses().paused_by_restore().await.map_err(Error::from)?;
    let resume = Call::new("POST", "/api/resume")
        .body(json!({}))
        .confirm("Has the original stopped? If not, both will deliver to its webhooks and use its OAuth tokens.")
        .then_reload();
    Ok(html! {
        @if let Some(paused) = paused.in_words() {
            div.notice {
                p { "This workspace is restored from a backup, and has " (paused) " paused." }
                @if visit.may_write() { (resume.button("small", "Resume all")) }
            }
        }
    })
}
