//! Webhooks that an outside service sends for a connector.

use reqwest::Method;

use super::harbour::*;
use super::mock::{Answer, Mock};
use crate::support::*;

/// Each sync listens under its filter's `yard`. An event names a yard, and carries the boats that changed.
pub(crate) fn with_webhooks() -> Mock {
    let mock = harbour();
    mock.state().config["webhooks"] = json!({"enabled": true, "type": "ui"});
    mock.on("webhooks", |call| Answer::Json(200, json!({"id": "hook", "workspaceId": call.body["filter"]["yard"]})));
    mock.on("webhooks/pre-process", |call| match call.headers.get("x-signature").map(String::as_str) {
        Some("sealed") => Answer::Json(200, json!({"reply": {"heard": true}, "workspaceIds": [call.body["yard"]]})),
        _ => Answer::Json(401, json!({"message": "Bad signature"})),
    });
    mock.on("webhooks/transform", |call| {
        Answer::Json(200, json!({"data": {"boat": call.body["payload"]["boats"], "raft": [{"id": 1}]}}))
    });
    mock
}

pub(crate) fn send(server: &Server, sync: &str, signature: &str, body: &str) -> Reply {
    let path = format!("/api/connectors/{}/events", server.get(sync).json()["connector"].as_str().unwrap());
    let request = server.anonymous().request(Method::POST, &path).header("X-Signature", signature);
    Reply::to(request.header("Content-Type", "application/json").body(body.to_owned()))
}

on_both_databases!(
    fn an_event_is_applied_as_a_delta_to_the_syncs_it_names(db: Database) {
        let (server, mock) = (launch(db).start(), with_webhooks());
        mock.set("boat", named(&["Auk", "Brant"]));
        let account = server.add_account(&mock);
        let add = |space, yard| {
            path_of("syncs", server.try_sync(&account, json!({"space": space, "filter": {"yard": yard}})))
        };
        let (sync, _other) = (add("Port", 1), add("Bay", 2));
        assert_eq!(mock.last("webhooks")["webhook"], Value::Null);
        server.sync(&sync);
        assert_eq!(mock.last("webhooks")["webhook"], json!({"id": "hook", "workspaceId": 1}));

        let event = r#"{ "yard":"1",  "boats": [{"id": "Coot", "name": "Coot", "dock": "North"}, {"id": "Auk", "__syncAction": "REMOVE"}] }"#;
        send(&server, &sync, "forged", event).error(400).mentions("Bad signature");
        assert_eq!(send(&server, &sync, "sealed", event).expect(200).json(), json!({"heard": true}));
        assert_eq!(mock.calls("webhooks/pre-process")[1].bytes, event.as_bytes());
        wait_until("the event is applied", || server.titles(BOAT) == json!(["Brant", "Coot"]));
        assert_eq!(server.by_id(BOAT, &["Port/Dock", "Port/Id"])["Coot"], "North");
        assert_eq!(mock.last("webhooks/transform")["params"]["x-signature"], "sealed");
        assert_eq!((mock.calls("webhooks/transform").len(), server.count("Bay/Boat")), (1, 0));
    }

    fn events_wait_for_a_run_and_outlive_a_crash_in_order(db: Database) {
        let (server, mock) = (launch(db).start(), with_webhooks());
        let sync = server.add_sync(&mock, json!({"filter": {"yard": "east"}}));
        mock.set("boat", named(&["Auk"]));
        let gate = mock.hold("boat", 1);
        server.start_run(&sync);
        gate.wait_until_reached();
        for length in 1..=3 {
            send(
                &server,
                &sync,
                "sealed",
                &json!({"yard": "east", "boats": [{"id": "Auk", "length": length}]}).to_string(),
            )
            .expect(200);
        }
        let launch = server.kill();
        gate.open();
        let server = launch.start();
        wait_until("the last event is applied", || server.by_id(BOAT, &["Port/Length"]) == json!({"Auk": "3"}));
        let lengths =
            mock.calls("webhooks/transform").into_iter().map(|call| call.body["payload"]["boats"][0]["length"].clone());
        assert_eq!(lengths.collect::<Value>(), json!([1, 2, 3]));
    }

    fn an_item_that_an_event_brings_during_a_full_run_is_not_removed_by_it(db: Database) {
        let (server, mock) = (launch(db).start(), with_webhooks());
        let sync = server.add_sync(&mock, json!({"filter": {"yard": "east"}}));
        mock.set("boat", named(&["Auk", "Brant", "Coot"]));
        let gate = mock.hold("boat", 2);
        let run = server.start_run(&sync);
        gate.wait_until_reached();
        send(&server, &sync, "sealed", &json!({"yard": "east", "boats": named(&["Dunlin"])}).to_string()).expect(200);
        gate.open();
        assert_eq!(counts(&server.ended(&run), "boat"), "fetched 3, created 3");
        wait_until("the event is applied", || server.titles(BOAT) == json!(["Auk", "Brant", "Coot", "Dunlin"]));
    }

    fn an_event_may_remove_the_last_entity_but_not_most_of_many(db: Database) {
        let (server, mock) = (launch(db).start(), with_webhooks());
        let sync = server.add_sync(&mock, json!({"filter": {"yard": "east"}}));
        let tell = |boats: Value| send(&server, &sync, "sealed", &json!({"yard": "east", "boats": boats}).to_string());
        tell(named(&["Auk"])).expect(200);
        tell(json!([removal("Auk")])).expect(200);
        tell((0..30).map(|id| json!({"id": id})).collect()).expect(200);
        tell((0..21).map(|id| removal(&id.to_string())).collect()).expect(200);
        wait_until("the last event is held", || server.get(&sync).json()["lastEventError"].is_string());
        assert_eq!(server.count(BOAT), 30);
        mock.state().is_delta = true;
        assert_eq!(counts(&server.try_run(&sync, json!({"force": true})), "boat"), "removed 21");
    }

    fn any_account_is_validated_before_its_events(db: Database) {
        let (server, mock) = (launch(db).start(), with_webhooks());
        let sync = server.add_sync(&mock, json!({"filter": {"yard": "east"}}));
        mock.on("validate", |_| Answer::Json(200, json!({"name": "Harbour master", "session": "fresh"})));
        send(&server, &sync, "sealed", r#"{"yard": "east", "boats": [{"id": 1}]}"#).expect(200);
        wait_until("the event is applied", || server.count(BOAT) == 1);
        assert_eq!(mock.last("webhooks/transform")["account"]["session"], "fresh");
    }

    fn the_older_protocol_has_events_sent_to_the_syncs_own_address(db: Database) {
        let (server, mock) = (launch(db).start(), with_webhooks());
        mock.mend("webhooks/pre-process");
        mock.on("webhooks", |_| Answer::Json(200, json!({"id": "east", "hook": 7})));
        mock.on("webhooks/verify", |call| match call.body["params"]["x-signature"].as_str() {
            Some("sealed") => Answer::Json(200, json!({"id": call.body["payload"]["yard"]})),
            _ => Answer::Json(401, json!({"message": "Bad signature"})),
        });
        let sync = server.add_sync(&mock, json!({}));
        let url = mock.last("webhooks")["url"].take();
        let address = &url.as_str().unwrap()[url.as_str().unwrap().find("/api/").unwrap()..];
        assert!(server.sync(&sync)["warnings"][0].as_str().unwrap().contains("older protocol"));
        assert_eq!((&mock.last("webhooks")["url"], &mock.last("webhooks")["webhook"]["hook"]), (&url, &json!(7)));

        let event = |yard| json!({"yard": yard, "boats": named(&["Auk"])});
        let post = |path: &str, signature, yard| {
            Reply::to(
                server.anonymous().request(Method::POST, path).header("X-Signature", signature).json(&event(yard)),
            )
        };
        send(&server, &sync, "sealed", &event("east").to_string()).error(400).mentions("older protocol");
        post(&format!("{address}0"), "sealed", "east").error(404);
        post(address, "forged", "east").error(400).mentions("Bad signature");
        post(address, "sealed", "west").error(400).mentions("another webhook");
        post(address, "sealed", "east").expect(200);
        wait_until("the event is applied", || server.count(BOAT) == 1);
        assert_eq!(
            (mock.calls("webhooks/transform").len(), &server.get(&sync).json()["lastEventError"]),
            (1, &Value::Null)
        );
        mock.set("boat", named(&["Auk"]));
        assert_eq!(server.sync(&sync)["warnings"], json!([]));

        server.delete(&sync).expect(200);
        let removal = mock.calls("webhooks").pop().unwrap();
        assert_eq!((removal.method.as_str(), &removal.body["webhook"]["hook"]), ("DELETE", &json!(7)));
        post(address, "sealed", "east").error(404);
    }

    fn an_event_that_fails_is_reported_and_holds_up_no_other(db: Database) {
        let (server, mock) = (launch(db).start(), with_webhooks());
        let sync = server.add_sync(&mock, json!({"filter": {"yard": "east"}}));
        send(&server, &sync, "sealed", r#"{"yard": "east", "boats": "none"}"#).expect(200);
        send(&server, &sync, "sealed", r#"{"yard": "east", "boats": [{"id": 1}]}"#).expect(200);
        wait_until("the second event is applied", || server.count(BOAT) == 1);
        assert!(server.get(&sync).json()["lastEventError"].as_str().unwrap().contains("webhooks/transform"));
    }
);
