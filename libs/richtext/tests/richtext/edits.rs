//! Appending to a document, and replacing a passage in it.

use ramie_richtext::Error;

use super::*;

fn swatch() -> Value {
    json!({"type": "swatch", "attrs": {"hue": 210}})
}

#[test]
fn an_appended_document_begins_a_new_block() {
    for (first, second, expected) in [
        (markdown("one"), markdown("two"), "one\n\ntwo"),
        (markdown("one\n"), markdown("two"), "one\n\ntwo"),
        (markdown(""), markdown("* two"), "* two"),
        (markdown("~~~~\nopen"), markdown("two"), "~~~~\nopen\n~~~~\n\ntwo"),
        (markdown("```\nshut\n```"), markdown("two"), "```\nshut\n```\n\ntwo"),
        (html("<b>one</b>"), html("two"), "**one**\n\ntwo"),
        (markdown("# one"), html("<p>two</p>"), "# one\n\ntwo"),
    ] {
        assert_eq!(render(&first.followed_by(&second).unwrap(), Format::MARKDOWN), expected);
    }
}

#[test]
fn joining_keeps_unknown_nodes_and_comments_at_either_end() {
    let rich =
        Document::from_json(json!({"doc": {"type": "doc", "attrs": {"v": 2}, "content": [swatch()]}, "comments": [1]}))
            .unwrap();
    assert_eq!(nodes(&rich.followed_by(&markdown("end")).unwrap()), json!([swatch(), paragraph("end")]));
    let prepended: Value = render(&markdown("start").followed_by(&rich).unwrap(), Format::JSON).parse().unwrap();
    assert_eq!(
        prepended,
        json!({"doc": {"type": "doc", "attrs": {"v": 2}, "content": [paragraph("start"), swatch()]}, "comments": [1]})
    );
}

#[test]
fn a_passage_must_occur_exactly_once() {
    let replace = |passage| markdown("* red red\n* ééé blue").with_replaced(Format::MARKDOWN, passage, "x");
    assert_eq!(replace("blue"), Ok(markdown("* red red\n* ééé x")));
    assert_eq!(replace("green"), Err(Error::PassageNotFound));
    assert_eq!(replace("red"), Err(Error::PassageAmbiguous));
    assert_eq!(replace("éé"), Err(Error::PassageAmbiguous));
    assert_eq!(replace(""), Err(Error::EmptyPassage));
}

#[test]
fn replacing_words_keeps_the_markup_that_was_written() {
    let replaced =
        html("<div><b>salt &amp; alum</b></div>").with_replaced(Format::MARKDOWN, "& alum", "& tin").unwrap();
    assert_eq!(source(&replaced), "<div><b>salt &amp; tin</b></div>");

    let line = |text| json!([{"type": "paragraph", "attrs": {"guid": "g"}, "content": [{"type": "text", "text": text}, swatch()]}]);
    for format in [Format::MARKDOWN, Format::JSON] {
        assert_eq!(
            nodes(&prosemirror(line("dye blue")).with_replaced(format, "blue", "red").unwrap()),
            line("dye red")
        );
    }
}

#[test]
fn replacing_markup_in_json_rewrites_only_the_nodes_it_touches() {
    let kept = json!({"type": "paragraph", "attrs": {"guid": "g"}, "content": [{"type": "text", "text": "kept"}]});
    let document = prosemirror(json!([kept, paragraph("a"), swatch(), paragraph("b"), swatch(), kept]));
    let heading = json!({"type": "heading", "attrs": {"level": 1}, "content": [{"type": "text", "text": "c"}]});
    let replaced = document.with_replaced(Format::MARKDOWN, "a\n\nb", "# c").unwrap();
    assert_eq!(nodes(&replaced), json!([kept, heading, swatch(), swatch(), kept]));
}

#[test]
fn plain_words_across_formatting_are_refused() {
    let replaced = markdown("a **b** c").with_replaced(Format::PlainText, "a b", "d");
    assert_eq!(replaced, Err(Error::PassageCrossesFormatting));
}

#[test]
fn replacing_markup_in_html_changes_nothing_outside_the_passage() {
    let page = |line: &str, items: &str, last: &str| {
        format!(
            "<div dir=\"rtl\">\n<p style=\"text-align:center\">{line} at H<sub>2</sub>O, <span style=\"color:red\">hot</span></p>\n\
             <ul><li><mark>rinse</mark></li>{items}</ul>\n{last}</div>"
        )
    };
    let (line, items, last) = ("Soak <b>wool</b> in alum", "<li>dry</li>", "<p>Done <small>today</small></p>");
    let document = html(&page(line, items, last));
    for (passage, replacement, expected) in [
        ("alum", "**tin**", page("Soak <b>wool</b> in <strong>tin</strong>", items, last)),
        ("**wool** in", "_silk_ with", page("Soak <em>silk</em> with alum", items, last)),
        ("**wool**", "**silk**", page("Soak <b>silk</b> in alum", items, last)),
        (" **wool**", "", page("Soak in alum", items, last)),
        ("in alum", "in `hard` alum", page("Soak <b>wool</b> in <code>hard</code> alum", items, last)),
        ("- dry", "- dry\n- fold", page(line, "<li>dry</li><li>fold</li>", last)),
        ("\n- dry", "", page(line, "", last)),
        ("Done today", "# Over", page(line, items, "<h1>Over</h1>")),
        ("today", "today\n\n---", page(line, items, last) + "<hr>"),
    ] {
        let replaced = document.with_replaced(Format::MARKDOWN, passage, replacement);
        assert_eq!(replaced.as_ref().map(source), Ok(expected.as_str()), "{passage} to {replacement}");
    }
}

#[test]
fn replacing_markup_in_markdown_rewrites_only_the_blocks_it_touches() {
    let document = markdown("- a [pot][1]\n\nStir __well__\n\nH<sub>2</sub>O\n\n[1]: /pot\n");
    let replaced = document.with_replaced(Format::HTML, "<strong>well</strong>", "<em>once</em>").unwrap();
    assert_eq!(render(&replaced, Format::HTML).matches("<p>Stir <em>once</em></p>").count(), 1);
    assert!(source(&replaced).starts_with("- a [pot][1]\n\nStir "), "{}", source(&replaced));
    assert!(source(&replaced).ends_with("\n\nH<sub>2</sub>O\n\n[1]: /pot\n"), "{}", source(&replaced));
}

#[test]
fn replacing_markup_keeps_that_beside_the_passage() {
    let replaced = html("<p>Soak in H<sub>2</sub>O</p>").with_replaced(Format::MARKDOWN, "Soak", "* Soak").unwrap();
    assert_eq!(source(&replaced), "<ul><li><p>Soak in H<sub>2</sub>O</p></li></ul>");
    let replaced =
        markdown("Soak in H<sub>2</sub>O").with_replaced(Format::HTML, "Soak in H", "<b>Soak</b> in D").unwrap();
    assert_eq!(source(&replaced), "<b>Soak</b> in D<sub>2</sub>O");
    let replaced = markdown("*Soak* in H<sub>2</sub>O").with_replaced(Format::HTML, "<em>Soak</em>", "Dip").unwrap();
    assert_eq!(source(&replaced), "<p>Dip in H<sub>2</sub>O</p>");
}

#[test]
fn joining_keeps_the_markup_of_both_syntaxes_and_moves_comments_with_their_text() {
    let commented =
        json!({"doc": {"type": "doc", "content": [paragraph("dye"), swatch()]}, "comments": [{"from": 1, "to": 4}]});
    let joined = html("<p>H<sub>2</sub>O 🧵</p>").followed_by(&Document::from_json(commented).unwrap()).unwrap();
    assert_eq!(render(&joined, Format::HTML), "<p>H<sub>2</sub>O 🧵</p><p>dye</p>");
    assert_eq!(nodes(&joined), json!([paragraph("H2O 🧵"), paragraph("dye"), swatch()]));
    assert_eq!(render(&joined, Format::JSON).parse::<Value>().unwrap()["comments"], json!([{"from": 9, "to": 12}]));

    let joined = markdown("<!-- draft -->\nx<sup>2</sup>").followed_by(&html("<p><mark>y</mark></p>")).unwrap();
    assert_eq!(render(&joined, Format::MARKDOWN), "<!-- draft -->\nx<sup>2</sup>\n\ny");
    assert_eq!(render(&joined, Format::HTML), "<p>x2</p><p><mark>y</mark></p>");
}
