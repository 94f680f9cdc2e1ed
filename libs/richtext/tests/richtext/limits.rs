//! Documents at and past the limits.

use ramie_richtext::Error;
use ramie_richtext::limits::{MAX_BYTES, MAX_DEPTH};

use super::*;

fn refusal(syntax: Syntax, source: &str) -> Error {
    Document::parse(syntax, source).map(|_| ()).unwrap_err()
}

#[test]
fn nesting_thousands_deep_is_refused() {
    const DEEP: usize = 50_000;
    for source in [">".repeat(DEEP), "1. ".repeat(DEEP), format!("{0}a{0}", "*".repeat(DEEP)), "<div>".repeat(DEEP)] {
        assert_eq!(refusal(Syntax::Markdown, &source), Error::TooDeep, "{}", &source[..9]);
    }
    for tags in ["<div>", "<b>", "<ul><li>", "<table><tr><td>", "<svg>", "<template>", "<pre>"] {
        assert_eq!(refusal(Syntax::Html, &tags.repeat(DEEP)), Error::TooDeep, "{tags}");
    }
    let json = r#"{"type":"doc","content":["#.repeat(DEEP) + &"]}".repeat(DEEP);
    assert!(matches!(refusal(Syntax::Json, &json), Error::NotProseMirror(_)));
}

#[test]
fn the_deepest_document_converts_to_each_format() {
    let document = markdown(&format!("{}core", "> ".repeat(MAX_DEPTH - 1)));
    for format in [Format::HTML, Format::JSON, Format::PlainText] {
        assert!(render(&document, format).contains("core"));
    }
    assert_eq!(render(&html(&render(&document, Format::HTML)), Format::MARKDOWN), source(&document));
}

#[test]
fn a_document_past_the_size_limit_is_refused_also_when_an_edit_makes_it() {
    assert_eq!(refusal(Syntax::Markdown, &"a".repeat(MAX_BYTES + 1)), Error::TooLarge);
    let full = Document::from_saved([(Syntax::Html, "a".repeat(MAX_BYTES - 1) + "b")]);
    assert_eq!(full.with_replaced(Format::HTML, "b", "cc").map(|_| ()), Err(Error::TooLarge));
}

#[test]
fn tags_that_are_slow_to_parse_are_refused() {
    let attributes = |separator: &str| (0..200_000).map(|n| format!("{separator}a{n}")).collect::<String>();
    assert_eq!(refusal(Syntax::Html, &format!("<p {}>", &attributes(" ")[..3000])), Error::TagTooLong);
    assert_eq!(
        refusal(Syntax::Html, &format!("<p {}>", attributes(" ").replace(char::is_numeric, ""))),
        Error::TagTooLong
    );
    assert_eq!(refusal(Syntax::Html, &format!("<p {}>", "a/".repeat(200_000))), Error::TagTooLong);
    assert_eq!(refusal(Syntax::Html, &attributes("><html ")), Error::TagTooLong);
}

#[test]
fn a_large_embedded_image_is_not_taken_for_a_slow_tag() {
    let source = format!(r#"<img src="data:image/png;base64,{}">"#, "AA/A".repeat(50_000));
    assert_eq!(render(&html(&source), Format::HTML), source);
}

#[test]
fn small_documents_that_would_convert_to_huge_ones_are_refused() {
    let address = format!("/{}", "a".repeat(100_000));
    let reopened_in_each_paragraph = format!(r#"<p><a href="{address}">{}"#, "<p>x".repeat(1000));
    assert_eq!(refusal(Syntax::Html, &reopened_in_each_paragraph), Error::TooRepetitive);
    let repeated_on_each_span = format!("[{}]({address})", "*a* ".repeat(1000));
    assert_eq!(refusal(Syntax::Markdown, &repeated_on_each_span), Error::TooRepetitive);
}

#[test]
fn the_null_character_is_refused() {
    assert_eq!(refusal(Syntax::Markdown, "a\0"), Error::NulCharacter);
    assert_eq!(Document::from_json(json!({"type": "doc", "content": [paragraph("a\0")]})), Err(Error::NulCharacter));
}

#[test]
fn a_long_list_is_refused_before_it_is_parsed() {
    assert_eq!(refusal(Syntax::Markdown, &"- a\n".repeat(2_000_000)), Error::TooManySigns);
}

#[test]
fn a_few_tags_are_not_copied_into_very_many() {
    let open: String = (0..100).map(|n| format!("<b id={n}>")).collect();
    assert_eq!(refusal(Syntax::Html, &format!("<p>{open}{}", "<p>x".repeat(2000))), Error::TooRepetitive);
}
