//! HTML as word processors put it on the clipboard.

use ramie_richtext::with_tags_for_styles;

use super::*;

#[test]
fn styles_give_and_cancel_formatting() {
    for (pasted, expected) in [
        (r#"<b style="font-weight:normal;" id="docs-internal-guid-1"><p>flax</p><p>hemp</p></b>"#, "flax\n\nhemp"),
        (r#"<span style="font-size:11pt;font-weight:700;font-style:italic">a</span>"#, "_**a**_"),
        (r#"<span style="font-weight:400;font-style:normal;text-decoration:none">a</span>"#, "a"),
        (r#"<b>a <span style="font-weight: normal !important">b</span> c</b>"#, "**a** b **c**"),
        (r#"<i style="font-style:normal">a</i> <u style="text-decoration:none">b</u>"#, "a b"),
        (r#"<span style="text-decoration:underline line-through red">a</span>"#, "~~<u>a</u>~~"),
        (r#"<s style="text-decoration-line:underline">a</s>"#, "<u>a</u>"),
        (r#"<u><span style="text-decoration:none">a</span></u>"#, "<u>a</u>"),
        (
            r#"<a href="/x" style="text-decoration:none"><span style="text-decoration:underline">a</span></a>"#,
            "[a](/x)",
        ),
        (r#"<ul><li style="font-weight:700"><p><span style="font-weight:400">a</span> b</p></li></ul>"#, "- a **b**"),
        (r#"<h2 style="font-weight:700">a</h2>"#, "## a"),
        (r#"<table><tr style="font-style:italic"><td>a</td></tr></table>"#, "|  |\n| --- |\n| *a* |"),
        (r#"<p class=MsoNormal><b style='mso-bidi-font-weight:normal'>a<o:p></o:p></b></p>"#, "**a**"),
        (r#"<SPAN style="FONT-WEIGHT: Bold">a</SPAN>"#, "**a**"),
        (r#"<ul class="to-do-list"><li><div class="checkbox checkbox-on"></div> <span>a</span></li></ul>"#, "- [x] a"),
    ] {
        let document = html(pasted);
        assert_eq!(render(&document, Format::MARKDOWN), expected, "{pasted}");
        assert_eq!(nodes(&markdown(pasted)), nodes(&document), "within Markdown: {pasted}");

        let with_tags = with_tags_for_styles(source(&document)).unwrap();
        assert!(!["font-", "FONT-", "text-decoration"].iter().any(|it| with_tags.contains(it)), "{with_tags}");
        assert_eq!(nodes(&html(&with_tags)), nodes(&document), "{with_tags}");
    }
}

#[test]
fn only_styles_that_format_text_are_kept() {
    let pasted = r#"<div class="menu"><b style="position:fixed;font-weight:normal;vertical-align:super">a</b></div>"#;
    assert_eq!(source(&html(pasted)), r#"<div><b style="font-weight:normal;vertical-align:super">a</b></div>"#);
}
