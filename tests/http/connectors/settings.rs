//! Making and changing syncs.

use super::harbour::*;
use super::mock::Answer;
use crate::support::*;

on_both_databases!(
    fn bad_settings_are_refused_and_make_nothing(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        mock.state().config["filters"] = json!([{"id": "town", "type": "text"}]);
        mock.on("filter/validate", |call| match call.body["filter"]["town"].as_str() {
            Some("Atlantis") => Answer::Json(400, json!({"error": "No such town"})),
            _ => Answer::Raw("204 Fine", Vec::new()),
        });
        let account = server.add_account(&mock);
        let before = server.schema();
        for (settings, fault) in [
            (json!({"filter": {}}), "\"town\" is required"),
            (json!({"filter": {"town": "Atlantis"}}), "No such town"),
            (json!({"types": ["raft"]}), "it has boat, dock"),
            (json!({"types": []}), "no type"),
            (json!({"space": " "}), "space"),
            (json!({"space": "Port/Side"}), "space"),
            (json!({"intervalMinutes": 0}), "intervalMinutes"),
            (json!({"intervalMinutes": 1e300}), "intervalMinutes"),
        ] {
            server.try_sync(&account, with(json!({"filter": {"town": "Bodø"}}), settings)).error(400).mentions(fault);
        }
        server.try_sync(&id("nobody"), json!({})).error(404);
        assert_eq!((server.schema(), server.get("/api/syncs").json()), (before, json!([])));
    }

    fn a_filter_is_kept_as_given_and_sent_as_resolved(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        mock.state().config["filters"] =
            json!([{"id": "built", "type": "date"}, {"id": "afloat", "type": "bool", "defaultValue": true}]);
        let filter = json!({"built": "between 1 Feb 2020 and 03-04-2021"});
        let sync = server.add_sync(&mock, json!({"filter": filter}));
        server.sync(&sync);
        let built = json!({"_min": "2020-02-01T00:00:00", "_max": "2021-04-03T23:59:59"});
        assert_eq!(mock.last("data")["filter"], json!({"built": built, "afloat": true}));

        server.patch(&sync, &json!({"filter": {"built": "whenever"}})).error(400).mentions("built");
        assert_eq!(server.get(&sync).json()["filter"], filter);
    }

    fn a_default_is_settled_when_the_sync_is_made(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        let offer = |since: &str, flag: Value| {
            mock.state().config["filters"] = json!([
                {"id": "since", "type": "datebox", "defaultValue": since},
                {"id": "seen", "type": "date", "defaultValue": "past 3 days"},
                {"id": "flag", "type": "text", "optional": true, "defaultValue": flag},
                {"id": "town", "type": "text", "optional": true},
            ]);
        };
        offer("2031-04-01", Value::Null);
        let sync = server.add_sync(&mock, json!({}));
        offer("2031-04-02", Value::Null);
        let started_at = server.sync(&sync)["startedAt"].take();
        let filter = mock.last("data")["filter"].take();
        assert_eq!(filter, json!({"since": "2031-04-01", "seen": {"_min": filter["seen"]["_min"].as_str().unwrap()}}));

        offer("2031-04-03", json!("NO"));
        server.sync(&sync);
        assert_eq!(mock.last("data")["lastSynchronizedAt"], started_at);
        server.patch(&sync, &json!({"filter": {"town": "Bodø"}})).expect(200);
        server.sync(&sync);
        assert_eq!(mock.last("data")["filter"], with(filter, json!({"town": "Bodø"})));
    }

    fn of_two_changes_at_once_the_slower_is_refused_and_undoes_nothing(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        mock.state().config["filters"] = json!([{"id": "town", "type": "text", "optional": true}]);
        let sync = server.add_sync(&mock, json!({"types": ["dock"]}));
        let gate = mock.hold_calls("schema", |call| call.body["filter"]["town"] == "Bodø");
        let (client, slow): (&Client, _) = (&server, json!({"filter": {"town": "Bodø"}}));
        std::thread::scope(|threads| {
            let slower = threads.spawn(|| client.patch(&sync, &slow));
            gate.wait_until_reached();
            client.patch(&sync, &json!({"types": ["boat", "dock"]})).expect(200);
            gate.open();
            slower.join().unwrap().error(409).mentions("changed meanwhile");
        });
        let settings = |sync: Value| [sync["types"].clone(), sync["filter"].clone()];
        assert_eq!(settings(server.get(&sync).json()), [json!(["boat", "dock"]), json!({})]);
        let again = server.patch(&sync, &slow).expect(200).json();
        assert_eq!(settings(again), [json!(["boat", "dock"]), json!({"town": "Bodø"})]);
    }

    fn the_interval_can_be_changed_while_the_connector_is_down(db: Database) {
        let (server, mock) = (launch(db).start(), harbour());
        let sync = server.add_sync(&mock, json!({"intervalMinutes": 60, "keepUnsynced": true}));
        assert_eq!(server.get(&sync).json()["intervalMinutes"], 60);
        mock.on("config", |_| Answer::HangUp);
        let changed = server.patch(&sync, &json!({"intervalMinutes": null})).expect(200).json();
        assert_eq!(
            (&changed["intervalMinutes"], &changed["nextRunAt"], &changed["keepUnsynced"]),
            (&Value::Null, &Value::Null, &json!(true))
        );
    }
);
