//! Connectors that fail, stall or talk nonsense. None of it may lose data.

use std::io::Write;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

use super::harbour::*;
use super::mock::{Answer, TOKEN};
use crate::support::*;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

on_both_databases!(
    fn a_failure_on_page_3_removes_nothing_and_the_next_run_is_whole(db: Database) {
        let mock = harbour();
        mock.set("boat", named(&["Auk", "Gone"]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);

        mock.set("boat", named(&["Brant", "Coot", "Dipper", "Eider", "Auk"]));
        mock.on("data", |call| match call.page() {
            3 => Answer::Json(500, json!({"message": format!("Ran aground with {TOKEN}")})),
            _ => Answer::Usual,
        });
        assert_eq!(
            server.failed_sync(&sync),
            "boat, page 3: POST /api/v1/synchronizer/data answered 500: Ran aground with [hidden]"
        );
        assert_eq!(server.titles(BOAT), json!(["Auk", "Gone", "Brant", "Coot", "Dipper", "Eider"]));

        mock.mend("data");
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 5, unchanged 5, removed 1");
    }

    fn nonsense_fails_the_run_and_says_what_it_was(db: Database) {
        let mock = harbour();
        mock.set("boat", named(&["Auk"]));
        let server = launch(db).flags(&["--connector-retries", "0"]).start();
        let sync = server.add_sync(&mock, json!({"types": ["boat"]}));
        server.sync(&sync);

        let endless = |next: Value| {
            Answer::Json(
                200,
                json!({"items": named(&["Auk"]), "pagination": {"hasNext": true, "nextPageConfig": next}}),
            )
        };
        let fails = |expected: &str, answer: Box<dyn Fn() -> Answer + Send + Sync>| {
            mock.on("data", move |_| answer());
            let error = server.failed_sync(&sync);
            assert!(error.starts_with("boat, page") && error.contains(expected), "{error}");
            assert_eq!(server.titles(BOAT), json!(["Auk"]), "{expected}");
        };
        fails("HTML", Box::new(|| Answer::Raw("200 OK", "<html>Sign in</html>".into())));
        fails("cut off", Box::new(|| Answer::Raw("200 OK", r#"{"items": [{"id": 1"#.into())));
        fails("empty", Box::new(|| Answer::Raw("200 OK", Vec::new())));
        fails("`items`", Box::new(|| Answer::Json(200, json!({"rows": []}))));
        fails("Rate limited", Box::new(|| Answer::Json(200, json!({"items": null, "error": "Rate limited"}))));
        fails("at items", Box::new(|| Answer::Json(200, json!({"items": "none"}))));
        fails("limit of 64 MiB", Box::new(|| Answer::Raw("200 OK", vec![b' '; 65 << 20])));
        fails("connection", Box::new(|| Answer::HangUp));
        fails("never advances", Box::new(move || endless(json!({"page": 2}))));
        fails("never advances", Box::new(move || endless(Value::Null)));
    }

    fn silence_fails_the_run_and_removes_nothing(db: Database) {
        let mock = harbour();
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        let server = server.stop().flags(&["--connector-timeout", "2", "--connector-retries", "0"]).start();
        mock.on("data", |_| Answer::Silence);
        assert!(server.failed_sync(&sync).contains("timed out after 2s"));
        assert_eq!(server.titles(DOCK), json!(["North"]));
    }

    fn a_page_is_asked_for_again_when_that_may_help(db: Database) {
        let mock = harbour();
        mock.state().page_size = 1;
        mock.set("boat", named(&["Auk", "Brant", "Coot", "Dipper", "Eider", "Fulmar"]));
        let server = launch(db).start();
        let sync = server.add_sync(&mock, json!({"types": ["boat"]}));
        let tries = AtomicUsize::new(0);
        mock.on("data", move |call| match (tries.fetch_add(1, SeqCst) % 2, call.page()) {
            (0, 1) => Answer::Raw("429 Slow\r\nretry-after: 0", Vec::new()),
            (0, 2) => Answer::Raw("503 Busy\r\nretry-after: 0", "<html>".into()),
            (0, 3) => Answer::Raw("500 Oops\r\nretry-after: 0", r#"{"tryLater": true}"#.into()),
            (0, 4) => Answer::Json(200, json!({"message": "Rate limited", "tryLater": true})),
            (0, 5) => Answer::HangUp,
            (0, _) => Answer::Raw("200 OK\r\ncontent-encoding: gzip", gzip(br#"{"items": [{"id": "Zipped"}]}"#)),
            _ => Answer::Usual,
        });
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 6, created 6");
        assert_eq!(
            mock.calls("data").iter().map(|call| call.page()).collect::<Vec<_>>(),
            [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6]
        );

        mock.on("data", |_| Answer::Raw("503 Busy\r\nretry-after: 0", Vec::new()));
        assert!(server.failed_sync(&sync).ends_with("(tried 6 times)"));
    }

    fn a_run_stops_at_an_account_that_no_longer_works(db: Database) {
        let mock = harbour();
        let (server, sync) = synced(db, &mock);
        mock.on("validate", |_| Answer::Json(401, json!({"error": "Your berth has lapsed"})));
        assert_eq!(server.failed_sync(&sync), "POST /validate answered 401: Your berth has lapsed");
        assert!(mock.calls("data").is_empty());
    }
);
