//! `--ephemeral`, and `POST /api/reset`.

use std::collections::HashSet;

use reqwest::Method;
use reqwest::blocking::multipart::{Form, Part};

use super::*;
use crate::webhooks::{Hook, sow};

fn temporary_folders(launch: &Launch) -> usize {
    fs::read_dir(launch.path("tmp")).unwrap().count()
}

fn upload(server: &Client, text: &'static str) -> String {
    let form = Form::new().part("file", Part::text(text).file_name("label.txt"));
    let file = Reply::to(server.request(Method::POST, "/api/files").multipart(form)).expect(200).json();
    format!("/api/files/{}", file["fibery/secret"].as_str().unwrap())
}

#[test]
fn a_reset_takes_back_all_that_was_done() {
    let server = ephemeral().with_yard().start();
    let found = |words| pluck(&server.post("/api/search/v2", &json!({"query": words})).json()["items"], "title");
    let state = || (server.everything(), server.schema(), server.changes_since(0, ""), found("basil"));
    let start = state();
    assert_eq!(start.3, json!(["Basil"]));

    let mut schema_tags = HashSet::new();
    for kind in ["fibery/int", "fibery/text"] {
        let (user, hook, file) = (server.user("member", "member"), Hook::on(&server, PLANT), upload(&server, "Dill"));
        user.get("/api/schema").expect(200);
        server.run(add_field(PLANT, "Yard/Row", kind, json!({})));
        assert!(schema_tags.insert(server.get("/api/schema").header("ETag").unwrap().to_owned()));
        let create = add(PLANT, "Dill", json!({"Yard/Row": "7"}));
        let once = server.request(Method::POST, "/api/commands").header("Idempotency-Key", "sowing").json(&create);
        assert_eq!(Reply::to(once).expect(200).json()["result"]["fibery/public-id"], "5");
        assert_eq!(server.read(PLANT, "Dill", &["Yard/Row"]).is_string(), kind == "fibery/text");
        assert_eq!(hook.names(1), ["Dill"]);
        server.run(delete(PLANT, "Basil"));

        server.reset();
        assert_eq!(state(), start);
        user.get("/api/schema").expect(401);
        server.get(&file).expect(404);
        assert_eq!(server.get("/api/webhooks/v2").json(), json!([]));
        assert!(!items(&server.get("/api/connectors").expect(200).json()).is_empty());
    }
}

#[test]
fn a_reset_waits_for_no_receiver_and_ends_open_feeds() {
    let server = ephemeral().with_yard().start();
    let hook = Hook::on(&server, PLANT);
    hook.answer(Answer::Hang);
    sow(&server, &["Dill", "Kale"]);
    hook.wait_for_tries(1);
    let feed = server.request(Method::GET, "/api/changes").header("Accept", "text/event-stream").send().unwrap();

    server.reset();
    feed.text().unwrap();
    let copies = || fs::read_dir(fs::read_dir(server.launch().path("tmp")).unwrap().next().unwrap().unwrap().path());
    wait_until("the replaced copy is removed", || copies().unwrap().flatten().all(|it| it.file_name() != "copy-1"));
    assert_eq!(hook.tries().len(), 1);
}

#[test]
fn resets_and_writes_at_once_leave_a_whole_workspace() {
    let server = ephemeral().with_yard().start();
    at_once(6, |client| {
        for _ in 0..10 {
            if client < 2 {
                server.reset();
            } else {
                let pair = batch(vec![create(PLANT, json!({})), create(PEST, json!({}))]);
                let reply = server.post("/api/commands", &pair);
                assert!(reply.status == 503 || reply.json()["success"] == true, "{}", reply.text());
            }
        }
    });
    assert_eq!(server.count(PLANT) - 4, server.count(PEST) - 3);
    server.reset();
    assert_eq!(server.count(PLANT), 4);
}

#[test]
fn only_an_admin_who_may_write_resets() {
    let server = ephemeral().without_env("RAMIE_ADMIN_TOKEN").start();
    let admin = server.with_token(&printed_token(&server));
    admin.run(yard::schema());
    let read_only = admin.post("/api/tokens", &json!({"readOnly": true})).json();
    let read_only = server.with_token(read_only["token"].as_str().unwrap());
    for (client, status) in [(&server.anonymous(), 401), (&*admin.user("member", "member"), 403), (&read_only, 403)] {
        client.post("/api/reset", &json!({})).error(status);
    }
    admin.post("/api/reset", &json!({"dryRun": true})).error(400);
    assert_eq!(admin.count(PLANT), 0);

    admin.reset();
    admin.fail(select(PLANT, json!(["fibery/id"]), json!({}))).named("entity.error/schema-type-not-found");
}

#[test]
fn nothing_is_kept_however_it_ends() {
    let server = ephemeral().start();
    server.run(yard::schema());
    upload(&server, "Dill");
    let neighbour = server.launch().start();
    assert_eq!(temporary_folders(server.launch()), 2);
    neighbour.reset();
    neighbour.stop();
    assert_eq!(server.count(PLANT), 0);

    let launch = server.kill().start().stop();
    assert_eq!(temporary_folders(&launch), 0);
    assert!(!launch.data_dir().exists());
}

#[test]
fn a_data_directory_gives_only_its_certificate() {
    let lasting = Launch::new(Database::Sqlite).flags(&["--tls-self-signed"]).with_yard().start();
    let double = lasting.launch().clone().flags(&["--ephemeral"]).start();
    double.run(delete(PLANT, "Moss"));
    lasting.run(delete(PLANT, "Chive"));
    double.reset();
    assert_eq!(double.titles(PLANT), json!(["Basil", "fern", "Chive", "Moss"]));
    double.stop();
    assert_eq!(lasting.restart().titles(PLANT), json!(["Basil", "fern", "Moss"]));
}

on_both_databases!(
    fn a_workspace_that_is_kept_has_no_reset(db: Database) {
        let server = Launch::new(db).flags(&["--strict"]).with_yard().start();
        server.run(delete(PLANT, "Moss"));
        for path in ["/api/reset", "/api/reset/", "/api/%72eset"] {
            server.post(path, &json!({})).error(404).named("request.error/route-not-found");
            server.anonymous().get(path).error(404);
        }
        assert_eq!(server.count(PLANT), 3);

        let launch = server.stop().flags(&["--ephemeral"]);
        let files = format!("file://{}", launch.path("bucket").display());
        let shared = if db == Database::Postgres { launch } else { launch.env("RAMIE_FILES_URL", &files) };
        assert!(shared.refused().contains("takes no --database-url or --files-url"));
    }
);

#[test]
fn a_reset_is_not_held_to_the_rate_limit() {
    let server = ephemeral().flags(&["--rate-limit", "1"]).start();
    wait_until("the token is past the limit", || server.get("/api/schema").status == 429);
    server.reset();
    server.get("/api/schema").expect(200);
}
