//! `ramie connector check`, which needs no server.

use super::harbour::*;
use super::mock::{Answer, Mock, TOKEN};
use crate::support::*;

/// Whether the check passed, and what it printed.
fn check(mock: &Mock, flags: &[&str]) -> (bool, String) {
    let mut command = ramie();
    command.args(["connector", "check", &mock.url, "--field-env", "token=HARBOUR_TOKEN"]).args(flags);
    let output = command.env("HARBOUR_TOKEN", TOKEN).output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn a_sound_connector_passes_and_its_databases_are_shown() {
    let mock = harbour();
    mock.set("boat", json!([{"id": 1, "dock": "North"}, {"id": 2, "dock": "Far"}, {"id": 3}]));
    mock.state().config["filters"] = json!([
        {"id": "quay", "type": "multidropdown", "datalist": true, "datalist_requires": ["town"]},
        {"id": "town", "type": "list", "datalist": true},
    ]);
    mock.on("datalist", |call| Answer::Json(200, json!({"items": [{"title": "First", "value": call.body["field"]}]})));
    let (passed, report) = check(&mock, &[]);
    insta::assert_snapshot!(report);
    assert!(passed);
    assert_eq!(mock.last("datalist")["dependsOn"], json!({"town": "town"}));
    assert!(mock.last("data")["lastSynchronizedAt"].is_string());
}

#[test]
fn each_fault_is_told_with_its_place() {
    let mock = harbour();
    mock.state().schema["boat"]["yard"] = relates("Yard", "many-to-one", "shipyard.id", "Boats");
    mock.set("boat", json!([{"id": 1, "length": "long"}, {"name": "No id"}, {"id": "1"}]));
    mock.on("data", |call| match call.body["requestedType"].as_str() {
        Some("dock") => {
            let more = json!({"hasNext": true, "nextPageConfig": {"page": call.page() + 1}});
            Answer::Json(200, json!({"items": [{"id": call.page()}], "pagination": more}))
        }
        _ => Answer::Usual,
    });
    let (passed, report) = check(&mock, &["--max-pages", "5"]);
    insta::assert_snapshot!(report);
    assert!(!passed);
    assert_eq!(serde_json::from_str::<Value>(&check(&mock, &["--max-pages", "5", "--json"]).1).unwrap()["faults"], 5);
}

#[test]
fn lists_of_keys_the_version_and_the_older_webhooks_are_taken_as_a_sync_takes_them() {
    let mock = harbour();
    mock.state().config = json!({"version": 3, "webhooks": {"enabled": true}});
    mock.state().schema["boat"]["dock"]["relation"]["cardinality"] = json!("many-to-many");
    mock.set("boat", json!([{"id": 1, "dock": "|North|;Far"}]));
    mock.on("webhooks", |_| Answer::Json(200, json!({"id": "hook"})));
    let (passed, report) = check(&mock, &[]);
    assert!(passed && report.contains("older protocol"), "{report}");
    assert!(report.contains("no dock matches 1 of 2 keys, such as \"Far\""), "{report}");
    assert_eq!(mock.last("data")["version"], 3);
    assert_eq!(mock.calls("webhooks").pop().unwrap().method, "DELETE");
}

#[test]
fn a_cardinality_that_would_lose_links_is_noted() {
    let mock = harbour();
    mock.state().schema["boat"]["dock"]["relation"]["cardinality"] = json!("one-to-many");
    mock.set("boat", json!([{"id": 1, "dock": "North"}, {"id": 2, "dock": "North"}]));
    let (passed, report) = check(&mock, &[]);
    assert!(passed && report.contains("note: boat, field dock: several items give the key \"North\""), "{report}");
}

#[test]
fn a_missing_key_ends_the_walk() {
    let mock = harbour();
    mock.state().config["types"] = json!([{"name": "Boat"}]);
    let (passed, report) = check(&mock, &[]);
    assert!(
        !passed && report.contains("synchronizer/config: the reply is malformed at types[0]: missing field `id`"),
        "{report}"
    );
}
