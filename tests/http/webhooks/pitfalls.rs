//! The ways in which webhooks are known to lose changes, or to send them too early.

use std::sync::{Arc, Mutex};
use std::thread;

use super::{Hook, planted, sow};
use crate::support::*;

on_both_databases!(
    fn every_row_of_a_batch_or_an_import_has_its_effect(db: Database) {
        let server = planted(db);
        let hook = Hook::on(&server, PLANT);
        let rows =
            |cost| Vec::from_iter((0..1500).map(|n| json!({"Yard/Name": format!("Row {n}"), "Yard/Cost": cost})));
        server.run(batch(rows(1).into_iter().map(|row| create(PLANT, row)).collect()));
        server.run(create_or_update(PLANT, "Yard/Name", "update-latest", rows(2).into()));

        let ids = server.column(PLANT, json!(["fibery/id"]), json!({"q/offset": 4}));
        assert_eq!(items(&ids).len(), 1500);
        for delivery in hook.wait_for(2) {
            assert_eq!(pluck(&delivery.change["effects"], "id"), ids);
        }
    }

    fn a_many_to_many_link_alone_fires_the_webhooks_of_both_types(db: Database) {
        let server = planted(db);
        let (plants, pests) = (Hook::on(&server, PLANT), Hook::on(&server, PEST));
        server.run(collection("add", PLANT, "Moss", "Yard/Pests", &["Moth"]));
        let added = |type_name, holder, field, item| {
            json!([{"effect": "fibery.entity/add-collection-items", "type": type_name, "id": id(holder),
                    "field": field, "items": links(&[item])}])
        };
        assert_eq!(plants.wait_for(1)[0].change["effects"], added(PLANT, "Moss", "Yard/Pests", "Moth"));
        assert_eq!(pests.wait_for(1)[0].change["effects"], added(PEST, "Moth", "Yard/Plants", "Moss"));
    }

    fn a_receiver_that_queries_back_at_once_sees_the_change(db: Database) {
        let server = planted(db);
        let other = (db == Database::Postgres).then(|| server.another_node());
        let hook = Hook::on(&server, PLANT);
        let (client, seen) = (Client::clone(other.as_ref().unwrap_or(&server)), Arc::new(Mutex::new(Vec::new())));
        let noted = seen.clone();
        hook.answer_with(move |delivery| {
            let is_it = json!(["=", ["fibery/id"], delivery.change["effects"][0]["id"]]);
            noted.lock().unwrap().push(client.matching(PLANT, is_it, json!({})));
            Answer::Status(200)
        });
        let names = Vec::from_iter((0..30).map(|n| format!("Plant {n}")));
        names.iter().for_each(|name| sow(&server, &[name]));
        hook.wait_for(30);
        assert_eq!(*seen.lock().unwrap(), Vec::from_iter(names.iter().map(|name| json!([name]))));
    }

    fn a_slow_transaction_and_the_quick_ones_around_it_are_all_delivered(db: Database) {
        let server = planted(db);
        let (since, plants, keepers) = (server.last_change(), Hook::on(&server, PLANT), Hook::on(&server, KEEPER));
        let quick = thread::scope(|scope| {
            let slow = scope.spawn(|| server.run(batch(vec![create(PLANT, json!({})); 3000])));
            (1..).find(|_| server.run(create(KEEPER, json!({}))).is_object() && slow.is_finished()).unwrap()
        });
        assert_eq!(items(&plants.wait_for(1)[0].change["effects"]).len(), 3000);
        assert_eq!(keepers.wait_for(quick).len(), quick);
        assert_eq!(server.changes_since(since, "").len(), quick + 1);
    }

    fn a_change_is_delivered_after_a_kill_between_its_commit_and_its_delivery(db: Database) {
        let server = planted(db);
        let hook = Hook::on(&server, PLANT);
        hook.answer(Answer::Hang);
        sow(&server, &["Sage", "Dill"]);
        let launch = server.kill();
        hook.answer_with(|_| Answer::Status(200));

        let _server = launch.start();
        wait_until("the last change arrives", || {
            hook.taken().iter().any(|taken| created_name(&taken.change) == "Dill")
        });
        let mut names = hook.names(2);
        names.dedup();
        assert_eq!(names, ["Sage", "Dill"]);
    }
);

on_postgres!(
    fn a_transaction_that_commits_after_a_later_one_is_not_passed_over(db: Database) {
        let server = planted(db);
        let (since, plants, keepers) = (server.last_change(), Hook::on(&server, PLANT), Hook::on(&server, KEEPER));
        while_plants_are_held(&server, add(PLANT, "Slow", json!({})), || {
            server.run(add(KEEPER, "Quick", json!({})));
            assert_eq!(Vec::from_iter(server.changes_since(since, "").iter().map(created_name)), ["Quick"]);
        });
        assert_eq!((plants.names(1), keepers.names(1)), (vec!["Slow".to_owned()], vec!["Quick".to_owned()]));
        assert_eq!(Vec::from_iter(server.changes_since(since, "").iter().map(created_name)), ["Quick", "Slow"]);
    }

    fn a_write_that_holds_up_all_others_for_longer_than_a_lease_holds_up_no_delivery(db: Database) {
        let server = planted(db);
        let hook = Hook::on(&server, KEEPER);
        hook.answer(Answer::Status(500));
        server.run(add(KEEPER, "Cy", json!({})));
        hook.wait_for_tries(1);
        let long = batch(vec![add_field(PLANT, "Yard/Depth", "fibery/int", json!({})), add(PLANT, "Slow", json!({}))]);
        while_plants_are_held(&server, long, || {
            hook.wait_for_tries(3);
            hook.answer(Answer::Status(200));
            hook.listed_when(&server, |listed| listed["pending"] == 0);
        });
    }
);
