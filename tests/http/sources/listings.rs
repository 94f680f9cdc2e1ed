//! When the pages of an API are known to be all of them.

use super::site::{Site, reply};
use super::*;

fn page(numbers: &[u32], beside: Value) -> Value {
    with(json!({"data": plots(numbers)}), beside)
}

#[test]
fn a_reply_with_a_sign_of_more_removes_nothing_even_by_force() {
    let (server, site) = (launch(Database::Sqlite).start(), Site::start());
    site.serve("/plots?limit=5", plots(&[1, 2, 3]));
    let sync = server.fill_from("rest", json!({"url": site.at("/plots?limit=5")}), json!({}));
    let run_with = |filter: Value, header: &str, body: Value| {
        site.answer("/plots?limit=5", 200, header, body);
        server.patch(&path_of(&sync), &json!({"filter": filter})).expect(200);
        server.force_run(&sync)
    };
    let mistyped = json!({"cursorPath": "meta.resum"});
    for (filter, header, beside, words) in [
        (json!({}), "", json!({"has_more": true}), "\"has_more\" says that there are more rows"),
        (json!({}), "", json!({"nextPageToken": "b"}), "cursorPath and cursorParam"),
        (json!({}), "", json!({"total": 3}), "there are 3 rows, and 2 came"),
        (json!({}), "X-Total-Count: 3", json!({}), "x-total-count"),
        (json!({}), "X-Next-Page: 2", json!({}), "x-next-page"),
        (json!({}), "Content-Range: 0-1/3", json!({}), "content-range"),
        (json!({"perPage": 2}), "", json!({}), "all 2 rows that it was asked for"),
        (mistyped.clone(), "", json!({"meta": {"resume": "b"}}), "meta.resume"),
        (mistyped.clone(), "", json!({"next_cursor": "b"}), "next_cursor"),
        (mistyped, "Link: </on>; rel=next", json!({}), "Link header"),
    ] {
        let run = run_with(filter, header, page(&[1, 2], beside));
        assert_says(&run, words);
        assert_eq!((changes(&run, "rows"), &run["types"]["rows"]["held"]), ([0, 0, 0], &json!(1)));
    }
    let run = run_with(json!({"ignore": "total"}), "", page(&[1, 2], json!({"total": 1200})));
    assert_eq!((changes(&run, "rows"), &run["warnings"]), ([0, 0, 1], &json!([])));
    let run = run_with(json!({"cursorPath": "nextPageToken"}), "", page(&[1], json!({"kind": "plots"})));
    assert_eq!((changes(&run, "rows"), &run["warnings"]), ([0, 0, 1], &json!([])));
}

#[test]
fn numbered_pages_are_whole_only_if_their_end_is_plain() {
    let (server, site) = (launch(Database::Sqlite).start(), Site::start());
    let publish = |pages: &[Value]| {
        let pages = pages.to_vec();
        site.otherwise(move |path| {
            let number: usize = path.rsplit('=').next().unwrap().parse().unwrap();
            pages.get(number - 1).map_or_else(|| reply(404, "", ""), |page| reply(200, "", &page.to_string()))
        });
    };
    // It gives two rows, whatever it is asked for.
    publish(&[plots(&[1, 2]), plots(&[3, 4]), plots(&[5])]);
    let sync = server.fill_from("rest", json!({"url": site.at("/plots?size={perPage}&page={pageNumber}")}), json!({}));
    let first = || plots(&[1, 2]);
    for (pages, words) in [
        (vec![first()], "page 1 may be full, and page 2 answered 404"),
        (vec![first(), plots(&[3, 4])], "page 3 answered 404"),
        (vec![first(), first()], "page 2 repeated it"),
        (vec![first(), page(&[], json!({"error": "Slow down"}))], "Slow down"),
        (vec![first(), page(&[], json!({"message": "Slow down"}))], "\"message\" in place of rows"),
        (vec![first(), json!([{"message": "quota"}]), json!([])], "is an error"),
        (vec![first(), json!([{"ID2": 3, "name": "c"}]), json!([])], "Page 2: There is no column \"id\""),
        (vec![page(&[1, 2], json!({"total": 5})), json!([])], "there are 5 rows"),
        (vec![first(), page(&[3], json!({"has_more": true}))], "has_more"),
        (vec![first(), plots(&[2, 4]), plots(&[5])], "the pages shifted"),
    ] {
        publish(&pages);
        assert_says(&server.force_run(&sync), words);
        assert_eq!(server.count(database_of(&sync)), 5, "{words}");
    }
    for pages in [
        vec![first(), page(&[3, 4], json!({"total": 4}))],
        vec![first(), plots(&[3])],
        vec![first(), page(&[], json!({"next": "/plots?page=3"}))],
        vec![plots(&[1])],
    ] {
        publish(&pages);
        let run = server.run_again(&sync);
        assert_eq!((changes(&run, "rows"), &run["warnings"]), ([0, 0, 1], &json!([])));
    }
}

#[test]
fn a_row_that_slips_between_two_pages_is_kept() {
    let (server, site) = (launch(Database::Sqlite).start(), Site::start());
    let publish = |mut rows: Vec<u32>, mut leaving: Option<u32>| {
        site.otherwise(move |path| {
            let offset: usize = path.rsplit('=').next().unwrap().parse().unwrap();
            if let Some(row) = leaving.take_if(|_| offset > 0) {
                rows.retain(|other| *other != row);
            }
            reply(200, "", &plots(&Vec::from_iter(rows.iter().copied().skip(offset).take(2))).to_string())
        });
    };
    publish(vec![1, 2, 3, 4, 5], None);
    let sync = server.fill_from("rest", json!({"url": site.at("/plots?offset={offset}")}), json!({}));
    publish(vec![1, 2, 3, 4], Some(1));
    assert_eq!(changes(&server.run_again(&sync), "rows"), [0, 0, 1]);
    assert_eq!(server.table("Shelf/Plots", &["id"]), json!([[1], [2], [3], [4]]));
}
