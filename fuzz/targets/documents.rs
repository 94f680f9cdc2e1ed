//! A document in each syntax, converted to each format and edited. U+0000 sets off a passage and its replacement.
#![no_main]

use libfuzzer_sys::fuzz_target;
use ramie_richtext::{Document, Format, Syntax};

const FORMATS: [Format; 4] = [Format::MARKDOWN, Format::HTML, Format::JSON, Format::PlainText];

fuzz_target!(|input: &str| {
    let mut parts = input.split('\0');
    let (source, edit) = (parts.next().unwrap_or_default(), parts.next().zip(parts.next()));
    for syntax in [Syntax::Markdown, Syntax::Html, Syntax::Json] {
        let Ok(document) = Document::parse(syntax, source) else { continue };
        for format in FORMATS {
            document.render(format).expect("a document that was taken in converts to every format");
            if let Some((passage, replacement)) = edit {
                drop(document.with_replaced(format, passage, replacement));
            }
        }
        if let Some(Ok(written)) = edit.map(|(passage, _)| Document::parse(Syntax::Markdown, passage)) {
            drop(document.revised(&written));
        }
        drop(document.followed_by(&document));
    }
});
