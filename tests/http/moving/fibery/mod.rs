//! Cloning a workspace that has Fibery's habits.

mod mock;

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

use self::mock::{CAST, MOULD, MOULDS, STATE, TOKEN};
use super::*;
use crate::connectors::mock::{Answer, Call, Mock};

fn cloning(source: &Mock, target: &Server) -> Command {
    cli(target, &["clone", "--from", &source.url, "--from-token", TOKEN])
}

fn is_page_of_moulds(call: &Call) -> bool {
    let query = &call.body[0]["args"]["query"];
    query["q/from"] == MOULD && query["q/select"].is_array()
}

#[test]
fn what_users_made_is_carried_and_the_rest_is_listed() {
    let (source, target) = (mock::start(), Server::start(Database::Sqlite));
    // A file is missing, so the copy is not complete.
    let printed = cloning(&source, &target).fails();
    assert_says(
        &printed,
        &[
            "own types are left out: Collaboration~Documents/Reference, fibery/Notification",
            "Foundry/Yield: its values are copied, but its formula is not computed",
            "Foundry/Yield: cut to fewer digits",
            "Foundry/Cooling: kept as plain JSON",
            &format!("Foundry/Name: left empty (entity {}", id("Clapper")),
            &format!("user/Mould: a link is left out (entity {}", id("Clapper")),
            "Foundry/Poured: fibery/required? is not set",
            &format!("fibery/file: has no bytes (entity {}", id("lost")),
            &format!("fibery/user: has a new public id (entity {}", id("Otto")),
        ],
    );
    assert!(printed.lines().any(|line| line.split_whitespace().eq([MOULD, "1030", "1030"])), "{printed}");

    let bell = |path: &[&str]| target.read(CAST, "Bell", path);
    for (path, expected) in [
        (&["fibery/public-id"][..], json!("41")),
        (&["fibery/creation-date"], json!("2019-04-01T08:00:00.000Z")),
        (&["fibery/modification-date"], json!("2020-05-02T09:30:00.000Z")),
        (&["fibery/created-by", "fibery/id"], json!(id("Otto"))),
        (&["fibery/created-by", "fibery/admin?"], json!(true)),
        (&["Foundry/Yield"], json!("0.6666666666666666666666666666")),
        (&["Foundry/Cooling"], json!("PT36H")),
        (&["workflow/state", "enum/name"], json!("Set")),
        (&["user/Mould", "fibery/modification-date"], json!("2020-05-02T09:30:00.000Z")),
        (&["user/Mould", "user/Castings", "Foundry/Name"], json!(["Bell"])),
        (&["Foundry/Siblings", "fibery/public-id"], json!(["7"])),
        (&["assignments/assignees", "fibery/public-id"], json!(["2"])),
        (&["comments/comments", "comment/author", "user/name"], json!(["Ines"])),
        (&["Files/Files", "fibery/content-length"], json!([18, null])),
    ] {
        assert_eq!(bell(path), expected, "{path:?}");
    }
    assert_eq!(
        document(&target, &bell(&["Foundry/Notes", SECRET]), "json")["doc"]["content"][0]["attrs"]["guid"],
        "p1"
    );
    assert_eq!(document(&target, &json!(id("praise text")), "plain-text").as_str().unwrap().trim(), "Tuned to G");
    assert_eq!(target.get(&format!("/api/files/{}", id("plan bytes"))).text(), "a bell, in section");

    assert_eq!(target.schema_type(CAST)["fibery/id"], id(CAST));
    for (holder, gone) in [(CAST, "Foundry/Old"), (CAST, "Foundry/Flux"), ("fibery/user", "fibery/menu-rank")] {
        assert_eq!(target.schema_field(holder, gone), Value::Null);
    }
    assert_eq!((target.schema_type("Foundry/Flux"), target.count(STATE)), (Value::Null, 2));
    let gong = target.run(add(CAST, "Gong", json!({})));
    assert_eq!((&gong["fibery/public-id"], &gong["workflow/state"]), (&json!("42"), &link("Molten")));
    target.fail(create(CAST, json!({"Foundry/Name": "Bell"}))).named("entity.error/schema-field-unique-failed");
}

#[test]
fn a_clone_that_breaks_off_goes_on_from_its_last_page() {
    let (source, target) = (mock::start(), Server::start(Database::Sqlite));
    source.on(&format!("api/files/{}", id("lost bytes")), |_| Answer::Raw("200 OK", b"found".to_vec()));
    let (usual, pages) = (mock::commands(), AtomicUsize::new(0));
    source.on("api/commands", move |call| match is_page_of_moulds(call).then(|| pages.fetch_add(1, SeqCst)) {
        Some(0) => Answer::HangUp,
        Some(1) => Answer::Raw("429 Too Many Requests\r\nretry-after: 0", Vec::new()),
        Some(3) => Answer::Json(401, json!({"message": "The token was revoked"})),
        _ => usual(call),
    });
    assert_says(&cloning(&source, &target).fails(), &["the same command goes on"]);
    assert_eq!(target.count(MOULD), 1000);

    let earlier_calls = source.calls("api/commands").len();
    assert_says(&cloning(&source, &target).succeeds(), &["Foundry/Name: left empty"]);
    let next_page = source.calls("api/commands").into_iter().skip(earlier_calls).find(is_page_of_moulds).unwrap();
    assert!(next_page.body[0]["args"]["params"]["$after"].is_string());
    assert_eq!(target.count(MOULD), MOULDS as u64);
    assert_eq!(std::fs::read_dir(target.launch().path("")).unwrap().count(), 1, "the checkpoint is left behind");
}

#[test]
fn a_type_that_the_source_will_not_give_is_counted_as_missing() {
    let (source, target) = (mock::start(), Server::start(Database::Sqlite));
    let (usual, refusal) = (mock::commands(), json!([{"success": false, "result": {"message": "Not for you"}}]));
    source.on(
        "api/commands",
        move |call| if is_page_of_moulds(call) { Answer::Json(200, refusal.clone()) } else { usual(call) },
    );
    source.on("api/documents/commands?format=md", |_| Answer::Json(200, json!({"success": false})));
    assert_says(
        &cloning(&source, &target).fails(),
        &["1030 missing", "Not for you", "not a list of documents", "not complete"],
    );
    assert_eq!(target.count(CAST), 2);
}
