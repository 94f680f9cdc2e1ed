//! Cloning another Ramie.

use super::*;

fn cloning(source: &Client, target: &Server) -> Command {
    let mut command = cli(target, &["clone", "--from", source.url()]);
    command.env("RAMIE_FROM_TOKEN", ADMIN_TOKEN);
    command
}

/// All but what is each workspace's own: the ids of built-in types and of rich texts, and its first admin.
fn carried(server: &Client) -> Value {
    let mut all: Value = server.everything().to_string().replace(&server.my_id(), "the admin").parse().unwrap();
    let mut entities =
        Vec::from_iter(items(&all["entities"]).iter().flat_map(|envelope| items(&envelope["result"])).cloned());
    entities.retain(|entity| entity["fibery/id"] != "the admin");
    entities.iter_mut().for_each(|entity| entity[MANUAL] = Value::Null);
    let types = all["schema"]["fibery/types"].as_array_mut().unwrap();
    types
        .retain(|listed| ["Lab/", "Mill/"].iter().any(|space| listed["fibery/name"].as_str().unwrap().contains(space)));
    json!({"types": types, "entities": entities})
}

fn views(server: &Client, method: &str, params: Value) -> Value {
    let mut reply = server.post("/api/views/json-rpc", &json!({"method": method, "params": params})).json();
    assert!(reply["error"].is_null(), "{reply}");
    reply["result"].take()
}

on_both_databases!(
    fn a_clone_of_a_random_workspace_has_the_same_entities_and_dates(db: Database) {
        for_each_seed(db, |rng| {
            let (source, target) = (Server::start(other_than(db)), Server::start(db));
            fill_at_random(&source, rng);
            cloning(&source, &target).succeeds();
            assert_eq!(carried(&target), carried(&source));
        });
    }
);

#[test]
fn people_documents_comments_files_and_views_arrive_through_a_rate_limit() {
    let (source, target) = (Server::start(Database::Sqlite), Server::start(Database::Sqlite));
    build_mill(&source);
    let (weaver, owner) = (source.user("weaver", "member"), source.user("owner", "admin"));
    source.grant(&weaver, "editor", json!({"space": "Mill"}));
    weaver.run(add(LOOM, "Inkle", json!({})));
    let drawing = attach(&weaver, "Inkle", "drawing.png", &noise(300_000));
    for (comment, parent) in [("question", None), ("answer", Some(id("question")))] {
        let body = json!({
            "holderType": LOOM, "holderId": id("Inkle"), "commentId": id(comment), "commentSecret": id(&comment[1..]),
            "commentContent": format!("The __{comment}__"), "commentParentId": parent,
        });
        weaver.post("/api/documents/commands/create-comment", &body).expect(200);
    }
    let tree =
        json!({"doc": {"type": "doc", "content": [{"type": "swatch", "attrs": {"dye": "woad"}}]}, "comments": []});
    let path =
        format!("/api/documents/{}?format=json", source.read(LOOM, "Inkle", &[MANUAL, SECRET]).as_str().unwrap());
    Reply::to(source.request(Method::PUT, &path).json(&json!({"content": tree}))).expect(200);
    views(&owner, "create-folders", json!({"values": [{"fibery/id": id("Shelf"), "fibery/name": "Shelf"}]}));
    let page =
        json!({"fibery/name": "Rules", "fibery/Folder": link("Shelf"), "fibery/meta": {"documentSecret": id("rules")}});
    views(&owner, "create-views", json!({"views": [page]}));
    Reply::to(
        owner.request(Method::PUT, &format!("/api/documents/{}", id("rules"))).json(&json!({"content": "No ink"})),
    )
    .expect(200);
    source.run(delete(LOOM, "Jack"));
    let (expected, last_change) = (carried(&source), source.last_change());

    let source = source.stop().flags(&["--rate-limit", "3"]).start();
    assert_says(&cloning(&source, &target).succeeds(), &["Mill/Loom", "admin@localhost: the target has it already"]);
    assert_eq!(carried(&target), expected);
    assert_eq!(manual_of(&target, "Dobby"), "Oil the *treadles*\n\n* weekly");
    assert_eq!(document(&target, &target.read(LOOM, "Inkle", &[MANUAL, SECRET]), "json"), tree);
    assert_eq!(document(&target, &json!(id("nswer")), "md"), "The __answer__");
    assert_eq!(document(&target, &json!(id("rules")), "md"), "No ink");
    assert!(target.get(&drawing).expect(200).body == noise(300_000));
    assert_eq!(source.with_token(&owner.token).last_change(), last_change);

    let other_bytes = Reply::to(target.request(Method::PUT, &drawing).body("other"));
    other_bytes.error(409).named("file.error/already-stored");
}

#[test]
fn a_second_clone_brings_what_is_new_and_doubles_nothing() {
    let (source, target) = (Server::start(Database::Sqlite), Server::start(Database::Sqlite));
    build_mill(&source);
    attach(&source, "Jack", "bill", b"paid");
    cloning(&source, &target).succeeds();

    source.run(add_field(
        LOOM,
        "Mill/Shafts",
        "fibery/int",
        json!({"fibery/required?": true, "fibery/default-value": 4}),
    ));
    source
        .run(batch(vec![add(LOOM, "Inkle", json!({})), update(LOOM, "Dobby", json!({MANUAL: "", "Mill/Shafts": 16}))]));
    cloning(&source, &target).succeeds();
    assert_eq!(carried(&target), carried(&source));
    assert_eq!(manual_of(&target, "Dobby"), "");
}

#[test]
fn a_clone_that_cannot_work_says_why_and_writes_nothing() {
    let (source, target) = (Server::start(Database::Sqlite), Server::start(Database::Sqlite));
    build_mill(&source);
    build_mill(&target);
    let member = target.user("weaver", "member");
    let before = target.everything();

    assert_says(&cloning(&source, &target).fails(), &["already has another database named \"Mill/Loom\""]);
    assert_says(&cloning(&target, &target).fails(), &["the same workspace"]);
    assert_says(&cloning(&source, &target).env("RAMIE_TOKEN", &member.token).fails(), &["an admin's"]);
    let printed = cloning(&source, &target).env("RAMIE_FROM_TOKEN", "a-wrong-token").fails();
    assert!(
        printed.contains("the source does not accept its token") && !printed.contains("a-wrong-token"),
        "{printed}"
    );
    assert_eq!(target.everything(), before);
}
