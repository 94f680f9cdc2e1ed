//! Makes a query's text fit for the parser, which recurses at each bracket without a limit, and doesn't know
//! the escapes of surrogate pairs.

use ramie_domain::limits::check_count;
use ramie_domain::{Json, Result};

use super::size::too_deep;
use crate::error::invalid;
use crate::limits::{self, exceeded};

const BLOCK_QUOTE: &str = r#"""""#;

pub(super) fn prepared(text: &str) -> Result<String> {
    if text.len() > limits::QUERY_BYTES {
        let error = exceeded(format!("The query is longer than the limit of {} MiB.", limits::QUERY_BYTES >> 20));
        return Err(error.with_hint("Send long values as variables."));
    }
    let (mut prepared, mut rest, mut depth) = (String::with_capacity(text.len()), text, 0_usize);
    let (mut tokens, mut is_in_word) = (0, false);
    while let Some(first) = rest.chars().next() {
        let was_in_word = std::mem::replace(&mut is_in_word, first.is_alphabetic() || first.is_ascii_digit());
        tokens += usize::from(!(first.is_whitespace() || ",:}])".contains(first) || (was_in_word && is_in_word)));
        check_count(tokens, limits::TOKENS, "names, values and brackets in its query")?;
        let length = match first {
            '"' => string_length(rest).ok_or_else(|| invalid("Syntax error: a string is not closed."))?,
            '#' => rest.find(['\r', '\n']).unwrap_or(rest.len()),
            _ => first.len_utf8(),
        };
        match first {
            '{' | '[' | '(' if depth == limits::NESTING => return Err(too_deep()),
            '{' | '[' | '(' => depth += 1,
            '}' | ']' | ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        let (token, after) = rest.split_at(length);
        prepared += without_surrogates(token).as_deref().unwrap_or(token);
        rest = after;
    }
    Ok(prepared)
}

/// Of the string that `text` begins with, quotes and all.
fn string_length(text: &str) -> Option<usize> {
    let is_block = text.starts_with(BLOCK_QUOTE);
    let quote = if is_block { BLOCK_QUOTE } else { "\"" }.as_bytes();
    let mut rest = text.as_bytes().strip_prefix(quote)?;
    while !rest.starts_with(quote) {
        rest = match rest.split_first()? {
            (b'\\', after) if is_block => after.strip_prefix(quote).unwrap_or(after),
            (b'\\', after) => after.get(1..)?,
            (_, after) => after,
        };
    }
    Some(text.len() - rest.len() + quote.len())
}

/// Clients often quote a value as JSON, which may escape an emoji as such a pair. A block string is no JSON.
fn without_surrogates(token: &str) -> Option<String> {
    let may_have_some = token.starts_with('"') && (token.contains("\\ud") || token.contains("\\uD"));
    Some(may_have_some.then(|| token.parse::<Json>())?.ok()?.to_string())
}

#[cfg(test)]
mod tests {
    use super::prepared;

    #[test]
    fn only_brackets_outside_strings_and_comments_count() {
        let deep = "[".repeat(51);
        for text in [format!(r#""\"{deep}""#), format!(r#""""" \""" {deep}""""#), format!("# {deep}\n{{}}")] {
            assert_eq!(prepared(&text).unwrap(), text);
        }
        for before in ["", r#""\\""#, r#""""#, r#""""\ """"#, "# \"\r", r#"""" " "#] {
            assert!(prepared(&format!("{before} {deep}")).is_err(), "{before}");
        }
    }

    #[test]
    fn only_the_surrogate_pairs_of_plain_strings_are_joined() {
        let text = r#"é "\ud83c\udf31\n" "\\ud83c" """\ud83c\udf31""""#;
        assert_eq!(prepared(text).unwrap(), r#"é "🌱\n" "\\ud83c" """\ud83c\udf31""""#);
    }
}
