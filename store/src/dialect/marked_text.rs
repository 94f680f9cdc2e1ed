//! Text values in a result's JSON, which PostgreSQL leaves for us to quote and escape.
//!
//! Its `to_json` would take a sixth of a page's time. So it only sets a text between two marks, and we finish it. A
//! mark is a backspace, which JSON never holds unescaped, and the letter that follows says what it stands for.

use std::borrow::Cow;

use ramie_domain::value::text::write_as_json;
use sea_orm::sea_query::{Expr, Func};

use super::{call, literal};

const MARK: char = '\x08';
const OPEN: &str = "\x08o";
const CLOSE: &str = "\x08c";
/// The text's own backspace.
const ESCAPED: &str = "\x08e";
/// There is no text.
const NULL: &str = "\x08n";

/// The text, with the marks that go before and after it.
pub(super) fn mark(text: Expr) -> (&'static str, Expr, &'static str) {
    let escaped = call("replace", [text, literal(MARK), literal(ESCAPED)]);
    (OPEN, Func::coalesce([escaped, literal(NULL)]).into(), CLOSE)
}

pub(super) fn to_json(mut marked: &str) -> Vec<u8> {
    let (mut json, mut text) = (Vec::with_capacity(marked.len()), None::<Cow<'_, str>>);
    json.extend_from_slice(take_until_mark(&mut marked).as_bytes());
    while let Some((mark, rest)) = marked.split_at_checked(OPEN.len()) {
        marked = rest;
        let following = take_until_mark(&mut marked);
        match mark {
            OPEN => text = Some(following.into()),
            ESCAPED => {
                let text = text.get_or_insert_default().to_mut();
                text.push(MARK);
                text.push_str(following);
            }
            NULL => text = None,
            _ => {
                match &text {
                    Some(text) => write_as_json(text, &mut json),
                    None => json.extend_from_slice(b"null"),
                }
                json.extend_from_slice(following.as_bytes());
            }
        }
    }
    json
}

fn take_until_mark<'a>(marked: &mut &'a str) -> &'a str {
    let (taken, rest) = marked.split_at(memchr::memchr(MARK as u8, marked.as_bytes()).unwrap_or(marked.len()));
    *marked = rest;
    taken
}
