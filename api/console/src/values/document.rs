//! Rich text: shown as HTML, and edited as Markdown.

use std::sync::LazyLock;

use maud::{Markup, PreEscaped};
use ramie_domain::document::{Format, Secret, with_tags_for_styles};
use ramie_domain::json::FromJson;
use ramie_domain::{Error, Json};
use ramie_engine::off_thread;

use crate::problem::Result;
use crate::visit::Visit;

/// The engine's HTML is already safe. This also takes out what the console's policy would block or its styles would
/// dress up: inline styles, classes, and images from elsewhere.
static CONFINER: LazyLock<ammonia::Builder<'static>> = LazyLock::new(|| {
    let mut builder = ammonia::Builder::default();
    builder
        .add_tags(["input", "tfoot"])
        .add_tag_attributes("input", ["checked"])
        .set_tag_attribute_value("input", "type", "checkbox")
        .set_tag_attribute_value("input", "disabled", "")
        .add_url_schemes(["data"])
        .attribute_filter(|_, attribute, value| {
            let is_at_hand = value.starts_with("data:image/") || is_own_file(value);
            (attribute != "src" || is_at_hand).then_some(value.into())
        });
    builder
});

fn is_own_file(address: &str) -> bool {
    let is_secret = |secret: &str| secret.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-');
    address.strip_prefix("/api/files/").is_some_and(is_secret)
}

pub(crate) struct Source {
    pub(crate) text: String,
    pub(crate) version: String,
}

/// The only markup in the console that maud doesn't escape.
pub(crate) async fn rendered(visit: &Visit, secret: &Json) -> Result<Markup> {
    let html = read(visit, secret, Format::HTML).await?.text;
    Ok(PreEscaped(off_thread(move || Ok(CONFINER.clean(&with_tags_for_styles(&html)?).to_string())).await?))
}

pub(crate) async fn read(visit: &Visit, secret: &Json, format: Format) -> Result<Source> {
    let document = visit.engine.read_document(&visit.actor, Secret::from_json(secret.clone())?, format).await?;
    let text = serde_json::from_str(document.content.get()).map_err(Error::internal)?;
    Ok(Source { text, version: document.version })
}
