//! What pages are made of. All text goes through maud, which escapes it.

pub(crate) mod call;
pub(crate) mod controls;
pub(crate) mod frame;
mod icons;
pub(crate) mod restored;
pub(crate) mod shell;
pub(crate) mod widgets;

use std::borrow::Cow;

use ramie_domain::Json;

pub(crate) use self::icons::Icon;

/// A string without its quotes, nothing for null, and anything else as JSON.
pub(crate) fn text(value: &Json) -> Cow<'_, str> {
    match value {
        Json::String(text) => text.into(),
        Json::Null => "".into(),
        other => other.to_string().into(),
    }
}

/// The items of an array. Anything else has none.
pub(crate) fn items(value: &Json) -> &[Json] {
    value.as_array().map_or(&[], Vec::as_slice)
}
