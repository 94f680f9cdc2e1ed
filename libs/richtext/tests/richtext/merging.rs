//! A document that is read in another format, edited, and written back.

use ramie_richtext::Error;
use ramie_richtext::limits::MAX_MERGED_BYTES;

use super::*;

/// Replaces a passage in the document as Markdown, and writes all of that back.
#[track_caller]
fn edited(document: &Document, passage: &str, replacement: &str) -> Document {
    let read = render(document, Format::MARKDOWN);
    assert!(read.contains(passage), "{read}");
    let written = read.replacen(passage, replacement, 1);
    let revised = document.revised(&markdown(&written)).unwrap();
    assert_eq!(render(&revised, Format::MARKDOWN), written);
    revised
}

/// Each edit is a passage and its replacement in Markdown, and then what that must change in the HTML.
#[track_caller]
fn check_html(stored: &str, edits: &[[&str; 4]]) {
    let document = html(stored);
    assert_eq!(source(&document), stored);
    for [passage, replacement, old, new] in edits {
        assert!(stored.contains(old), "{old}");
        let revised = render(&edited(&document, passage, replacement), Format::HTML);
        assert_eq!(revised, stored.replacen(old, new, 1), "{passage:?} to {replacement:?}");
    }
}

#[test]
fn an_edit_within_a_paragraph_keeps_the_markup_around_it() {
    check_html(
        r#"<p style="text-align:center">Take 5 m<sup>2</sup> of <span style="color:red">very hot</span> <b>wool, wet</b>.</p>"#,
        &[
            ["Take", "Cut", "Take", "Cut"],
            ["m2", "m3", ">2<", ">3<"],
            ["m2", "cm2", "m<", "cm<"],
            ["m2", "m2 or so", "</sup>", "</sup> or so"],
            ["hot", "cold", "hot", "cold"],
            ["very hot", "very very hot", "very", "very very"],
            ["very hot", "very *hot*", "hot", "<em>hot</em>"],
            ["5 m2 of very hot ", "", r#"5 m<sup>2</sup> of <span style="color:red">very hot</span> "#, ""],
            ["**wool, wet**", "**wool,** wet", "<b>wool, wet</b>", "<b>wool,</b> wet"],
            [
                "Take",
                "## Take",
                r#"<p style="text-align:center">Take 5 m<sup>2</sup> of <span style="color:red">very hot</span> <b>wool, wet</b>.</p>"#,
                r#"<h2 style="text-align:center">Take 5 m<sup>2</sup> of <span style="color:red">very hot</span> <b>wool, wet</b>.</h2>"#,
            ],
            [" of", "\n\nof", " of", r#"</p><p style="text-align:center">of"#],
        ],
    );
}

#[test]
fn lines_keep_their_markup_when_they_are_joined_moved_or_nested() {
    check_html(
        "<p>One x<sup>1</sup></p><p>Two y<sub>2</sub></p><p dir=\"rtl\">Three <mark>of these z</mark> here</p>",
        &[
            ["x1\n\nTwo", "x1 Two", "</p><p>Two", " Two"],
            [
                "One x1\n\nTwo y2",
                "Two y2\n\nOne x1",
                "One x<sup>1</sup></p><p>Two y<sub>2</sub>",
                "Two y<sub>2</sub></p><p>One x<sup>1</sup>",
            ],
            [
                "Two y2\n\nThree of these z here",
                "Three of these z there\n\nTwo y2",
                "<p>Two y<sub>2</sub></p><p dir=\"rtl\">Three <mark>of these z</mark> here</p>",
                "<p dir=\"rtl\">Three <mark>of these z</mark> there</p><p>Two y<sub>2</sub></p>",
            ],
            ["Two y2", "> Two y2", "<p>Two y<sub>2</sub></p>", "<blockquote><p>Two y<sub>2</sub></p></blockquote>"],
        ],
    );
    check_html(
        "<ul dir=\"rtl\">\n<li><input type=\"checkbox\"> a<sup>1</sup></li>\n<li style=\"color:red\">b</li>\n<li>c</li>\n</ul>",
        &[
            ["[ ]", "[x]", "<input type=\"checkbox\">", "<input type=\"checkbox\" disabled=\"\" checked=\"\">"],
            ["- c", "- c\n- d", "</ul>", "<li>d</li></ul>"],
            ["\n- b", "", "<li style=\"color:red\">b</li>", ""],
        ],
    );
}

#[test]
fn a_table_keeps_its_caption_and_the_looks_of_its_cells() {
    check_html(
        "<table><caption>Lots</caption><colgroup><col></colgroup><thead><tr><th>Dye</th><th>kg</th></tr></thead><tbody>\
         <tr><td align=\"right\">woad</td><td style=\"color:red\"></td></tr><tr><td>weld</td><td></td></tr></tbody></table>",
        &[
            ["woad |  |", "woad | 2 |", "red\"></td>", "red\">2</td>"],
            ["Lots", "Dye lots", "Lots", "Dye lots"],
            ["| weld", "| rue | 1 |\n| weld", "<tr><td>weld", "<tr><td>rue</td><td>1</td></tr><tr><td>weld"],
        ],
    );
}

#[test]
fn formatting_that_a_style_gave_can_be_taken_away() {
    check_html(
        r#"<b style="font-weight:normal"><p><span style="color:red;font-weight:700">a b</span><span style="font-weight:400"> c</span></p></b>"#,
        &[
            ["**a b**", "**a** b", r#";font-weight:700">a b"#, r#""><strong>a</strong> b"#],
            ["c", "**c**", " c", " <strong>c</strong>"],
        ],
    );
}

fn text(words: &str, marks: &[&str]) -> Value {
    let mut text = json!({"type": "text", "text": words});
    if !marks.is_empty() {
        text["marks"] = marks.iter().map(|mark| json!({"type": mark})).collect();
    }
    text
}

fn node(kind: &str, guid: &str, content: Value) -> Value {
    json!({"type": kind, "attrs": {"guid": guid}, "content": content})
}

fn embed() -> Value {
    json!({"type": "embed", "attrs": {"url": "https://example.com/loom"}})
}

/// It has a comment on "indigo", and one on "twice".
fn recipe() -> Document {
    let dip = node("paragraph", "a", json!([text("🧵 Dip in ", &[]), text("indigo", &["highlight"]), {"type": "dot"}]));
    let rinse = node("list_item", "c", json!([node("paragraph", "d", json!([text("Rinse twice", &[])]))]));
    let content = json!([dip, embed(), node("bullet_list", "b", json!([rinse])), {"type": "paragraph"}]);
    let comments = json!([{"id": 1, "from": 11, "to": 17}, {"id": 2, "from": 29, "to": 34}]);
    Document::from_json(json!({"doc": {"type": "doc", "content": content}, "comments": comments})).unwrap()
}

/// The text that each inline comment is on.
pub(crate) fn commented(document: &Document) -> Vec<String> {
    fn add(node: &Value, positions: &mut Vec<u16>) {
        let has_content = node["content"].is_array() || node["type"] == "paragraph" || node["type"] == "code_block";
        positions.extend(node["text"].as_str().unwrap_or("|").encode_utf16());
        node["content"].as_array().into_iter().flatten().for_each(|child| add(child, positions));
        positions.extend(has_content.then_some(u16::from(b'|')));
    }
    let (envelope, mut positions) = (render(document, Format::JSON).parse::<Value>().unwrap(), Vec::new());
    envelope["doc"]["content"].as_array().unwrap().iter().for_each(|node| add(node, &mut positions));
    let on = |comment: &Value| {
        let [from, to] = ["from", "to"].map(|end| comment[end].as_u64().unwrap() as usize);
        String::from_utf16(&positions[from..to]).unwrap()
    };
    envelope["comments"].as_array().unwrap().iter().map(on).collect()
}

#[test]
fn inline_comments_follow_their_text() {
    assert_eq!(commented(&recipe()), ["indigo", "twice"]);
    for (passage, replacement, expected) in [
        ("🧵", "# Dyeing\n\nFirst 🧶🧶", ["indigo", "twice"]),
        ("indigo", "woad", ["woad", "twice"]),
        ("twice", "**twice** or more", ["indigo", "twice"]),
        ("- Rinse", "Rinse", ["indigo", "twice"]),
        (" twice", "", ["indigo", ""]),
        ("🧵 Dip in indigo\n\n- Rinse twice", "- Rinse twice\n\n🧵 Dip in indigo", ["indigo", "twice"]),
    ] {
        assert_eq!(commented(&edited(&recipe(), passage, replacement)), expected, "{passage} to {replacement}");
    }
    assert_eq!(commented(&recipe().with_replaced(Format::PlainText, "Dip", "Steep").unwrap()), ["indigo", "twice"]);
}

#[test]
fn nodes_marks_and_attributes_that_markdown_lacks_stay() {
    let mut expected = nodes(&recipe());
    expected[0]["content"][1]["text"] = json!("woad");
    assert_eq!(nodes(&edited(&recipe(), "indigo", "woad")), expected);

    let mut expected = nodes(&recipe());
    let item = json!({"type": "list_item", "attrs": {}, "content": [paragraph("Dry")]});
    expected[2]["content"].as_array_mut().unwrap().push(item);
    assert_eq!(nodes(&edited(&recipe(), "twice", "twice\n- Dry")), expected);

    let without_text = nodes(&edited(&recipe(), "🧵 Dip in indigo\n\n", ""));
    assert_eq!(without_text[0], json!({"type": "paragraph", "content": [{"type": "dot"}]}));
    assert_eq!(without_text[1], embed());
}

#[test]
fn new_nodes_get_the_names_that_the_document_uses() {
    let document = prosemirror(json!([{"type": "paragraph", "content": [text("warp", &["bold"])]}]));
    let revised = nodes(&edited(&document, "**warp**", "**warp**\n\n- *weft*"));
    let item = json!({"type": "listItem", "attrs": {"state": null}, "content": [{"type": "paragraph", "content": [text("weft", &["italic"])]}]});
    assert_eq!(revised[1], json!({"type": "bulletList", "content": [item]}));
}

#[test]
fn what_is_read_and_written_back_changes_nothing() {
    let only_embed = prosemirror(json!([embed()]));
    let with_tasks = markdown("* [x] x<sup>2</sup>\u{a0}<!-- note -->\n");
    for document in
        [recipe(), only_embed, with_tasks, html("<div><b>a</b>\n</div><pre>\n\n\nb&#13;</pre>"), Document::default()]
    {
        for syntax in Syntax::ALL {
            let written = Document::parse(syntax, &render(&document, Format::Rich(syntax))).unwrap();
            assert!(document.revised(&written).unwrap().sources().eq(document.sources()), "{document:?} as {syntax:?}");
        }
    }
}

#[test]
fn each_syntax_keeps_what_was_written_in_it() {
    let typed = "🧵 Dip in __indigo__ for 10<sup>2</sup> s\n\n* Rinse twice\n";
    let revised = recipe().revised(&markdown(typed)).unwrap();
    assert_eq!(render(&revised, Format::MARKDOWN), typed);
    assert_eq!(commented(&revised), ["indigo", "twice"]);

    let page = render(&revised, Format::HTML).replace("Rinse", "<mark>Wring</mark>");
    let revised = revised.revised(&html(&page)).unwrap();
    assert_eq!(render(&revised, Format::HTML), page);
    assert_eq!(render(&revised, Format::MARKDOWN), "🧵 Dip in __indigo__ for 10<sup>2</sup> s\n\n- Wring twice");
    assert_eq!((commented(&revised), &nodes(&revised)[1]), (vec!["indigo".to_owned(), "twice".to_owned()], &embed()));
}

#[test]
fn another_text_or_one_without_markup_is_kept_only_as_it_was_written() {
    for written in [markdown("Something else"), markdown(""), html("<p></p>"), Document::default()] {
        assert_eq!(recipe().revised(&written).unwrap(), written);
    }
    assert_eq!(prosemirror(json!([embed()])).revised(&Document::default()).unwrap(), Document::default());
    let written = markdown("* Soak __well__");
    assert_eq!(html("<p>Soak <b>well</b> in H<sub>2</sub>O</p>").revised(&written).unwrap(), written);
}

#[test]
fn an_edit_of_more_text_than_can_be_merged_is_refused() {
    let long = "a".repeat(MAX_MERGED_BYTES);
    let document = html(&format!("<p>x<sup>2</sup></p><p>{long}</p>"));
    assert_eq!(document.revised(&markdown(&format!("x2\n\n{long}!"))), Err(Error::TooMuchToMerge("html")));
}

#[test]
fn an_edit_of_every_paragraph_of_a_long_document_keeps_the_markup_of_each() {
    let page = |word: &str, first: usize| {
        String::from_iter((first..400).map(|n| format!("<p>{word} lot {n} in m<sup>2</sup></p>")))
    };
    let written = markdown(&render(&html(&page("Dry", 150)), Format::MARKDOWN));
    assert_eq!(render(&html(&page("Wet", 0)).revised(&written).unwrap(), Format::HTML), page("Dry", 150));
}

#[test]
fn html_within_markdown_stays_when_its_blocks_depend_on_each_other() {
    let stored = markdown("<div><samp>\n\nWarp x<sup>2</sup>\n\n</samp></div>\n\n```\na\n\nb\n```\n\nWeft");
    let page = render(&stored, Format::HTML).replace("Warp", "Wool");
    let kept = render(&stored.revised(&html(&page)).unwrap(), Format::MARKDOWN);
    assert!(kept.contains("Wool x<sup>2</sup>"), "{kept}");
    assert_eq!(render(&markdown(&kept), Format::HTML), page);
}
