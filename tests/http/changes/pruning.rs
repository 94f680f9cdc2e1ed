//! `--keep-changes` and `--keep-backlog`.

use reqwest::Method;

use crate::support::*;
use crate::webhooks::{Hook, launch, sow};

/// The oldest `since` that the feed still takes.
fn oldest_since(server: &Client) -> u64 {
    let reply = server.get("/api/changes?since=0&limit=1");
    if reply.status == 200 { 0 } else { reply.error(410).data["since"].as_u64().unwrap() }
}

#[track_caller]
fn wait_until_pruned(server: &Client, sequence: u64) {
    wait_until("the changes are pruned", || oldest_since(server) >= sequence);
}

fn forgetful(db: Database) -> Server {
    let server = launch(db).flags(&["--keep-changes", "0s"]).start();
    server.run(yard::schema());
    server
}

on_both_databases!(
    fn old_changes_go_with_their_history_and_their_restore(db: Database) {
        let server = forgetful(db);
        let hook = Hook::on(&server, PEST);
        sow(&server, &["Sage", "Dill"]);
        server.run(delete(PLANT, "Sage"));
        let last = server.last_change();
        wait_until_pruned(&server, last);

        let path = format!("/api/changes?since={}", last - 1);
        server.get(&path).error(410).named("changes.error/changes-gone").hints("--keep-changes");
        Reply::to(server.request(Method::GET, &path).header("Accept", "text/event-stream")).error(410);
        server.post(&hook.path("/replay"), &json!({"since": last - 1})).error(410);
        assert_eq!(server.get("/api/changes").expect(200).json(), json!({"changes": [], "next": last}));
        assert_eq!(server.post("/api/history/v2/search", &json!({})).expect(200).json()["items"], json!([]));
        server.fail(restore(PLANT, "Sage")).named("entity.error/entity-restore-not-found");
        assert_eq!(server.titles(PLANT), json!(["Dill"]));

        let server = server.restart();
        sow(&server, &["Mint"]);
        assert_eq!(server.last_change(), last + 1);
    }

    fn a_paused_or_failing_webhook_keeps_what_it_needs(db: Database) {
        let server = forgetful(db);
        let (paused, failing) = (Hook::on(&server, PLANT), Hook::on(&server, PEST));
        paused.patch(&server, json!({"state": "paused"})).expect(200);
        failing.answer(Answer::Status(500));
        let since = server.last_change();
        sow(&server, &["Sage", "Dill"]);
        server.run(add(PEST, "Vole", json!({})));
        wait_until_pruned(&server, since);
        failing.wait_for_tries(3);
        assert_eq!(oldest_since(&server), since);

        paused.patch(&server, json!({"state": "active"})).expect(200);
        assert_eq!(paused.names(2), ["Sage", "Dill"]);
        wait_until_pruned(&server, since + 2);
        failing.answer(Answer::Status(200));
        failing.patch(&server, json!({})).expect(200);
        assert_eq!(failing.names(1), ["Vole"]);
        wait_until_pruned(&server, since + 3);
    }

    fn a_backlog_has_an_end_that_is_told_before_and_after(db: Database) {
        let server = forgetful(db);
        let (hook, idle) = (Hook::on(&server, PLANT), Hook::on(&server, KEEPER));
        for hook in [&hook, &idle] {
            hook.patch(&server, json!({"state": "paused"})).expect(200);
        }
        let since = server.last_change();
        sow(&server, &["Sage", "Dill"]);
        server.run(add(PEST, "Vole", json!({})));
        let date = |text: &Value| text.as_str().unwrap().parse::<chrono::DateTime<chrono::Utc>>().unwrap();
        let expiry = date(&server.get(&hook.path("")).json()["backlogExpiresAt"]);
        assert_eq!(expiry - date(&server.changes_since(since, "")[0]["creationDate"]), chrono::TimeDelta::days(30));
        let page = format!("/console/webhooks/{}", hook.path("").rsplit('/').next().unwrap());
        assert!(server.get(&page).text().contains(&expiry.date_naive().to_string()));

        let server = server.stop().flags(&["--keep-backlog", "0.5s"]).start();
        wait_until_pruned(&server, since + 3);
        sow(&server, &["Mint"]);
        wait_until_pruned(&server, since + 4);
        let lost = json!({"count": 3, "firstSequenceId": since + 1, "lastSequenceId": since + 4});
        assert_eq!([&hook, &idle].map(|hook| server.get(&hook.path("")).json()["lost"].take()), [lost, Value::Null]);
        assert!(server.get(&page).text().contains("3 changes"));
    }

    fn a_disabled_webhook_keeps_nothing_and_tells_what_it_lost(db: Database) {
        let server = forgetful(db);
        let hook = Hook::on(&server, PLANT);
        hook.answer(Answer::Status(410));
        sow(&server, &["Sage"]);
        wait_until_pruned(&server, server.last_change());

        hook.answer(Answer::Status(200));
        hook.patch(&server, json!({"state": "active"})).expect(200);
        sow(&server, &["Dill"]);
        assert_eq!(hook.names(1), ["Dill"]);
        let runs = hook.listed_when(&server, |listed| listed["pending"] == 0)["runs"].take();
        assert_eq!(server.get(&hook.path("")).json()["lost"]["count"], 1);
        assert!(runs[1]["error"].as_str().unwrap().contains("pruned"), "{runs}");
    }
);

on_postgres!(
    fn changes_are_kept_for_ninety_days(db: Database) {
        let server = yard::bare(db);
        sow(&server, &["Sage", "Dill"]);
        server.post("/api/history/v2/search", &json!({})).expect(200);
        let (last, launch) = (server.last_change(), server.stop());
        let days = format!("CASE WHEN sequence = {last} THEN 89 ELSE 91 END");
        launch
            .postgres()
            .unwrap()
            .sql(&format!("UPDATE changes SET created_at = created_at - {days} * 86400000::bigint"));

        let server = launch.start();
        wait_until_pruned(&server, last - 1);
        assert_eq!(Vec::from_iter(server.changes_since(last - 1, "").iter().map(created_name)), ["Dill"]);
    }
);

#[test]
fn a_time_that_makes_no_sense_is_refused() {
    for time in ["soon", "3w", "d", "1e30d"] {
        assert!(Launch::new(Database::Sqlite).flags(&["--keep-changes", time]).refused().contains("90d"));
    }
}
