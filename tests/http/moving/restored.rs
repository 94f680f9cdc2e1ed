//! A restored workspace beside its original: what it keeps paused, and the ids that it never gives again.

use std::collections::BTreeSet;

use super::*;
use crate::connectors::harbour::{BOAT, named, path_of};
use crate::connectors::{events, oauth};
use crate::webhooks::{Hook, sow};

fn state_of(server: &Client, path: &str) -> Value {
    let shown = server.get(path).expect(200).json();
    json!([shown["state"], shown["pauseReason"]])
}

fn history_ids(server: &Client, search: Value) -> Vec<Value> {
    let page = server.post("/api/history/v2/search", &search).expect(200).json();
    items(&pluck(&page["items"], "id")).to_vec()
}

on_both_databases!(
    fn webhooks_wait_for_one_command_that_leaves_other_pauses_alone(db: Database) {
        let server = launch(db).start();
        server.run(yard::schema());
        let (hook, paused) = (Hook::on(&server, PLANT), Hook::on(&server, PLANT));
        paused.patch(&server, json!({"state": "paused"})).expect(200);
        let (member, archive, storage) = (server.user("cy", "member"), back_up(&server), launch(other_than(db)));
        assert_says(&restoring(&archive, &storage).succeeds(), &["1 webhook paused", "ramie resume"]);

        // The pause outlasts a further backup and restore.
        let copy = restored(&back_up(&storage.start()), launch(db));
        assert_says(&copy.stdout(), &["1 webhook paused", "ramie resume"]);
        assert_says(&copy.get("/").expect(200).text(), &["1 webhook paused"]);
        assert!(!copy.with_token(&member.token).get("/").expect(200).text().contains("paused"));
        assert_eq!(state_of(&copy, &hook.path("")), json!(["paused", "restored"]));

        let witness = Hook::on(&copy, PLANT);
        sow(&copy, &["Flax"]);
        witness.wait_for(1);
        assert!(hook.tries().is_empty());

        assert_says(&cli(&copy, &["resume"]).succeeds(), &["Resumed 1 webhook."]);
        assert_eq!(hook.names(1), ["Flax"]);
        assert_eq!(state_of(&copy, &paused.path("")), json!(["paused", null]));
        assert_says(&cli(&copy, &["resume"]).succeeds(), &["Nothing is paused"]);
        assert!(!copy.get("/").text().contains("ramie resume"));
    }

    fn syncs_neither_run_nor_apply_events_until_they_are_resumed(db: Database) {
        let (server, mock) = (launch(db).start(), events::with_webhooks());
        mock.set("boat", named(&["Tern"]));
        let account = server.add_account(&mock);
        let add =
            |space, settings| path_of("syncs", server.try_sync(&account, with(settings, json!({"space": space}))));
        let (cut_off, listening) = (add("Bay", json!({})), add("Port", json!({"filter": {"yard": 1}})));
        let gate = mock.hold("boat", 1);
        server.start_run(&cut_off);
        gate.wait_until_reached();
        let scheduled = add("Cove", json!({"intervalMinutes": 0.01}));
        let archive = back_up(&server);
        let _storage = server.kill();
        gate.open();

        let copy = restored(&archive, launch(other_than(db)));
        let event = json!({"yard": 1, "boats": named(&["Skua"])});
        events::send(&copy, &listening, "sealed", &event.to_string()).expect(200);
        let runs = |sync: &str| pluck(&copy.get(&format!("{sync}/runs")).json(), "state");
        let scheduled_runs = runs(&scheduled);

        // A sync that is made here runs, which shows that the others have had their turn.
        let witness = path_of("syncs", copy.try_sync(&account, json!({"space": "Reef", "intervalMinutes": 0.01})));
        wait_until("the new sync has run", || items(&runs(&witness)).contains(&json!("succeeded")));
        assert_eq!([runs(&cut_off), runs(&scheduled)], [json!(["cancelled"]), scheduled_runs]);
        assert_eq!([BOAT, "Bay/Boat", "Cove/Boat"].map(|boats| copy.count(boats)), [0; 3]);
        assert_eq!(state_of(&copy, &scheduled), json!(["paused", "restored"]));

        assert_says(&cli(&copy, &["resume"]).succeeds(), &["3 syncs"]);
        wait_until("all three go on", || [BOAT, "Bay/Boat", "Cove/Boat"].map(|boats| copy.count(boats)) == [1; 3]);
        assert_eq!(state_of(&copy, &scheduled), json!(["active", null]));
    }

    fn no_id_of_the_original_or_of_another_copy_gets_a_second_meaning(db: Database) {
        let server = launch(db).start();
        server.run(yard::schema());
        let hook = Hook::on(&server, PLANT);
        sow(&server, &["Flax"]);
        hook.listed_when(&server, |listed| listed["pending"] == 0);
        let (last_shared, archive) = (server.last_change(), back_up(&server));

        // Each makes one change and one webhook, and gives their ids.
        let go_on = |copy: &Server, name: &str| {
            cli(copy, &["resume"]).succeeds();
            let count = hook.taken().len();
            sow(copy, &[name]);
            let (delivery, item) = (hook.wait_for(count + 1).remove(count), history_ids(copy, json!({})).remove(0));
            hook.listed_when(copy, |listed| listed["pending"] == 0);
            (delivery.sequence(), item, Hook::on(copy, BED).path(""))
        };
        let original = go_on(&server, "Hemp");
        let first = restored(&archive, launch(other_than(db)));
        let of_first = go_on(&first, "Jute");
        let of_second = go_on(&restored(&archive, launch(Database::Sqlite)), "Kenaf");
        let third = restored(&back_up(&first), launch(db));
        let all = [original, of_first, of_second, go_on(&third, "Sisal")];

        assert!(all.is_sorted_by(|one, next| one.0 < next.0) && all[3].0 < 1 << 53, "{all:?}");
        let distinct = |ids: Vec<String>| BTreeSet::from_iter(ids).len();
        assert_eq!(distinct(all.iter().flat_map(|(_, item, path)| [item.to_string(), path.clone()]).collect()), 8);
        assert_eq!(distinct(hook.taken().iter().map(|sent| sent.header("webhook-id").to_owned()).collect()), 5);

        // Readers pass the gaps, but not from inside one, nor from a later copy's changes.
        let plants = third.changes_since(last_shared - 1, &format!("&limit=1&type={PLANT}"));
        assert_eq!(Vec::from_iter(plants.iter().map(created_name)), ["Flax", "Jute", "Sisal"]);
        for (since, last_kept) in [(all[0].0, last_shared), (all[2].0, all[1].0)] {
            let told = third.get(&format!("/api/changes?since={since}")).error(410);
            assert_eq!(told.data["since"], last_kept);
            told.mentions("restored from a backup");
            third.post(&hook.path("/replay"), &json!({"since": since})).error(410);
        }
        server.get(&format!("/api/changes?since={}", all[1].0)).error(410);

        let newest = history_ids(&third, json!({"limit": 3}));
        assert_eq!(newest[..2], [all[3].1.clone(), all[1].1.clone()]);
        assert_eq!(history_ids(&third, json!({"limit": 2, "sinceItem": newest[0]})), newest[1..]);
        assert_eq!(history_ids(&third, json!({"limit": 1, "sinceItem": all[0].1})), newest[2..]);
        let by_id = json!({"field": "id", "operator": "in", "value": all.each_ref().map(|(_, item, _)| item)});
        assert_eq!(history_ids(&third, json!({"where": [by_id]})), newest[..2]);
    }

    fn a_copy_prunes_across_its_gap_and_removes_only_its_own_bytes(db: Database) {
        let original = launch(db);
        let files_url = format!("file://{}", original.path("shared").display());
        let sharing = |launch: Launch| launch.env("RAMIE_FILES_URL", &files_url).flags(&["--keep-changes", "0s"]);
        let server = sharing(original).start();
        build_mill(&server);
        let files = ["Dobby", "Jack"].map(|loom| attach(&server, loom, "drawing", loom.as_bytes()));
        let (last_shared, copy) = (server.last_change(), restored(&back_up(&server), sharing(launch(db))));

        wait_until("the backup's changes are pruned", || copy.get("/api/changes").json()["changes"] == json!([]));
        copy.get(&format!("/api/changes?since={last_shared}")).expect(200);

        assert_eq!(server.launch().stored_files("shared").len(), 4);
        server.run(delete(LOOM, "Dobby"));
        copy.run(delete(LOOM, "Jack"));
        wait_until("each has removed a file", || server.launch().stored_files("shared").len() == 2);
        assert_eq!([copy.get(&files[0]).text(), server.get(&files[1]).text()], ["Dobby", "Jack"]);
        assert!(history_ids(&copy, json!({})).is_empty());
    }
);

#[test]
fn a_copy_spends_no_oauth_token_until_it_is_resumed() {
    let (server, mock) = (launch(Database::Sqlite).start(), oauth::with_oauth());
    let account = oauth::signed_in(&server, &mock);
    let spent = oauth::rotate_tokens(&mock);
    let sync = path_of("syncs", server.try_sync(&account, json!({})));
    let (copy, spent_before) = (restored(&back_up(&server), launch(Database::Sqlite)), *spent.lock().unwrap());

    copy.get(&format!("{account}/config")).error(409).mentions("ramie resume");
    copy.post(&format!("{sync}/runs"), &json!({})).error(409).mentions("ramie resume");
    assert_eq!(*spent.lock().unwrap(), spent_before);

    assert_says(&cli(&copy, &["resume"]).succeeds(), &["1 sync and 1 OAuth account"]);
    copy.sync(&sync);
}

#[test]
fn public_ids_are_skipped_on_request_and_a_schema_tag_never_fits_another_copy() {
    let (server, storage) = (launch(Database::Sqlite).start(), launch(Database::Sqlite));
    build_mill(&server);
    restoring(&back_up(&server), &storage).args(["--skip-public-ids", "1000"]).succeeds();
    let copy = storage.start();
    assert_eq!(copy.run(add(LOOM, "Inkle", json!({})))["fibery/public-id"], "1003");

    server.run(add_field(LOOM, "Mill/Shafts", "fibery/int", json!({})));
    copy.run(add_field(LOOM, "Mill/Reeds", "fibery/int", json!({})));
    assert_ne!(copy.get("/api/schema").header("ETag"), server.get("/api/schema").header("ETag"));
}
