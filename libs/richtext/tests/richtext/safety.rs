//! Markup that must not reach a reader.

use super::*;

const UNSAFE_ADDRESSES: [&str; 7] = [
    "javascript:run()",
    " JaVaScRiPt:run()",
    "\u{a0}javascript:run()",
    "java\tscript:run()",
    "vbscript:run()",
    "data:text/html,run()",
    "data:image/svg+xml;base64,run",
];

#[test]
fn scripts_in_html_are_removed_whichever_way_they_come() {
    for source in [
        "<script>run()</script>",
        r#"<img src="/a.png" onerror="run()">"#,
        r#"<svg onload="run()"><script>run()</script></svg>"#,
        r#"<iframe srcdoc="<script>run()</script>"></iframe>"#,
        r#"<form action="javascript:run()"><input type="image" formaction="javascript:run()"></form>"#,
        r#"<p style="background:url(javascript:run())">a</p><style>@import 'run'</style>"#,
        r#"<a href="&#106;avascript:run()">a</a>"#,
        r#"<math><mtext><table><mglyph><style><img src=x onerror="run()">"#,
    ] {
        for document in [html(source), markdown(source)] {
            let served = render(&document, Format::HTML);
            assert!(!served.contains("run"), "{source} gave {served}");
        }
    }
}

#[test]
fn a_link_or_image_with_an_unsafe_address_keeps_only_its_text() {
    for address in UNSAFE_ADDRESSES {
        let link = json!({"type": "text", "text": "a", "marks": [{"type": "link", "attrs": {"href": address}}]});
        let image = json!({"type": "image", "attrs": {"src": address, "alt": "b"}});
        let from_json = prosemirror(json!([{"type": "paragraph", "content": [link, image]}]));
        assert_eq!(render(&from_json, Format::HTML), "<p>ab</p>", "{address}");
        assert_eq!(render(&from_json, Format::MARKDOWN), "ab", "{address}");
        assert_eq!(source(&html(&format!(r#"<a href="{address}">a</a><img src="{address}">"#))), "<a>a</a><img>");
    }
    let links = markdown("[a](javascript:run()) ![b](JAVASCRIPT:run()) [c][d]\n\n[d]: &#106;avascript:run()");
    assert_eq!(render(&links, Format::HTML), "<p>a b c</p>");
    assert_eq!(nodes(&links), json!([paragraph("a b c")]));
}

#[test]
fn text_and_attributes_from_json_stay_text() {
    let hostile = r#""><script>"#;
    let document = prosemirror(json!([
        paragraph(hostile),
        {"type": "imageBlock", "attrs": {"src": "/a", "alt": hostile}},
        {"type": "code_block", "attrs": {"language": hostile}},
    ]));
    assert_eq!(
        render(&document, Format::HTML),
        "<p>\"&gt;&lt;script&gt;</p><p><img src=\"/a\" alt=\"&quot;&gt;&lt;script&gt;\"></p><pre><code>\n</code></pre>"
    );
}

#[test]
fn a_replacement_is_sanitised_with_the_text_around_it() {
    let replaced = html(r#"<a href="/x">a</a>"#).with_replaced(Format::HTML, "/x", r#"/y" onclick="run()"#).unwrap();
    assert_eq!(source(&replaced), r#"<a href="/y">a</a>"#);
}
