//! Paging, sorting, filtering and searching a table.

use super::{page, related, rows};
use crate::support::*;

/// The rows of each page from this one on, and the last page.
fn walk(client: &Client, mut html: String, rel: &str) -> (Vec<Vec<String>>, String) {
    let mut pages = Vec::new();
    loop {
        pages.push(rows(&html).into_iter().map(str::to_owned).collect());
        match related(&html, rel) {
            Some(next) => html = page(client, &next),
            None => return (pages, html),
        }
    }
}

on_both_databases!(
    fn pages_hold_each_entity_once_forwards_and_backwards(db: Database) {
        let server = yard::bare(db);
        let pests = (0..120).map(|number| add(PEST, &format!("p{number}"), json!({"Yard/Harm": number % 2})));
        server.run(batch(pests.collect()));
        let by_harm = (1..120).step_by(2).chain((0..120).step_by(2));
        for (query, numbers) in [
            ("", Vec::from_iter(0..120)),
            ("order=desc", (0..120).rev().collect()),
            ("sort=Yard/Harm&order=desc", by_harm.collect()),
            ("field=Yard/Harm&test=is&value=0", (0..120).step_by(2).collect()),
        ] {
            let (forwards, last) = walk(&server, page(&server, &format!("/Yard/Pest?{query}")), "next");
            assert_eq!(forwards.concat(), Vec::from_iter(numbers.iter().map(|number| format!("p{number}"))), "{query}");
            assert_eq!(forwards[0].len(), 50);
            assert_eq!(Vec::from_iter(walk(&server, last, "prev").0.into_iter().rev()), forwards, "{query}");
        }

        // A cursor keeps its place when rows before it go.
        let next = related(&page(&server, "/Yard/Pest"), "next").unwrap();
        server.run(delete(PEST, "p0"));
        assert_eq!(rows(&page(&server, &next))[0], "p50");
    }

    fn each_kind_of_field_sorts_and_filters(db: Database) {
        let server = yard::planted(db);
        wait_until("the index has caught up", || rows(&page(&server, "/Yard/Plant?q=pinch+ti")) == ["Basil"]);
        let in_the_north = format!("field=Yard/Bed&test=is&value={}", id("North"));
        for (query, expected) in [
            ("sort=Yard/Name", "Basil Chive fern Moss"),
            ("sort=Yard/Cost", "Basil Chive fern Moss"),
            ("sort=Yard/Light", "fern Basil Chive Moss"),
            ("sort=Yard/Season", "Chive Basil fern Moss"),
            ("q=%233", "Chive"),
            ("field=Yard/Name&test=is&value=FERN", "fern"),
            ("field=Yard/Name&test=contains&value=$now", ""),
            ("field=Yard/Height&test=not&value=30", "fern Moss"),
            ("field=Yard/Cost&test=above&value=2.5&field=Yard/Edible&test=checked", "Chive"),
            ("field=Yard/Edible&test=unchecked", "fern Moss"),
            ("field=Yard/Watered&test=below&value=2024-06-02", "Basil"),
            ("field=Yard/Season&test=above&value=2024-04-01", "Basil"),
            ("field=Yard/Notes&test=empty", "fern Chive Moss"),
            ("field=Yard/Pests&test=filled", "Basil fern"),
            ("field=Yard/Pests&test=contains&value=aph", "Basil"),
            ("field=Yard/Light&test=not&value=sun", "fern Moss"),
            (&in_the_north, "Basil Chive"),
        ] {
            let html = page(&server, &format!("/Yard/Plant?{query}"));
            assert!(!html.contains(r#"role="alert""#), "{query} tells of an error");
            assert_eq!(rows(&html).join(" "), expected, "{query}");
        }
        assert!(page(&server, "/Yard/Plant?field=Yard/Height&test=is&value=tall").contains("whole number"));
        for odd in ["after=x", "before=-1", "skip=99999999999999999999", "sort=Yard/Pests", "q=%00", "field=x&test=is"]
        {
            assert!(matches!(server.get(&format!("/Yard/Plant?{odd}")).status, 200 | 400), "{odd}");
        }
    }
);
