//! Making, listing, pausing, replaying and deleting webhooks.

use reqwest::Method;

use super::{Hook, ROUTE, planted, sow};
use crate::support::*;

on_both_databases!(
    fn a_webhook_is_made_and_listed_in_fiberys_shape(db: Database) {
        let server = planted(db);
        let hook = Hook::on(&server, PLANT);
        let (id, secret) = (hook.made["id"].as_i64().unwrap(), hook.made["secret"].as_str().unwrap());
        let listed = json!({
            "id": id,
            "url": hook.url(),
            "type": PLANT,
            "state": "active",
            "version": "2",
            "runs": [],
            "pending": 0,
        });
        assert_eq!(hook.made, with(listed.clone(), json!({"secret": secret})));
        assert_eq!(server.get(ROUTE).expect(200).json(), json!([listed]));
        assert_eq!(server.get(&hook.path("")).expect(200).json(), listed);
        server.anonymous().get(ROUTE).error(401);
    }

    fn the_list_has_the_last_fifty_runs(db: Database) {
        let server = planted(db);
        let hook = Hook::on(&server, PLANT);
        server.send((0..60).map(|n| add(PLANT, &format!("Plant {n}"), json!({}))).collect());
        let sequences: Vec<_> = hook.wait_for(60).iter().map(Delivery::sequence).collect();

        let runs = hook.listed_when(&server, |listed| listed["pending"] == 0)["runs"].take();
        assert_eq!(pluck(&runs, "sequenceId"), json!(sequences[10..]));
        assert_eq!((&runs[0]["http_status"], &runs[0]["error"]), (&json!("200"), &Value::Null));
        runs[0]["elapsed_time"].as_str().unwrap().parse::<u64>().unwrap();
        runs[0]["request_time"].as_str().unwrap().parse::<chrono::DateTime<chrono::Utc>>().unwrap();
    }

    fn what_could_never_be_delivered_is_refused(db: Database) {
        let server = planted(db);
        let receiver = Receiver::start();
        let refused = |body| server.post(ROUTE, &with(json!({"url": receiver.url(), "type": PLANT}), body)).error(400);
        for url in ["", "nowhere", "ftp://127.0.0.1/in", "http://", "http://127.0.0.1/\0"] {
            refused(json!({"url": url})).named("webhook.error/url-invalid").at("url");
        }
        refused(json!({"url": 5})).at("url");
        refused(json!({"type": "Yard/Plnat"})).named("entity.error/schema-type-not-found").hints(PLANT);
        refused(json!({"fields": ["Yard/Name", "Yard/Hieght"]})).at("fields[1]").hints("Yard/Height");
        refused(json!({"effects": ["update"]})).at("effects[0]").hints("fibery.entity/update");
        server.post(ROUTE, &json!({"type": PLANT})).error(400).mentions("url");
        server.post(ROUTE, &json!([])).error(400);
        assert_eq!(server.get(ROUTE).json(), json!([]));

        let hook = Hook::on(&server, PLANT);
        hook.patch(&server, json!({"state": "disabled"})).error(400).at("state");
        hook.patch(&server, json!({"url": "nowhere"})).error(400).at("url");
        for since in [json!(-1), json!("soon"), json!(server.last_change() + 1)] {
            server.post(&hook.path("/replay"), &json!({"since": since})).error(400).at("since");
        }
        for id in ["999", "one", "99999999999999999999"] {
            Reply::to(server.request(Method::DELETE, &format!("{ROUTE}/{id}"))).error(404);
            server.post(&format!("{ROUTE}/{id}/rotate-secret"), &json!({})).error(404);
        }
    }

    fn a_private_address_needs_the_flag(db: Database) {
        let (server, receiver) = (yard::bare(db), Receiver::start());
        for url in [receiver.url().to_owned(), receiver.url().replace("127.0.0.1", "localhost")] {
            server.post(ROUTE, &json!({"url": url, "type": PLANT})).error(400).mentions("--allow-outbound");
        }
    }

    fn a_paused_webhook_goes_on_where_it_stopped(db: Database) {
        let server = planted(db);
        let (hook, witness) = (Hook::on(&server, PLANT), Hook::on(&server, PLANT));
        sow(&server, &["Sage"]);
        hook.wait_for(1);
        assert_eq!(hook.patch(&server, json!({"state": "paused"})).expect(200).json()["state"], "paused");

        sow(&server, &["Dill", "Mint"]);
        server.run(add(PEST, "Vole", json!({})));
        witness.wait_for(3);
        hook.listed_when(&server, |listed| listed["pending"] == 2);
        assert_eq!(hook.tries().len(), 1);

        hook.patch(&server, json!({"state": "active"})).expect(200);
        assert_eq!(hook.names(3), ["Sage", "Dill", "Mint"]);
    }

    fn a_replay_sends_the_same_messages_again(db: Database) {
        let server = planted(db);
        let hook = Hook::on(&server, PLANT);
        sow(&server, &["Sage", "Dill", "Mint"]);
        let first = hook.wait_for(3);
        server.post(&hook.path("/replay"), &json!({"since": first[0].sequence()})).expect(200);
        sow(&server, &["Rue"]);

        assert_eq!(hook.names(6), ["Sage", "Dill", "Mint", "Dill", "Mint", "Rue"]);
        let again = &hook.taken()[3];
        assert_eq!((&again.body, again.header("webhook-id")), (&first[1].body, first[1].header("webhook-id")));
    }

    fn a_replay_never_skips_what_is_pending(db: Database) {
        let server = planted(db);
        let hook = Hook::on(&server, PLANT);
        hook.patch(&server, json!({"state": "paused"})).expect(200);
        sow(&server, &["Sage", "Dill"]);
        server.post(&hook.path("/replay"), &json!({"since": server.last_change()})).expect(200);
        hook.patch(&server, json!({"state": "active"})).expect(200);
        assert_eq!(hook.names(2), ["Sage", "Dill"]);
    }

    fn a_deleted_webhook_hears_no_more_and_its_id_is_not_used_again(db: Database) {
        let server = planted(db);
        let (witness, hook) = (Hook::on(&server, PLANT), Hook::on(&server, PLANT));
        sow(&server, &["Sage"]);
        hook.wait_for(1);
        Reply::to(server.request(Method::DELETE, &hook.path(""))).expect(200);
        sow(&server, &["Dill", "Mint"]);
        witness.wait_for(3);

        assert_ne!(Hook::on(&server, PLANT).made["id"], hook.made["id"]);
        server.get(&hook.path("")).error(404).named("webhook.error/webhook-not-found");
        assert_eq!(hook.tries().len(), 1);
    }
);

on_postgres!(
    fn an_edit_on_one_node_binds_the_node_that_delivers(db: Database) {
        let one = planted(db);
        let (hook, witness) = (Hook::on(&one, PLANT), Hook::on(&one, PLANT));
        sow(&one, &["Sage"]);
        hook.wait_for(1);

        let other = one.another_node();
        hook.patch(&other, json!({"state": "paused"})).expect(200);
        sow(&other, &["Dill"]);
        assert_eq!(witness.names(2), ["Sage", "Dill"]);

        let elsewhere = Receiver::start();
        hook.patch(&other, json!({"state": "active", "url": elsewhere.url()})).expect(200);
        assert_eq!(created_name(&elsewhere.wait_for(1)[0].change), "Dill");
        assert_eq!(hook.tries().len(), 1);
    }
);
