//! The leading `'` that keeps a spreadsheet from running a CSV cell's text as a formula.

/// Text that already begins with the guard gets another, so that taking one off always gives it back.
pub(crate) fn is_needed(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.starts_with(['\t', '\r']) || bare.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}

/// The text behind a guard, if it has one.
pub(crate) fn strip(text: &str) -> Option<&str> {
    text.strip_prefix('\'').filter(|text| is_needed(text))
}
