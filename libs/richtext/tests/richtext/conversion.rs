//! A document in one format, read in the others.

use super::*;

#[test]
fn each_construct_converts_both_ways_between_markdown_and_html() {
    let pairs = [
        ("## Dye *lot* 4", "<h2>Dye <em>lot</em> 4</h2>"),
        (
            "**warp** ~~weft~~ `a < b` <u>twill</u>",
            "<p><strong>warp</strong> <del>weft</del> <code>a &lt; b</code> <u>twill</u></p>",
        ),
        ("one\\\ntwo", "<p>one<br>two</p>"),
        (
            "- flax\n  1. ret\n  2. comb\n- hemp",
            "<ul><li>flax<ol><li>ret</li><li>comb</li></ol></li><li>hemp</li></ul>",
        ),
        ("7. spin", r#"<ol start="7"><li>spin</li></ol>"#),
        ("- [x] wash", r#"<ul><li><input type="checkbox" disabled checked> wash</li></ul>"#),
        ("> soft\n>\n> strong", "<blockquote><p>soft</p><p>strong</p></blockquote>"),
        ("```rust\nlet a = 1;\n\n  b\n```", "<pre><code class=\"language-rust\">let a = 1;\n\n  b\n</code></pre>"),
        (
            r#"[mill](https://example.com/?a=1&b=2 "Mill")"#,
            r#"<p><a href="https://example.com/?a=1&amp;b=2" title="Mill">mill</a></p>"#,
        ),
        ("![loom](/api/files/1)", r#"<p><img src="/api/files/1" alt="loom"></p>"#),
        ("---", "<hr>"),
        (
            "| Yarn | kg |\n| --- | ---: |\n| a\\|b | 2 |",
            r#"<table><thead><tr><th>Yarn</th><th align="right">kg</th></tr></thead><tbody><tr><td>a|b</td><td align="right">2</td></tr></tbody></table>"#,
        ),
        ("|  |\n| --- |\n| bare |", "<table><tbody><tr><td>bare</td></tr></tbody></table>"),
    ];
    for (as_markdown, as_html) in pairs {
        assert_eq!(render(&markdown(as_markdown), Format::HTML), as_html);
        assert_eq!(render(&html(as_html), Format::MARKDOWN), as_markdown);
        assert_eq!(render(&prosemirror(nodes(&markdown(as_markdown))), Format::MARKDOWN), as_markdown);
    }
}

#[test]
fn json_uses_the_names_of_fiberys_schema() {
    let (type_id, id) = ("0198c0de-0000-7000-8000-000000000001", "0198c0de-0000-7000-8000-000000000002");
    let source = format!(
        "> [//]: # (callout;icon-type=emoji;icon=:thread:;color=#aabbcc)\n> Mind\n\n- [ ] ask [[#@{type_id}/{id}]]\n\n![](/a.png)"
    );
    let mention = json!({"type": "mention", "attrs": {"id": id, "typeId": type_id, "meta": {}}});
    let task = json!({"type": "paragraph", "content": [{"type": "text", "text": "ask "}, mention]});
    assert_eq!(
        nodes(&markdown(&source)),
        json!([
            {"type": "callout", "attrs": {"iconType": "emoji", "icon": ":thread:", "color": "#aabbcc"}, "content": [paragraph("Mind")]},
            {"type": "bullet_list", "content": [{"type": "list_item", "attrs": {"state": "TODO"}, "content": [task]}]},
            {"type": "imageBlock", "attrs": {"src": "/a.png", "alt": null, "title": null}},
        ])
    );
}

#[test]
fn a_document_read_as_it_was_written_is_unchanged() {
    let source = "Title\n=====\r\n* odd   spacing  \n<details>x</details>\n\n";
    assert_eq!(render(&markdown(source), Format::MARKDOWN), source);
    let source = r#"<div><b>bold</b> and <a href="https://example.com">a link</a></div>"#;
    assert_eq!(render(&html(source), Format::HTML), source);
    let envelope = json!({
        "doc": {"type": "doc", "content": [{"type": "swatch", "attrs": {"hue": 1.50}}]}, "comments": [{"id": 1}],
    });
    assert_eq!(render(&Document::from_json(envelope.clone()).unwrap(), Format::JSON), envelope.to_string());
}

#[test]
fn unknown_nodes_and_marks_give_their_text() {
    let glowing = json!({"type": "text", "text": "wool", "marks": [{"type": "glow"}, {"type": "bold"}]});
    let line = json!({
        "type": "paragraph", "content": [{"type": "text", "text": "raw "}, {"type": "chip", "content": [glowing]}],
    });
    let document = prosemirror(json!([{"type": "columns", "content": [line, paragraph("silk")]}, {"type": "embed"}]));
    assert_eq!(render(&document, Format::MARKDOWN), "raw **wool**\n\nsilk");
}

#[test]
fn untidy_html_reads_as_a_browser_shows_it() {
    for (source, expected) in [
        ("<html><head><title>t</title></head><body>\n  loose\n  text<p>next", "loose text\n\nnext"),
        ("<b>Note: </b>dry<i> flat</i>", "**Note:** dry *flat*"),
        ("<ul><li>a</li><ul><li>b</li></ul></ul>", "- a\n  - b"),
        ("<b>one<p>two</b> three", "**one**\n\n**two** three"),
        ("1. not *a* list_item &amp; # no", "1\\. not \\*a\\* list_item & # no"),
    ] {
        assert_eq!(render(&html(source), Format::MARKDOWN), expected);
    }
}

#[test]
fn angle_brackets_in_prose_stay_text() {
    assert_eq!(
        render(&markdown("a Vec<Bolt> and a <textarea> too\n\nmore"), Format::PlainText),
        "a Vec<Bolt> and a <textarea> too\n\nmore"
    );
}

#[test]
fn plain_text_has_the_words_alone() {
    let document = markdown("# Care\nWash **cold**,\ndry [flat](/x).\n\n- one\n- two\n\n| a | b |\n|-|-|\n| 1 | 2 |");
    assert_eq!(render(&document, Format::PlainText), "Care\n\nWash cold,\ndry flat.\n\none\ntwo\n\na\tb\n1\t2");
}

#[test]
fn the_empty_document_is_empty_in_each_format() {
    for format in [Format::MARKDOWN, Format::HTML, Format::PlainText] {
        assert_eq!(render(&Document::default(), format), "");
    }
    assert_eq!(nodes(&Document::default()), json!([]));
}

#[test]
fn json_of_another_shape_is_refused() {
    let within = |node| json!({"type": "doc", "content": [node]});
    for content in [
        json!(7),
        json!([]),
        json!({"doc": "text"}),
        json!({"doc": {"type": "doc", "content": {}}}),
        json!({"doc": {"type": "doc"}, "comments": 1}),
        within(json!(null)),
        within(json!({"type": "text"})),
        within(json!({"type": "table", "content": ["row"]})),
    ] {
        let error = Document::from_json(content.clone()).unwrap_err();
        assert!(matches!(error, ramie_richtext::Error::NotProseMirror(_)), "{content}: {error}");
    }
}
