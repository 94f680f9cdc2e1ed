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

/// Appends the text as a JSON string.
pub fn write_as_json(text: &str, json: &mut Vec<u8>) {
    // Without an early end, the compiler tests many bytes at a time.
    let has_escapes = text.bytes().fold(false, |found, byte| found | matches!(byte, ..b' ' | b'"' | b'\\'));
    if has_escapes {
        // Nothing that is written to memory fails.
        return drop(serde_json::to_writer(json, text));
    }
    json.reserve(text.len() + 2);
    json.push(b'"');
    json.extend_from_slice(text.as_bytes());
    json.push(b'"');
}
