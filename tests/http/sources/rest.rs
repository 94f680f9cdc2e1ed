//! `rest`.

use super::site::{Site, reply};
use super::{changes, launch, plots};
use crate::support::*;

#[test]
fn every_way_of_paging_reaches_the_last_page() {
    let (server, site) = (launch(Database::Sqlite).start(), Site::start());
    // It gives fewer than it is asked for.
    site.serve("/numbered?page=0&size=50", plots(&[1, 2]));
    site.serve("/numbered?page=1&size=50", plots(&[3]));
    site.serve("/numbered?page=2&size=50", "[]");
    site.serve("/skipping?from=0", json!({"data": plots(&[1, 2])}));
    site.serve("/skipping?from=2", json!({"data": plots(&[3])}));
    site.answer("/linked", 200, r#"Link: </linked?p=9>; rel="last", </linked?p=2>; rel="next""#, plots(&[1, 2]));
    site.serve("/linked?p=2", plots(&[3]));
    site.serve("/cursor?x=1", json!({"found": plots(&[1]), "meta": {"after": "a/b+"}}));
    site.serve("/cursor?x=1&after=a%2Fb%2B", json!({"found": [], "meta": {"after": 7}}));
    site.serve("/cursor?x=1&after=7", json!({"found": plots(&[2, 3]), "meta": {"after": null}}));
    site.serve("/onward", json!({"results": plots(&[1, 2]), "next": site.at("/onward?p=2")}));
    site.serve("/onward?p=2", json!({"results": plots(&[3]), "next_cursor": "z", "has_more": false}));
    site.serve("/query", json!({"done": false, "nextRecordsUrl": "/query/2", "totalSize": 3, "records": plots(&[1])}));
    site.serve("/query/2", json!({"done": true, "totalSize": 3, "records": plots(&[2, 3])}));
    site.serve("/nested", json!({"results": plots(&[1, 2]), "paging": {"next": {"link": site.at("/nested?after=2")}}}));
    site.serve("/nested?after=2", json!({"results": plots(&[3])}));
    site.answer("/refusing?page=1", 200, "X-WP-Total: 3", plots(&[1, 2, 3]));
    site.answer("/refusing?page=2", 400, "", "");

    let cursor = json!({"path": "found", "cursorPath": "meta.after"});
    let cases = [
        ("/numbered?page={pageNumber}&size={perPage}", json!({"perPage": "50", "firstPage": 0})),
        ("/skipping?from={offset}", json!({})),
        ("/linked", json!({})),
        ("/cursor?x=1&after={cursor}", cursor.clone()),
        ("/cursor?x=1", with(cursor, json!({"cursorParam": "after"}))),
        ("/onward", json!({})),
        ("/query", json!({})),
        ("/nested", json!({})),
        ("/refusing?page={pageNumber}", json!({})),
    ];
    site.serve("/numbered?page=1&size=100", "[]");
    for (path, filter) in cases {
        let _case = OnFailure(path.to_owned());
        let sync = server.fill_from("rest", json!({"url": site.at(path)}), json!({"filter": filter}));
        let table = server.table(sync["databases"]["rows"].as_str().unwrap(), &["id", "name"]);
        assert_eq!(table, json!([[1, "Plot 1"], [2, "Plot 2"], [3, "Plot 3"]]));
    }
}

#[test]
fn a_page_that_fails_or_repeats_fails_the_run_and_removes_nothing() {
    let (server, site) = (launch(Database::Sqlite).start(), Site::start());
    let page = |number: u32| format!("/plots?page={number}&size=1");
    (1..=3).for_each(|number| site.serve(&page(number), plots(&[number])));
    let account =
        json!({"url": site.at("/plots?page={pageNumber}&size=1"), "headers": "Authorization: Bearer tulip-bulb"});
    let sync = server.fill_from("rest", account, json!({"filter": {"perPage": 1}}));

    site.answer(&page(3), 500, "", r#"{"message": "tulip-bulb is worn out"}"#);
    let error = server.run_again(&sync)["error"].take();
    assert_eq!(error, "Page 3: GET 127.0.0.1 answered 500: [hidden] is worn out");
    site.serve(&page(3), plots(&[2]));
    assert!(server.run_again(&sync)["error"].as_str().unwrap().contains("never advances"));
    site.answer(&page(2), 200, "Link: </on>; rel=next", plots(&[2]));
    site.answer(&page(3), 404, "", "");
    assert!(server.run_again(&sync)["error"].as_str().unwrap().contains("answered 404"));
    site.serve("/tokens", json!({"items": plots(&[1]), "nextPageToken": "b"}));
    let (account, full) = (json!({"url": site.at("/tokens?at={cursor}")}), json!({"filter": {"perPage": 1}}));
    server.try_source("rest", account, full).error(400).mentions("cursorPath");
    assert_eq!(server.count("Shelf/Plots"), 3);
    site.serve(&page(3), "[]");
    assert_eq!(changes(&server.run_again(&sync), "rows"), [0, 0, 1]);
    assert!(![server.get("/api/accounts").text(), server.log()].iter().any(|text| text.contains("tulip")));
}

#[test]
fn headers_never_go_to_another_host() {
    let (server, own, other) = (launch(Database::Sqlite).start(), Site::start(), Site::start());
    own.answer("/link", 200, &format!("Link: <{}>; rel=next", other.at("/rest")), plots(&[1]));
    own.serve("/cursor", json!({"items": plots(&[1]), "next": other.at("/rest")}));
    own.answer("/moved", 307, &format!("Location: {}", other.at("/first")), "");
    other.answer("/first", 200, "Link: </rest>; rel=next", plots(&[1]));
    other.serve("/rest", plots(&[2]));
    for path in ["/link", "/cursor", "/moved"] {
        let sync =
            server.fill_from("rest", json!({"url": own.at(path), "headers": {"X-Key": "tulip-bulb"}}), json!({}));
        assert_eq!(server.count(sync["databases"]["rows"].as_str().unwrap()), 2, "{path}");
    }
    assert_eq!(own.requests_with("x-key: tulip-bulb"), (9, 9));
    assert_eq!(other.requests_with("tulip"), (9, 0));
}

#[test]
fn a_listing_that_shrinks_to_one_full_page_is_written_and_holds_its_removals() {
    let (server, site) = (launch(Database::Sqlite).start(), Site::start());
    site.serve("/plots", json!({"data": plots(&[1, 2]), "meta": {"after": "b"}}));
    site.serve("/plots?cursor=b", json!({"data": plots(&[3])}));
    let filter = json!({"filter": {"cursorPath": "meta.after", "perPage": 2}});
    let sync = server.fill_from("rest", json!({"url": site.at("/plots")}), filter);

    site.serve("/plots", json!({"data": plots(&[1, 4])}));
    let run = server.run_again(&sync);
    assert_eq!((changes(&run, "rows"), &run["types"]["rows"]["held"]), ([1, 0, 0], &json!(2)));
    site.serve("/plots", json!({"data": plots(&[1])}));
    assert_eq!(changes(&server.run_again(&sync), "rows"), [0, 0, 3]);
}

#[test]
fn a_run_waits_out_a_quota_and_goes_on_from_that_page() {
    let (server, site) = (crate::connectors::harbour::launch(Database::Sqlite).start(), Site::start());
    site.answer("/linked", 200, r#"Link: </linked?p=2>; rel="next""#, plots(&[1, 2]));
    let mut tries = 0;
    site.otherwise(move |_| {
        tries += 1;
        match tries {
            2..10 => reply(429, "Retry-After: 0", ""),
            _ => reply(200, "", &plots(&[3]).to_string()),
        }
    });
    server.fill_from("rest", json!({"url": site.at("/linked")}), json!({}));
    assert_eq!(site.requests_with("p=2"), (13, 10));
}
