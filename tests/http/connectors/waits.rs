//! Sources with a quota, which ask a run to try later.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

use super::events::{send, with_webhooks};
use super::harbour::*;
use super::mock::{Answer, Call, Mock};
use crate::support::*;

const BOATS: [&str; 5] = ["Auk", "Brant", "Coot", "Dipper", "Eider"];

fn try_later(head: &'static str) -> Answer {
    Answer::Raw(head, r#"{"message": "Quota spent", "tryLater": true}"#.into())
}

/// What was asked for since so many calls, such as `dock 1, boat 1`.
fn pages_since(mock: &Mock, calls: usize) -> String {
    let page = |call: &Call| format!("{} {}", call.body["requestedType"].as_str().unwrap(), call.page());
    Vec::from_iter(mock.calls("data")[calls..].iter().map(page)).join(", ")
}

/// A sync of the boats and of one that has gone since. Its run is put off at the third page until the mock is mended.
fn put_off(db: Database, mock: &Mock, head: &'static str) -> (Server, String, String) {
    mock.set("boat", named(&[&BOATS[..], &["Gone"]].concat()));
    let server = launch(db).start();
    let sync = server.add_sync(mock, json!({"filter": {"yard": "east"}}));
    server.sync(&sync);
    mock.set("boat", named(&BOATS));
    mock.on("data", move |call| if call.page() == 3 { try_later(head) } else { Answer::Usual });
    let run = server.start_run(&sync);
    wait_until("the run waits", || server.get(&run).json()["waiting"].is_object());
    (server, sync, run)
}

on_both_databases!(
    fn a_run_waits_as_often_as_it_is_asked_and_goes_on_from_that_page(db: Database) {
        let mock = harbour();
        mock.set("boat", named(&BOATS));
        let (server, sync) = synced(db, &mock);
        let tries = AtomicUsize::new(0);
        mock.on("data", move |call| match call.page() == 2 && tries.fetch_add(1, SeqCst) < 8 {
            true => try_later("500 Oops\r\nretry-after: 0"),
            false => Answer::Usual,
        });
        let run = server.sync(&sync);
        assert_eq!((counts(&run, "boat").as_str(), &run["waiting"]), ("fetched 5, created 5", &Value::Null));
        assert_eq!(pages_since(&mock, 0), format!("dock 1, boat 1, {}boat 3", "boat 2, ".repeat(9)));
        assert_eq!(mock.calls("schema").len(), 2, "a short wait spends no more of the quota");

        mock.on("data", |_| try_later("429 Slow\r\nretry-after: 600000"));
        assert!(server.failed_sync(&sync).ends_with("Quota spent (it asks for a wait of 10000 minutes)"));
        assert_eq!(server.count(BOAT), 5);
    }

    fn a_wait_outlives_a_restart_and_removes_only_what_is_gone(db: Database) {
        let mock = with_webhooks();
        let (server, sync, run) = put_off(db, &mock, "429 Slow\r\nretry-after: 2");
        let event = json!({"yard": "east", "boats": [{"id": "Auk", "length": 4}]});
        send(&server, &sync, "sealed", &event.to_string()).expect(200);
        // After a crash, PostgreSQL's nodes wait for the lease to run out.
        let launch = if db == Database::Sqlite { server.kill() } else { server.stop() };
        let calls = mock.calls("data").len();
        mock.mend("data");
        // The account is validated again, out of the same quota.
        let tries = AtomicUsize::new(0);
        mock.on("validate", move |_| match tries.fetch_add(1, SeqCst) {
            0..5 => try_later("429 Slow\r\nretry-after: 0"),
            _ => Answer::Usual,
        });
        let server = launch.start();

        let ended = server.ended(&run);
        assert_eq!(ended["state"], "succeeded", "{ended}");
        assert_eq!(pages_since(&mock, calls), "boat 3");
        assert_eq!(counts(&ended, "boat"), "fetched 5, unchanged 5, removed 1");
        assert_eq!(counts(&ended, "dock"), "fetched 1, unchanged 1");
        assert_eq!(server.titles(BOAT), json!(BOATS));
        wait_until("the event is applied", || server.by_id(BOAT, &["Port/Length"])["Auk"] == "4");
        server.sync(&sync);
        assert_eq!(mock.last("data")["lastSynchronizedAt"], ended["startedAt"]);
    }

    fn a_long_wait_is_shown_is_kept_and_can_be_cancelled(db: Database) {
        let mock = harbour();
        let (server, sync, run) = put_off(db, &mock, "503 Away\r\nretry-after: 3600");
        let (waiting, calls) = (server.get(&run).json()["waiting"].take(), mock.calls("data").len());
        assert!(waiting["reason"].as_str().unwrap().starts_with("boat, page 3"), "{waiting}");
        let until: chrono::DateTime<chrono::Utc> = waiting["until"].as_str().unwrap().parse().unwrap();
        assert!((50..=60).contains(&(until - chrono::Utc::now()).num_minutes()), "{waiting}");

        let server = server.restart();
        server.sync(&server.add_sync(&harbour(), json!({"space": "Bay"})));
        assert_eq!((&server.get(&run).json()["waiting"], mock.calls("data").len()), (&waiting, calls));
        server.post(&format!("{sync}/runs"), &json!({})).error(409);

        let cancelled = server.delete(&run).expect(200).json();
        assert_eq!((&cancelled["state"], &cancelled["waiting"]), (&json!("cancelled"), &Value::Null));
        assert_eq!(server.count(BOAT), 6);
        mock.mend("data");
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 5, unchanged 5, removed 1");
    }

    fn a_run_whose_filter_changes_while_it_waits_begins_again(db: Database) {
        let mock = harbour();
        let (server, sync, run) = put_off(db, &mock, "429 Slow\r\nretry-after: 2");
        mock.set("boat", named(&BOATS[1..]));
        server.patch(&sync, &json!({"filter": {"yard": "west"}})).expect(200);
        assert_eq!(counts(&server.ended(&run), "boat"), "fetched 4, unchanged 4, removed 2");
    }

    fn a_cursor_that_has_run_out_during_a_wait_removes_nothing(db: Database) {
        let mock = harbour();
        let (server, _, run) = put_off(db, &mock, "429 Slow\r\nretry-after: 2");
        let launch = server.stop();
        mock.on("data", |_| Answer::Json(200, json!({"items": []})));
        let server = launch.start();
        assert_eq!(counts(&server.ended(&run), "boat"), "fetched 4, unchanged 4, held 2");
    }

    fn a_first_run_whose_cursor_runs_out_in_short_waits_is_made_again(db: Database) {
        let mock = harbour();
        mock.set("boat", named(&BOATS));
        let (server, sync) = synced(db, &mock);
        let tries = AtomicUsize::new(0);
        mock.on("data", move |call| match call.page() {
            2 if tries.fetch_add(1, SeqCst) < 2 => try_later("429 Slow\r\nretry-after: 0"),
            2 => Answer::Json(200, json!({"items": []})),
            _ => Answer::Usual,
        });
        assert!(server.sync(&sync)["warnings"][0].as_str().unwrap().contains("cursor"));
        mock.mend("data");
        server.sync(&sync);
        assert_eq!((server.count(BOAT), &mock.last("data")["lastSynchronizedAt"]), (5, &Value::Null));
    }

    fn files_are_waited_for_but_not_for_ever(db: Database) {
        let mock = Mock::start(json!({"boat": fields(json!({"papers": field("Papers", "array[text]/file")}))}));
        let papers = |ids: std::ops::Range<u32>| Value::from_iter(ids.map(|id| format!("app://resource?id={id}")));
        mock.set("boat", json!([{"id": "a", "papers": papers(0..6)}]));
        let served = Arc::new(AtomicUsize::new(0));
        let (counter, tries) = (served.clone(), AtomicUsize::new(0));
        mock.on("resource", move |call| {
            match tries.fetch_add(1, SeqCst) % 3 == 2 || call.body["params"]["id"] == "9" {
                true => try_later("429 Slow\r\nretry-after: 0"),
                false => Answer::Raw("200 OK", counter.fetch_add(1, SeqCst).to_string().into()),
            }
        });
        let (server, sync) = synced(db, &mock);
        assert_eq!(server.sync(&sync)["warnings"], json!([]));
        assert_eq!((server.count("fibery/file"), served.load(SeqCst)), (6, 6));

        mock.set("boat", json!([{"id": "a", "name": "Auk", "papers": papers(9..10)}]));
        assert!(server.sync(&sync)["warnings"][0].as_str().unwrap().contains("Quota spent"));
        assert_eq!((server.count("fibery/file"), server.titles(BOAT)), (6, json!(["Auk"])));
    }
);
