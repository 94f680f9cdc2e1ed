//! Cleans HTML that a client wrote, keeping as much of its markup as is safe to show.

use std::sync::LazyLock;

use ammonia::Builder;

use super::read::drawn_checkbox;
use super::{CALLOUT_ATTRIBUTE, DROPPED_WITH_CONTENT, address, parse};
use crate::Error;

/// Those that word processors give and cancel formatting with. None of them loads anything.
const STYLES: [&str; 8] = [
    "background-color",
    "color",
    "font-style",
    "font-weight",
    "text-align",
    "text-decoration",
    "text-decoration-line",
    "vertical-align",
];
/// As Outlook writes them. The sanitiser tells them apart.
static STYLES_IN_CAPITALS: LazyLock<[String; 8]> = LazyLock::new(|| STYLES.map(str::to_uppercase));

static SANITISER: LazyLock<Builder<'static>> = LazyLock::new(|| {
    let mut builder = Builder::default();
    builder
        .link_rel(None)
        .add_tags(["input", "section", "tfoot"])
        .add_clean_content_tags(&DROPPED_WITH_CONTENT)
        .add_generic_attributes(["dir", "style"])
        .filter_style_properties(STYLES.into_iter().chain(STYLES_IN_CAPITALS.iter().map(String::as_str)).collect())
        .add_tag_attributes("blockquote", [CALLOUT_ATTRIBUTE])
        .add_tag_attributes("code", ["class"])
        .add_tag_attributes("div", ["class"])
        .add_tag_attributes("pre", ["class"])
        .add_tag_attributes("input", ["checked", "disabled", "type"])
        .set_tag_attribute_value("input", "type", "checkbox")
        .url_schemes(address::LINK_SCHEMES.into_iter().chain(["data"]).collect())
        .attribute_filter(|element, attribute, value| {
            let allowed = match attribute {
                "href" | "cite" => address::is_safe_link(value),
                "src" => address::is_safe_image(value),
                "class" if element == "div" => drawn_checkbox(value).is_some(),
                _ => true,
            };
            allowed.then_some(value.into())
        });
    builder
});

pub(crate) fn sanitise(html: &str) -> Result<String, Error> {
    // The sanitiser's own parser has no limits, so ours goes first.
    parse(html)?;
    Ok(stable(&SANITISER.clean(html).to_string()))
}

/// The sanitiser writes two things that a parser reads differently, so that each round trip would change them: a
/// carriage return, and a line break at the start of a `<pre>`, of which the first is dropped.
fn stable(sanitised: &str) -> String {
    let (mut stable, mut opens_pre) = (String::with_capacity(sanitised.len()), false);
    for piece in sanitised.split_inclusive('>') {
        stable.extend([if opens_pre && piece.starts_with('\n') { "\n" } else { "" }, &piece.replace('\r', "&#13;")]);
        opens_pre = piece.rsplit_once('<').is_some_and(|(_, tag)| tag == "pre>" || tag.starts_with("pre "));
    }
    stable
}

pub(crate) fn is_allowed_tag(name: &str) -> bool {
    static TAGS: LazyLock<Vec<&str>> = LazyLock::new(|| SANITISER.clone_tags().into_iter().collect());
    TAGS.iter().any(|tag| tag.eq_ignore_ascii_case(name))
}
