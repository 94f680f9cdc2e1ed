//! What a run asks for, writes and removes.

use super::harbour::*;
use super::mock::{Answer, page_of};
use crate::support::*;

on_both_databases!(
    fn a_full_run_creates_updates_and_removes(db: Database) {
        let mock = harbour();
        mock.set(
            "boat",
            json!([{"id": 1, "name": "Auk", "length": 4}, {"id": 2, "name": "Brant"}, {"id": 3, "name": "Coot"}]),
        );
        let (server, sync) = synced(db, &mock);
        assert_eq!(server.get(&sync).json()["databases"], json!({"boat": BOAT, "dock": DOCK}));
        assert_eq!(server.count(BOAT), 0);
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 3, created 3");
        let asked = mock.last("data");
        assert_eq!((&asked["types"], &asked["filter"]), (&json!(["boat", "dock"]), &json!({})));
        assert_eq!(asked["schema"], mock.state().schema);

        mock.set("boat", json!([{"id": "1", "name": "Auk"}, {"id": "3", "name": "Coot"}, {"id": 4, "name": "Dipper"}]));
        let run = server.sync(&sync);
        assert_eq!(counts(&run, "boat"), "fetched 3, created 1, updated 1, unchanged 1, removed 1");
        assert_eq!(server.by_id(BOAT, &["Port/Length"]), json!({"1": null, "3": null, "4": null}));
        assert_eq!(server.get(&format!("{sync}/runs")).json()[0], run);
    }

    fn the_configs_version_is_sent_back_and_a_new_one_gets_all_items(db: Database) {
        let mock = harbour();
        let (server, sync) = synced(db, &mock);
        let asked = || {
            server.sync(&sync);
            (mock.last("data").get("version").cloned(), mock.last("data")["lastSynchronizedAt"].is_string())
        };
        assert_eq!(asked(), (None, false));
        mock.state().config["version"] = json!(2);
        assert_eq!([asked(), asked()], [(Some(json!(2)), false), (Some(json!(2)), true)]);
    }

    fn items_may_be_an_object_of_items_or_one_item(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        let sync = server.add_sync(&mock, json!({"types": ["boat"]}));
        let list = |items: Value| mock.on("data", move |_| Answer::Json(200, json!({"items": items})));
        list(json!({"x": {"id": "a", "name": "Auk"}, "y": {"id": "b", "name": "Brant"}}));
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 2, created 2");
        list(json!({"error": "Fog"}));
        assert!(server.failed_sync(&sync).contains("an object that holds no items"));
        list(json!({}));
        assert_eq!(counts(&server.sync(&sync), "boat"), "held 2");
        list(json!({"id": "a", "name": "Auk"}));
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 1, unchanged 1, removed 1");
    }

    fn an_unchanged_run_writes_nothing(db: Database) {
        let mock = harbour();
        mock.set("boat", json!([{"id": 1, "name": "Auk", "length": 4.5, "dock": "North"}]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        let before = server.everything();
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 1, unchanged 1");
        mock.state().is_delta = true;
        mock.set("boat", json!([{"id": "1", "length": "4.50"}]));
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 1, unchanged 1");
        assert_eq!(server.everything(), before);
    }

    fn a_delta_changes_only_what_it_names(db: Database) {
        let mock = harbour();
        mock.set(
            "boat",
            json!([{"id": "a", "name": "Auk", "length": 4}, {"id": "b", "length": 5}, {"id": "c", "length": 6}]),
        );
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        mock.state().is_delta = true;
        mock.set(
            "boat",
            json!([{"id": "a", "name": "Great Auk", "__syncAction": "SET"}, removal("b"), removal("never there")]),
        );
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 3, updated 1, unchanged 1, removed 1");
        assert_eq!(server.by_id(BOAT, &["Port/Length"]), json!({"a": "4", "c": "6"}));
        assert_eq!(server.titles(BOAT), json!(["Great Auk", null]));
    }

    fn a_delta_that_says_so_only_on_its_last_page_is_still_one(db: Database) {
        let mock = harbour();
        mock.set("boat", named(&["Auk", "Brant"]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        mock.on("data", |call| {
            Answer::Json(200, page_of(&[removal("Auk"), removal("Coot")], call.page(), 1, call.page() == 2))
        });
        server.sync(&sync);
        assert_eq!(server.titles(BOAT), json!(["Brant"]));
    }

    fn history_knows_a_sync_from_a_client(db: Database) {
        let (server, sync) = synced(db, &harbour());
        server.sync(&sync);
        let of_docks = json!({"limit": 10, "where": [{"field": "typeId", "operator": "=", "value": DOCK}]});
        let found = |more| {
            server.post("/api/history/v2/search", &with(of_docks.clone(), more)).expect(200).json()["items"].take()
        };
        wait_until("history has the new dock", || items(&found(json!({}))).len() == 1);
        assert_eq!(found(json!({"excludeAutomaticChanges": ["integrations"]})), json!([]));
    }

    fn the_last_of_a_repeated_id_wins(db: Database) {
        let mock = harbour();
        let boat = |id, length| json!({"id": id, "length": length});
        mock.set("boat", json!([boat("a", 1), boat("a", 2), boat("b", 1), boat("c", 1), boat("b", 2), removal("c")]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        assert_eq!(server.by_id(BOAT, &["Port/Length"]), json!({"a": "2", "b": "2"}));
    }

    fn an_item_that_changes_during_a_run_is_in_the_next_delta(db: Database) {
        let mock = harbour();
        mock.set("boat", named(&["Auk", "Brant", "Coot"]));
        let (server, sync) = synced(db, &mock);
        let gate = mock.hold("boat", 2);
        let run = server.start_run(&sync);
        gate.wait_until_reached();
        let changed_at = chrono::Utc::now();
        gate.open();
        let started_at = server.ended(&run)["startedAt"].take();
        assert!(mock.last("data").get("lastSynchronizedAt").is_none());

        server.sync(&sync);
        assert_eq!(mock.last("data")["lastSynchronizedAt"], started_at);
        assert!(started_at.as_str().unwrap().parse::<chrono::DateTime<chrono::Utc>>().unwrap() <= changed_at);
    }

    fn a_delta_is_asked_for_only_when_nothing_else_has_changed(db: Database) {
        let mock = harbour();
        let (server, sync) = synced(db, &mock);
        let since = |options| {
            let started_at = server.try_run(&sync, options)["startedAt"].take();
            (mock.last("data")["lastSynchronizedAt"].take(), started_at)
        };
        since(json!({}));
        let (none, full_run) = since(json!({"full": true}));
        assert_eq!(none, Value::Null);
        mock.on("data", |_| Answer::Json(500, json!({})));
        server.failed_sync(&sync);
        mock.mend("data");
        assert_eq!(since(json!({})).0, full_run);

        for change in
            [json!({"filter": {"flag": "NO"}}), json!({"types": ["boat"]}), json!({"types": ["boat", "dock"]})]
        {
            server.patch(&sync, &change).expect(200);
            assert_eq!(since(json!({})).0, Value::Null, "{change}");
            assert_ne!(since(json!({})).0, Value::Null, "{change}");
        }
        mock.state().schema["boat"]["beam"] = field("Beam", "number");
        assert_eq!(since(json!({})).0, Value::Null);
    }

    fn a_full_reply_without_items_removes_nothing_unless_forced(db: Database) {
        let mock = harbour();
        mock.set("boat", named(&["Auk"]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        for nothing in [json!([]), json!([{"name": "No id"}])] {
            mock.set("boat", nothing);
            assert!(server.sync(&sync)["warnings"].to_string().contains("boat: the source listed no items"));
            assert_eq!(server.count(BOAT), 1);
        }
        mock.set("boat", json!([]));
        assert_eq!(counts(&server.try_run(&sync, json!({"force": true})), "boat"), "removed 1");
        assert_eq!(server.count(BOAT), 0);
    }

    fn removed_items_are_marked_where_deleting_would_lose_something(db: Database) {
        let mock = harbour();
        mock.set("boat", named(&["Auk", "Brant"]));
        mock.set("dock", named(&["North", "South"]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        let marks = |type_name| server.by_id(type_name, &["Port/deleted in source"]);

        server.run(add_field(BOAT, "Port/Remark", "fibery/text", json!({})));
        mock.set("boat", named(&["Auk"]));
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 1, unchanged 1, removed 1");
        assert_eq!(marks(BOAT), json!({"Auk": "no", "Brant": "yes"}));
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 1, unchanged 1");
        mock.set("boat", named(&["Auk", "Brant", "Coot"]));
        server.sync(&sync);
        assert_eq!(marks(BOAT), json!({"Auk": "no", "Brant": "no", "Coot": "no"}));

        server.patch(&sync, &json!({"keepUnsynced": true})).expect(200);
        mock.state().is_delta = true;
        mock.set("dock", json!([removal("South")]));
        server.sync(&sync);
        assert_eq!(marks(DOCK), json!({"North": "no", "South": "yes"}));
    }

    fn a_field_that_a_user_adds_during_a_run_already_protects_its_values(db: Database) {
        let mock = harbour();
        mock.set("boat", named(&["Auk", "Brant", "Coot", "Dipper"]));
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        mock.set("boat", named(&["Auk", "Brant", "Coot"]));
        let gate = mock.hold("boat", 2);
        let run = server.start_run(&sync);
        gate.wait_until_reached();
        server.run(add_field(BOAT, "Port/Remark", "fibery/text", json!({})));
        server.run(update(BOAT, &server.entity_of(BOAT, "Dipper"), json!({"Port/Remark": "For sale"})));
        gate.open();
        assert_eq!(server.ended(&run)["state"], "succeeded");
        assert_eq!(server.by_id(BOAT, &["Port/Remark"])["Dipper"], "For sale");
    }

    fn a_page_of_any_length_is_written(db: Database) {
        let mock = harbour();
        mock.state().page_size = 10_000;
        mock.set("boat", (0..2_100).map(|id| json!({"id": id, "dock": "North"})).collect());
        let (server, sync) = synced(db, &mock);
        assert_eq!(counts(&server.sync(&sync), "boat"), "fetched 2100, created 2100");
        mock.set("boat", json!([{"id": 7, "dock": "North"}]));
        let run = server.try_run(&sync, json!({"force": true}));
        assert_eq!(counts(&run, "boat"), "fetched 1, unchanged 1, removed 2099");
        assert_eq!(server.by_id(DOCK, &["Port/Boats", "Port/Id"]), json!({"North": ["7"]}));
    }

    fn a_connector_may_wait_until_it_is_asked_for_every_type(db: Database) {
        let mock = harbour();
        let watched = mock.clone();
        mock.on("data", move |call| {
            let same_run = || {
                watched
                    .calls("data")
                    .iter()
                    .filter(|other| other.body["operationId"] == call.body["operationId"])
                    .count()
            };
            wait_until("both types are asked for", || same_run() == 2);
            Answer::Usual
        });
        let (server, sync) = synced(db, &mock);
        server.sync(&sync);
        assert!(mock.last("data")["operationId"].is_string());
    }
);
