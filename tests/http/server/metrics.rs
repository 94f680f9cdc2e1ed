//! `/metrics`.

use std::collections::HashMap;

use crate::connectors::harbour::{BOAT, harbour, id_in, named, synced};
use crate::connectors::mock::Answer;
use crate::support::*;

/// Each series, by its name and labels as they are written.
#[track_caller]
fn scrape(client: &Client) -> HashMap<String, f64> {
    let reply = client.get("/metrics").expect(200);
    assert_eq!(reply.header("content-type"), Some("text/plain; version=0.0.4; charset=utf-8"));
    let text = reply.text();
    let samples = text.lines().filter(|line| !line.starts_with('#')).map(|line| line.rsplit_once(' ').unwrap());
    samples.map(|(series, value)| (series.to_owned(), value.parse().unwrap())).collect()
}

on_both_databases! {
    fn requests_and_commands_are_counted_without_any_text_of_a_users(db: Database) {
        let server = Server::start(db);
        server.run(schema_batch(vec![new_type("Attic/Trunk", &[])]));
        server.send(json!([add("Attic/Trunk", "Oak", json!({})), add("Attic/Trunk", "Tin", json!({}))]));
        server.count("Attic/Trunk");
        server.anonymous().post("/api/commands", &json!([])).error(401);
        server.get("/api/files/Attic").error(404);
        server.get("/api/Attic").error(404);

        let metrics = scrape(&server);
        for (series, expected) in [
            (r#"http_requests_total{method="POST",route="/api/commands",status="200"}"#, 3.0),
            (r#"http_requests_total{method="POST",route="/api/commands",status="401"}"#, 1.0),
            (r#"http_requests_total{method="GET",route="/api/files/{secret}",status="404"}"#, 1.0),
            (r#"http_requests_total{method="other",route="other",status="404"}"#, 1.0),
            (r#"command_duration_seconds_count{command="create"}"#, 2.0),
            (r#"command_duration_seconds_count{command="query"}"#, 1.0),
            (r#"command_duration_seconds_count{command="schema-change"}"#, 1.0),
            (r#"command_duration_seconds_count{command="delete"}"#, 0.0),
        ] {
            assert_eq!(metrics.get(&format!("ramie_{series}")), Some(&expected), "{series} in {metrics:#?}");
        }
        assert!(metrics[r#"ramie_command_duration_seconds_sum{command="create"}"#] > 0.0);
        let has_pool = |pool: &str| metrics.get(&format!("ramie_pool_size{{pool=\"{pool}\"}}")) > Some(&0.0);
        for pool in ["readers", "writers", "slow_queries"] {
            assert!(has_pool(pool), "{pool}");
        }
        for pool in ["background_readers", "background_writers", "index_writers"] {
            assert_eq!(has_pool(pool), db == Database::Postgres, "{pool}");
        }
        assert!(!metrics.keys().any(|series| series.contains("Attic")));
    }

    fn the_lag_of_a_webhook_and_the_outcome_of_a_sync_are_shown(db: Database) {
        let (mock, receiver) = (harbour(), Receiver::start());
        mock.set("boat", named(&["Auk"]));
        let (server, sync) = synced(db, &mock);
        let made = server.post("/api/webhooks/v2", &json!({"url": receiver.url(), "type": BOAT})).expect(200).json();
        let webhook = format!("/api/webhooks/v2/{}", made["id"]);
        let of_webhook = |name| scrape(&server)[&format!("ramie_webhook_{name}{{webhook=\"{}\"}}", made["id"])];
        let of_sync = |name| scrape(&server).get(&format!("ramie_sync_{name}{{sync=\"{}\"}}", id_in(&sync))).copied();
        assert_eq!(of_sync("last_success_timestamp_seconds"), None);

        server.patch(&webhook, &json!({"state": "paused"})).expect(200);
        let gate = mock.hold("boat", 1);
        let run = server.start_run(&sync);
        gate.wait_until_reached();
        assert_eq!(of_sync("running"), Some(1.0));
        gate.open();
        server.ended(&run);
        assert_eq!([of_webhook("active"), of_webhook("pending_changes")], [0.0, 1.0]);
        wait_until("the change has aged", || of_webhook("lag_seconds") > 0.0);
        server.patch(&webhook, &json!({"state": "active"})).expect(200);
        wait_until("it has caught up", || of_webhook("pending_changes") + of_webhook("lag_seconds") == 0.0);

        assert_eq!(of_sync("last_run_failed"), Some(0.0));
        mock.on("data", |_| Answer::Json(400, json!({"message": "Low tide"})));
        server.failed_sync(&sync);
        assert_eq!([of_sync("running"), of_sync("last_run_failed")], [Some(0.0), Some(1.0)]);
        assert!(of_sync("last_success_timestamp_seconds").is_some_and(|at| at > 1e9));
    }
}
