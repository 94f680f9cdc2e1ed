//! Replies that are not rows of the table that a sync has.

use super::site::Site;
use super::*;

const PAGE: &str = "<!DOCTYPE html><form>Sign in</form>";

/// Each with words of the error that it leads to.
type Replies<'a> = &'a [(&'a str, &'a str)];

on_both_databases!(
    fn a_reply_that_is_not_the_table_fails_the_run_and_changes_nothing(db: Database) {
        let (server, site) = (launch(db).start(), Site::start());
        let (keyed, keyless) = (plots(&[1, 2]).to_string(), r#"[{"name": "a", "message": "b"}, {"name": "c"}]"#);
        let tables: [(&str, &str, Replies<'_>); 5] = [
            (
                "csv",
                "id,name\n1,a\n2,b\n",
                &[
                    ("ID2,name\n1,a\n", "no column \"id\""),
                    (r#"{"error":"rate limited"}"#, "no column \"id\""),
                    (r#"{"id":"unauthorized","message":"Sign in"}"#, "seems to be an error"),
                    ("id\n1\n", "none of the table's other columns"),
                    ("Service unavailable\n", "no column \"id\""),
                    (PAGE, "web page"),
                    ("", "empty"),
                ],
            ),
            ("csv", "Name,Count\nHoe,1\n", &[("Name\nHoe\n", "no column \"Count\""), ("Try later", "no column")]),
            (
                "json",
                &keyed,
                &[
                    (r#"{"data": [{"id": 1, "name": "a"}], "errors": ["Timed out"]}"#, "Timed out"),
                    (r#"{"items": [], "success": false}"#, "\"success\" is \"false\""),
                    (
                        "{\"id\": 1, \"name\": \"a\"}\n{\"error\": \"tulip-bulb ran out\"}\n",
                        "not a row: [hidden] ran out",
                    ),
                    (r#"[{"id": 1, "name": "a"},"#, "ends too soon"),
                ],
            ),
            ("json", keyless, &[(r#"[{"message": "quota"}]"#, "seems to be an error"), (r#"[{"a": 1}]"#, "no column")]),
            (
                "rest",
                &keyed,
                &[
                    (r#"[{"message":"quota"}]"#, "no column \"id\""),
                    (r#"{"data": [], "error": "tulip-bulb is unknown"}"#, "[hidden] is unknown"),
                    (PAGE, "web page"),
                ],
            ),
        ];
        for (source, rows, replies) in tables {
            site.serve("/plots", rows);
            let account = json!({"url": site.at("/plots"), "headers": "X-Key: tulip-bulb"});
            let sync = server.fill_from(source, account, json!({}));
            let before = server.everything();
            for (reply, words) in replies {
                site.serve("/plots", reply);
                let run = server.force_run(&sync);
                assert_eq!(run["state"], "failed", "{source}: {reply}");
                assert_says(&run, words);
            }
            assert_eq!(server.everything(), before);
        }
        site.serve("/plots", r#"{"error":"rate limited"}"#);
        server.try_source("csv", json!({"url": site.at("/plots")}), json!({})).error(400).mentions("is an error");
    }
);

#[test]
fn a_table_may_be_about_errors_and_its_columns_may_change() {
    let (server, site) = (launch(Database::Sqlite).start(), Site::start());
    let job = |id: u32| json!({"id": id, "error": "Disk full", "message": "Retry", "total": 90, "next": "Monday"});
    for source in ["json", "rest"] {
        site.serve("/jobs", json!({"message": "Here", "error": null, "data": [job(1), job(2), job(3)]}));
        let sync = server.fill_from(source, json!({"url": site.at("/jobs")}), json!({}));
        site.serve("/jobs", json!({"data": [job(1), {"id": 3, "error": "No disk"}]}));
        assert_eq!(changes(&server.run_again(&sync), "rows"), [0, 1, 1]);
    }

    site.serve("/jobs", "id,name,size\n1,a,4\n2,b,5\n");
    let sync = server.fill_from("csv", json!({"url": site.at("/jobs")}), json!({}));
    site.serve("/jobs", "id,name,error\n1,a,Disk full");
    assert_eq!(changes(&server.run_again(&sync), "rows"), [0, 1, 1]);
    assert_eq!(server.table(database_of(&sync), &["size", "error"]), json!([[4, "Disk full"]]));

    site.serve("/tags", "tag,closes\n<p>,yes\n<hr>,no\n<br>,no\n");
    let sync = server.fill_from("csv", json!({"url": site.at("/tags")}), json!({}));
    site.serve("/tags", "tag,closes\n<p>,yes\n<br>,no\n");
    assert_eq!(changes(&server.run_again(&sync), "rows"), [0, 0, 1]);

    site.serve("/jobs", "[]");
    let sync = server.fill_from("json", json!({"url": site.at("/jobs")}), json!({}));
    site.serve("/jobs", json!([job(1)]));
    assert_eq!(changes(&server.run_again(&sync), "rows"), [1, 0, 0]);
}

#[test]
fn a_file_that_may_be_only_a_part_removes_nothing() {
    let (server, site) = (launch(Database::Sqlite).start(), Site::start());
    site.serve("/plots", "id,name,size\n1,a,4\n12,b,5\n13,c,6\n");
    let sync = server.fill_from("csv", json!({"url": site.at("/plots")}), json!({}));
    let before = server.everything();
    for (part, words) in [
        ("id,name,size\n1,a,4\n1", "had no id"),
        ("id,name,size\n1,a,4\n12,b", "had no id"),
        ("id,name,size\n1,a,4\nInternal error\n", "had no id"),
        ("id,name,size\n1,a,4\nFatal error: timeout, in export.php, line 9\n", "had no id"),
        ("id,name,size\n1,a,4\n{\"error\":\"timeout\",\"code\":500}\n", "had no id"),
        ("id,name,size\n1,a,4\n<br />\n<b>Out of memory</b>, sorry\nBye\n", "had no id"),
        ("id,name,size\n1,a,4\n,b,5\n13,c,6\n", "had no id"),
        ("id,name,size\n", "listed no items"),
    ] {
        site.serve("/plots", part);
        assert_says(&server.run_again(&sync), words);
    }
    site.answer("/plots", 200, "Link: </plots?page=2>; rel=next", "id,name,size\n1,a,4\n");
    assert_says(&server.force_run(&sync), "\"link\" seems to lead");
    site.answer("/plots", 206, "Content-Range: bytes 0-18/33", "id,name,size\n1,a,4\n");
    assert_says(&server.force_run(&sync), "content-range");
    site.serve("/plots", json!({"items": [{"id": 1, "name": "a", "size": 4}], "next": "/plots?page=2"}));
    assert_says(&server.force_run(&sync), "the source rest");
    assert_eq!(server.everything(), before);

    site.serve("/newest?limit=2", plots(&[2, 1]));
    let sync = server.fill_from("json", json!({"url": site.at("/newest?limit=2")}), json!({}));
    site.serve("/newest?limit=2", plots(&[3, 2]));
    assert_says(&server.run_again(&sync), "all 2 rows that its URL asks for");
}
