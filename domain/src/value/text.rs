//! How text is ordered and matched, whatever the database or its locale.

use std::cmp::Ordering;

/// The form in which text is matched without regard to case. Final sigma is only a way of writing sigma.
pub fn fold_case(text: &str) -> String {
    let lower = text.to_lowercase();
    if lower.is_ascii() { lower } else { lower.replace('ς', "σ") }
}

/// By lower case, and then by code point.
pub fn compare(left: &str, right: &str) -> Ordering {
    let by_lower_case = if left.is_ascii() && right.is_ascii() {
        let lower = |byte: u8| byte.to_ascii_lowercase();
        left.bytes().map(lower).cmp(right.bytes().map(lower))
    } else {
        left.to_lowercase().cmp(&right.to_lowercase())
    };
    by_lower_case.then_with(|| left.cmp(right))
}
